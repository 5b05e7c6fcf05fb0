// A station's particulars. A default is not a given value, so it prints as a blank.
import { toDb } from "../../radio/decibels.js";
import { lacksPowerControl, mayUseBand } from "../../radio/inputs.js";
import { carrierWidthMhz, UNMODULATED_MHZ } from "../../radio/spectrum/carriers.js";
import { bandOf, densityOf, EVERY_BAND, Spectrum, type Band } from "../../radio/spectrum/index.js";
import { blank, facts, given, heading, note, numberColumn, orBlank, table, textColumn } from "../../study/blocks.js";
import type { Block, Fact, Text } from "../../study/blocks.js";
import type { Finding, StationReport } from "../../study/report.js";
import type { Emission, EnvelopeName, Station } from "../../study/schema.js";
import {
  allOf,
  bandsInWords,
  coordinates,
  counted,
  decimal,
  exact,
  longitude,
  megahertz,
  sentences,
  watts,
} from "../../study/text.js";
import type { Filing } from "../views.js";

export const KINDS = {
  fixed: "Fixed earth station",
  esv: "Earth station on a vessel",
  vmes: "Vehicle-mounted earth station",
};
const ENVELOPES: Record<EnvelopeName, string> = {
  "fcc-25.209": "47 CFR § 25.209",
  "itu-s465": "Recommendation ITU-R S.465",
  "itu-s580": "Recommendation ITU-R S.580",
};

/** A power that a rule asks for beside the EIRP. */
interface OtherPower {
  title: string;
  /** What to take from the EIRP. Undefined where the study does not say. */
  belowEirpDb: number | undefined;
  explanation: string;
}

export interface Particulars {
  /** Only the emissions that may be in it are listed. */
  band?: Band;
  power?: OtherPower;
  moreFacts?: Fact[];
}

const stationName = ({ id, name }: Station): string => (given(name) ? `${given(name)} (${id})` : id);

export const stationsIn = ({ study }: Filing, findings: readonly Finding[]): Station[] =>
  study.stations.filter(({ id }) => findings.some(({ station }) => station === id));

/** The stations in the report, which for one license are fewer than the study's. */
export function reportedStations({ study, report }: Filing): { station: Station; used: StationReport }[] {
  const byId = new Map(study.stations.map((station) => [station.id, station]));
  return report.stations.map((used) => ({ station: byId.get(used.id)!, used }));
}

/** Such as "the earth stations “north” and “south”". */
export const theStations = (stations: readonly Station[]): string =>
  `the earth station${stations.length === 1 ? "" : "s"} ${allOf(stations.map(({ id, name }) => `“${given(name) ?? id}”`))}`;

const measured = (value: number | undefined, unit: string, what: string): Text =>
  value === undefined ? blank(what) : `${exact(value)} ${unit}`;

function placeFacts({ context }: Filing, station: Station): Fact[] {
  const { latDeg, lonDeg, track, groundElevationM } = station;
  if (track) {
    const [from, to] = [track[0], track.at(-1)!].map((point) => coordinates([point.lonDeg, point.latDeg]));
    return [["Track (NAD-83)", `${counted(track.length, "waypoint")}, from ${from} to ${to}`]];
  }
  const place =
    latDeg === undefined || lonDeg === undefined
      ? blank("coordinates")
      : `${coordinates([lonDeg, latDeg])} (${exact(latDeg)}°, ${exact(lonDeg)}°)`;
  const terrainM = context.sites.find(({ id }) => id === station.id)?.survey?.groundElevationM;
  const ground =
    groundElevationM === undefined && terrainM !== undefined
      ? `${decimal(terrainM, 1)} m above sea level, from terrain data`
      : measured(groundElevationM, "m above sea level", "ground elevation");
  return [
    ["Coordinates (NAD-83)", place],
    ["Ground elevation", station.kind !== "esv" && ground],
  ];
}

/** `used` has the direction of a satellite. Undefined where the study does not say. */
export function pointingOf(station: Pick<Station, "pointing">, used?: StationReport): string | undefined {
  const { satelliteLonDeg, arcLonDeg, minElevationDeg, ...typed } = station.pointing ?? {};
  const { azimuthDeg, elevationDeg } = { ...used, ...typed };
  const direction =
    azimuthDeg === undefined || elevationDeg === undefined
      ? undefined
      : `${decimal(azimuthDeg)}° from true north, at ${decimal(elevationDeg)}° elevation`;
  if (arcLonDeg) return `The geostationary arc from ${arcLonDeg.map(longitude).join(" to ")}`;
  if (minElevationDeg !== undefined) return `Any azimuth, at ${exact(minElevationDeg)}° elevation or more`;
  if (satelliteLonDeg === undefined) return direction;
  const satellite = `geostationary satellite at ${longitude(satelliteLonDeg)}`;
  return direction ? `${direction}, to the ${satellite}` : `To the ${satellite}`;
}

function pattern({ antenna }: Station): Text {
  const used = antenna?.pattern;
  if (used === undefined) return blank("antenna pattern");
  if (typeof used === "string") return `Taken as the reference envelope of ${ENVELOPES[used]}`;
  return `The applicant's table of gain at ${counted(used.offAxisDeg.length, "off-axis angle")}`;
}

