// A station's particulars, for the letters and the exhibit. A default never prints as a given value.
import { toDb } from "../../radio/decibels.js";
import { lacksPowerControl, mayUseBand } from "../../radio/inputs.js";
import { carrierWidthMhz, UNMODULATED_MHZ } from "../../radio/spectrum/carriers.js";
import { bandOf, densityOf, EVERY_BAND, Spectrum, type Band } from "../../radio/spectrum/index.js";
import { blank, facts, given, heading, note, numberColumn, orBlank, table, textColumn } from "../../study/blocks.js";
import type { Block, Fact, Text } from "../../study/blocks.js";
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
import type { Emission, EnvelopeName, Finding, Station, StationReport } from "../../study/types.js";
import type { Filing } from "../views.js";
import { likeAntennas } from "./like-antennas.js";

const MAX_NAMED = 3;
const KINDS = {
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

export const powerIntoAntenna = ({ antenna }: Station): OtherPower => ({
  title: "Power into the antenna",
  belowEirpDb: antenna?.gainDbi,
  explanation: "The power into the antenna is the EIRP less the antenna's gain.",
});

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

/** Such as "the earth stations “north” and “south”". Many are counted, since the attachment names them. */
export function theStations(stations: readonly Station[]): string {
  if (stations.length > MAX_NAMED) return `${stations.length} earth station antennas`;
  const names = allOf(stations.map(({ id, name }) => `“${given(name) ?? id}”`));
  return `the earth station${stations.length === 1 ? "" : "s"} ${names}`;
}

/** What stands for a value that the study lacks: in a letter, a blank to fill in. */
type Lacking = (what: string) => Text;

export function placeFact({ latDeg, lonDeg, track }: Station, lacking: Lacking): Fact {
  if (track) {
    const [from, to] = [track[0], track.at(-1)!].map((point) => coordinates([point.lonDeg, point.latDeg]));
    return ["Track (NAD-83)", `${counted(track.length, "waypoint")}, from ${from} to ${to}`];
  }
  const place =
    latDeg === undefined || lonDeg === undefined
      ? lacking("coordinates")
      : `${coordinates([lonDeg, latDeg])} (${exact(latDeg)}°, ${exact(lonDeg)}°)`;
  return ["Coordinates (NAD-83)", place];
}

/** Left out for a vessel or a track, unless it is known. */
export function groundOf(
  { context }: Filing,
  { id, groundElevationM, kind, track }: Station,
  lacking: Lacking,
): Text | false {
  if (groundElevationM !== undefined) return `${exact(groundElevationM)} m above sea level`;
  const terrainM = context.sites.find((site) => site.id === id)?.survey?.groundElevationM;
  if (terrainM !== undefined) return `${decimal(terrainM, 1)} m above sea level, from terrain data`;
  return kind !== "esv" && !track && lacking("ground elevation");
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

export function patternOf({ antenna }: Pick<Station, "antenna">): string | undefined {
  const pattern = antenna?.pattern;
  if (typeof pattern === "string") return `Taken as the reference envelope of ${ENVELOPES[pattern]}`;
  return pattern && `A table of gain at ${counted(pattern.offAxisDeg.length, "angle")}`;
}

/** Of like antennas. If there are several, `positionTable` says where they stand. */
export function stationFacts(filing: Filing, group: Station[], lacking: Lacking): Fact[] {
  const [station] = group;
  const { antenna = {}, antennaHeightM, powerControlDb, receive, kind = "fixed" } = station;
  const used = filing.report.stations.find(({ id }) => id === station.id);
  const measured = (value: number | undefined, unit: string, what: string): Text =>
    value === undefined ? lacking(what) : `${exact(value)} ${unit}`;
  const powerControl =
    powerControlDb || lacksPowerControl(station)
      ? measured(powerControlDb, "dB at most", "power control range; the figures count none, and may be low")
      : "None";
  const where: Fact[] = [placeFact(station, lacking), ["Ground elevation", groundOf(filing, station, lacking)]];
  return [
    ["Type", KINDS[kind]],
    ...(group.length > 1 ? [] : where),
    ["Antenna height", measured(antennaHeightM, kind === "esv" ? "m" : "m above ground", "antenna height")],
    ["Antenna diameter", measured(antenna.diameterM, "m", "antenna diameter")],
    ["Antenna gain", measured(antenna.gainDbi, "dBi on axis", "antenna gain")],
    ["Directivity: main beam", pointingOf(station, used) ?? lacking("azimuth and elevation")],
    ["Directivity: pattern", patternOf(station) ?? lacking("antenna pattern")],
    ["Uplink power control", powerControl],
    ["Antennas on one frequency", antenna.count !== undefined && `${antenna.count}, each with the emissions below`],
    ["Receives in", receive && (bandsInWords(receive) || "no band")],
  ];
}

export function positionTable(filing: Filing, group: Station[], lacking: Lacking): Block[] {
  const columns = [
    textColumn("Antenna", 1),
    textColumn("Coordinates (NAD-83)", 3),
    textColumn("Ground elevation", 1.6),
  ];
  const rows = group.map((station) => [
    stationName(station),
    placeFact(station, lacking)[1] || "",
    groundOf(filing, station, lacking) || "",
  ]);
  return group.length > 1 ? [table(columns, rows)] : [];
}

export const groupHeading = (group: Station[]): Block =>
  heading(
    group.length > 1 ? `Proposed station: ${group.length} like antennas` : `Proposed station: ${stationName(group[0])}`,
  );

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

export function emissionBlocks(station: Station, { band = EVERY_BAND, power }: Particulars): Block[] {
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

/** Like antennas share one set of tables. */
export const stationBlocks = (
  filing: Filing,
  stations: readonly Station[],
  particularsOf: (group: Station[]) => Particulars,
): Block[] =>
  likeAntennas(stations).flatMap((group) => {
    const particulars = particularsOf(group);
    return [
      groupHeading(group),
      ...positionTable(filing, group, blank),
      facts([...stationFacts(filing, group, blank), ...(particulars.moreFacts ?? [])]),
      ...emissionBlocks(group[0], particulars),
    ];
  });