function powerCells(eirpDbw: number | undefined, power: OtherPower | undefined): Text[] {
  const eirp = eirpDbw === undefined ? blank("EIRP") : decimal(eirpDbw);
  if (!power) return [eirp];
  if (eirpDbw === undefined || power.belowEirpDb === undefined) return [eirp, blank("power")];
  const otherDbw = eirpDbw - power.belowEirpDb;
  return [eirp, `${decimal(otherDbw)} (${watts(otherDbw)})`];
}

const hasNoWidth = (emission: Emission): boolean => carrierWidthMhz(emission) === UNMODULATED_MHZ;
const totalDbwOf = (emissions: Emission[]): number => toDb(new Spectrum(emissions).eirpW(...EVERY_BAND));

function emissionRows(emission: Emission, power: OtherPower | undefined): Text[][] {
  const { polarization, designator, carrierEirpDbw, carrierCount } = emission;
  const band = bandOf(emission);
  const densityWMhz = densityOf(emission);
  const eirpDbw = densityWMhz === undefined ? emission.eirpDbw : totalDbwOf([emission]);
  const densityDbwMhz = densityWMhz === undefined ? emission.eirpDensityDbwMhz : toDb(densityWMhz);
  const row = [
    [band ? megahertz(band) : blank("frequency range"), polarization ? `, polarization ${polarization}` : ""],
    orBlank(designator, "emission designator"),
    hasNoWidth(emission) ? "No bandwidth" : densityDbwMhz === undefined ? blank("density") : decimal(densityDbwMhz),
    ...powerCells(eirpDbw, power),
  ];
  if (carrierEirpDbw === undefined && carrierCount === undefined) return [row];
  const each = `Each carrier in it${carrierCount ? `, ${carrierCount} at once` : ""}`;
  return [row, [each, "", "", ...powerCells(carrierEirpDbw, power)]];
}

function emissionBlocks(station: Station, { band = EVERY_BAND, power }: Particulars): Block[] {
  const inBand = (station.emissions ?? []).filter((emission) => mayUseBand({ emissions: [emission] }, band));
  const rows = (inBand.length > 0 ? inBand : [{}]).flatMap((emission) => emissionRows(emission, power));
  const isComplete = inBand.length > 0 && inBand.every((emission) => densityOf(emission) !== undefined);
  const totalDbw = isComplete ? totalDbwOf(inBand) : undefined;
  if (inBand.length > 1) rows.push(["All at once", "", "", ...powerCells(totalDbw, power)]);
  const count = station.antenna?.count ?? 1;
  if (totalDbw !== undefined) {
    const allDbw = totalDbw + toDb(count);
    if (count > 1) rows.push([`From all ${count} antennas`, "", "", ...powerCells(allDbw, power)]);
    if (station.powerControlDb) {
      rows.push(["With full power control", "", "", ...powerCells(allDbw + station.powerControlDb, power)]);
    }
  }
  const columns = [
    textColumn("Frequency", 26),
    textColumn("Type of emission", 23),
    numberColumn("EIRP density (dBW/MHz)", 16),
    numberColumn("EIRP (dBW)", 14),
    ...(power ? [numberColumn(`${power.title} (dBW)`, 22)] : []),
  ];
  const explanation = sentences(
    "Each emission's power is one antenna's, on its axis, in clear sky, over its whole range.",
    inBand.some(({ designator }) => designator) &&
      "A carrier may lie anywhere in its range, and counts at its own width.",
    inBand.length > 1 &&
      "Emissions that overlap on one polarization are alternatives, and the highest counts. The two strongest polarizations add.",
    power?.explanation,
  );
  return [table(columns, rows), note(explanation)];
}

export function stationBlocks(filing: Filing, station: Station, particulars: Particulars = {}): Block[] {
  const { antenna, antennaHeightM, powerControlDb, receive = [], kind = "fixed" } = station;
  const used = filing.report.stations.find(({ id }) => id === station.id);
  const hasNoPowerControl = !powerControlDb && !lacksPowerControl(station);
  const powerControl = measured(
    powerControlDb,
    "dB at most",
    "power control range; the figures count none, and may be low",
  );
  const rows: Fact[] = [
    ["Type", KINDS[kind]],
    ...placeFacts(filing, station),
    ["Antenna height", measured(antennaHeightM, kind === "esv" ? "m" : "m above ground", "antenna height")],
    ["Antenna diameter", measured(antenna?.diameterM, "m", "antenna diameter")],
    ["Antenna gain", measured(antenna?.gainDbi, "dBi on axis", "antenna gain")],
    ["Directivity: main beam", pointingOf(station, used) ?? blank("azimuth and elevation")],
    ["Directivity: pattern", pattern(station)],
    ["Uplink power control", hasNoPowerControl ? "None" : powerControl],
    ["Antennas on one frequency", antenna?.count?.toString()],
    ["Receives in", bandsInWords(receive)],
    ...(particulars.moreFacts ?? []),
  ];
  return [heading(`Proposed station: ${stationName(station)}`), facts(rows), ...emissionBlocks(station, particulars)];
}
