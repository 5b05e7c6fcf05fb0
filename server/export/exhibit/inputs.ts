// What the study gives, and each default that stood in for what it does not.
import { defaultsOf } from "../../analysis/station-report.js";
import { declared, NOT_GIVEN } from "../../rules/documents/phrases.js";
import { pointingOf, reportedStations, stationFacts } from "../../rules/documents/stations.js";
import { stationPlots } from "../../rules/drawing/station-plots.js";
import type { Filing } from "../../rules/views.js";
import {
  facts,
  foldedTable,
  heading,
  note,
  numberColumn,
  onLines,
  paragraph,
  plotBlocks,
  table,
  textColumn,
} from "../../study/blocks.js";
import type { Block, ExhibitParts, Fact } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { shieldingName } from "../../study/shielding.js";
import {
  counted,
  decimal,
  exact,
  inWords,
  listInWords,
  longitude,
  megahertz,
  position,
  withUnit,
} from "../../study/text.js";
import type { Emission, Plot, Satellite, Station, StationReport } from "../../study/types.js";

const MAX_PLOTTED_STATIONS = 4;
export const MAX_TABLE_ENTRIES = 400;
const MAX_EMISSIONS_IN_A_CELL = 4;

export const tooLong = (what: string, entries: number): Block =>
  note(`The ${what} has ${entries.toLocaleString("en-US")} entries, too many to print. They are in the study file.`);

/** Only the first few stations get one. `place` is the station's place among the proposed ones, from 0. */
export const stationPlot = ({ context }: Filing, id: string, place: number, kind: Plot["kind"]): Block[] =>
  place < MAX_PLOTTED_STATIONS ? plotBlocks(stationPlots(context, id).filter((plot) => plot.kind === kind)) : [];

const stated = (value: number | undefined, unit = ""): string =>
  value === undefined ? NOT_GIVEN : withUnit(exact(value), unit);

const rangeOf = ({ lowMhz, highMhz }: Emission): string =>
  lowMhz === undefined && highMhz === undefined ? NOT_GIVEN : `${stated(lowMhz)}–${stated(highMhz)} MHz`;

function powerOf({ eirpDensityDbwMhz, eirpDbw, carrierEirpDbw, carrierCount }: Emission): string {
  const parts = [
    eirpDensityDbwMhz !== undefined && stated(eirpDensityDbwMhz, "dBW/MHz"),
    eirpDbw !== undefined && stated(eirpDbw, "dBW"),
    carrierEirpDbw !== undefined && `${stated(carrierEirpDbw, "dBW")} per carrier`,
    carrierCount !== undefined && `${counted(carrierCount, "carrier")} at once`,
  ];
  return parts.filter(Boolean).join(", ") || NOT_GIVEN;
}

function emissionTable(what: string, emissions: Emission[] = []): Block {
  if (emissions.length === 0) return paragraph(`No ${what.toLowerCase()} is given.`);
  if (emissions.length > MAX_TABLE_ENTRIES) return tooLong(`${what.toLowerCase()} list`, emissions.length);
  return table(
    [
      textColumn(what, 2),
      textColumn("Clear-sky EIRP, on axis", 2.4),
      textColumn("Polarization", 1.2),
      textColumn("Designator", 1.2),
    ],
    emissions.map((each) => [
      rangeOf(each),
      powerOf(each),
      each.polarization ?? NOT_GIVEN,
      each.designator ?? NOT_GIVEN,
    ]),
  );
}

function trackTable(track: NonNullable<Station["track"]>): Block {
  if (track.length > MAX_TABLE_ENTRIES) return tooLong("track", track.length);
  const rows = track.map(({ lonDeg, latDeg, time }, i) => [String(i + 1), position([lonDeg, latDeg]), time ?? ""]);
  return table([textColumn("Waypoint", 1), textColumn("Position", 3), textColumn("Time", 3)], rows);
}

function pairs(what: string, titles: string[], anglesDeg: number[], levelsDb: number[]): Block[] {
  if (anglesDeg.length > MAX_TABLE_ENTRIES) return [tooLong(what, anglesDeg.length)];
  const rows = anglesDeg.map((deg, i) => [exact(deg), decimal(levelsDb[i])]);
  return [note(`The ${what}:`), foldedTable(titles, rows, 5)];
}

function defaultsInWords({ context }: Filing, station: Station): string[] {
  const site = context.sites.find(({ id }) => id === station.id);
  return defaultsOf(station, site).map(([key, value]) => `${inWords(key)}: ${value === "true" ? "yes" : value}`);
}

function proposedStation(filing: Filing, station: Station, used: StationReport): Block[] {
  const { name, track, temporary, orbit, sharedWithTerrestrial, declarations, shielding } = station;
  const pattern = station.antenna?.pattern;
  const { byBand = [], ...forAllBands } = declarations ?? {};
  return [
    heading(`Proposed station ${station.id}`),
    facts([
      ["Name", name],
      ...stationFacts(filing, station, () => NOT_GIVEN),
      ["Economic Area", !track && (used.eaName ? `${used.ea} (${used.eaName})` : String(used.ea))],
      [
        "Declarations",
        declared({ temporary, orbit, sharedWithTerrestrial, ...forAllBands }) || (byBand.length === 0 && "none"),
      ],
      ...byBand.map(({ lowMhz, highMhz, ...own }): Fact => [
        `Declared for ${megahertz([lowMhz, highMhz])}`,
        declared(own),
      ]),
      ["Defaults used", defaultsInWords(filing, station).join("; ") || "none"],
      ["Location, for collocation", station.location],
      ["Known to be missing", station.missing?.join("; ")],
      ["Notes", used.notes.join(" ")],
    ]),
    emissionTable("Emission", station.emissions),
    ...(track ? [trackTable(track)] : []),
    ...(shielding ? pairs(shieldingName(shielding), ["Azimuth, °", "dB"], shielding.azimuthDeg, shielding.lossDb) : []),
    ...(typeof pattern !== "object"
      ? []
      : "gainDbi" in pattern
        ? pairs("antenna pattern", ["Angle, °", "dBi"], pattern.offAxisDeg, pattern.gainDbi)
        : pairs("antenna pattern", ["Angle, °", "Rel. dB"], pattern.offAxisDeg, pattern.relativeDb)),
  ];
}

function authorizedStations(filing: Filing): Block[] {
  const all = reportedStations(filing).filter(({ station }) => station.role !== "proposed");
  if (all.length === 0) return [];
  const rows = all
    .slice(0, MAX_TABLE_ENTRIES)
    .map(({ station: { id, antenna, pointing, emissions = [], powerControlDb }, used }) => {
      const lines = emissions.map((each) =>
        [rangeOf(each), powerOf(each), each.polarization, each.designator].filter(Boolean).join(", "),
      );
      if (lines.length > MAX_EMISSIONS_IN_A_CELL)
        lines.splice(MAX_EMISSIONS_IN_A_CELL, Infinity, `and ${lines.length - MAX_EMISSIONS_IN_A_CELL} more`);
      return [
        id,
        used.point ? position(used.point) : NOT_GIVEN,
        `${antenna?.count ? `${antenna.count} × ` : ""}${stated(antenna?.diameterM, "m")}, ${stated(antenna?.gainDbi, "dBi")}; ${used.pattern ?? `pattern ${NOT_GIVEN}`}`,
        pointingOf({ pointing }) ?? NOT_GIVEN,
        lines.length > 0 ? onLines(lines) : NOT_GIVEN,
        stated(powerControlDb),
      ];
    });
  const uses = all.flatMap(({ station }) => defaultsInWords(filing, station).map((text) => ({ id: station.id, text })));
  const defaults = groupBy(uses, ({ text }) => text).map(
    (group) => `${group[0].text} (${group.length === all.length ? "all" : listInWords(group.map(({ id }) => id))})`,
  );
  const columns = [
    textColumn("Station", 1.2),
    textColumn("Position", 1.5),
    textColumn("Antenna", 3),
    textColumn("Pointing", 1.8),
    textColumn("Emissions", 3.4),
    numberColumn("Power control, dB"),
  ];
  return [
    heading("Authorized stations"),
    table(columns, rows, true),
    ...(all.length > rows.length
      ? [note(`The other ${all.length - rows.length} are in the study file, and count in every sum.`)]
      : []),
    note(`Defaults used: ${defaults.join("; ") || "none"}.`),
  ];
}

function satellite({ id, lonDeg, altitudeKm, downlinks, eirpByArrival, canCeaseEmissions }: Satellite): Block[] {
  const orbit =
    altitudeKm !== undefined
      ? `Non-geostationary, ${stated(altitudeKm, "km")} at its lowest`
      : lonDeg !== undefined && `Geostationary at ${longitude(lonDeg)}`;
  return [
    heading(`Satellite ${id}`),
    facts([
      ["Orbit", orbit || NOT_GIVEN],
      ["Declarations", declared({ canCeaseEmissions }) || "none"],
      ["Defaults used", !eirpByArrival && "The peak EIRP at every arrival angle"],
    ]),
    emissionTable("Downlink", downlinks),
    ...(eirpByArrival
      ? pairs("EIRP by arrival angle", ["Angle, °", "Rel. dB"], eirpByArrival.arrivalDeg, eirpByArrival.relativeDb)
      : []),
  ];
}

export function inputs(filing: Filing, parts: ExhibitParts[]): Block[] {
  const { study, license } = filing;
  const stations = reportedStations(filing);
  const proposed = stations.filter(({ station }) => station.role === "proposed");
  return [
    ...proposed.flatMap(({ station, used }, i) => [
      ...proposedStation(filing, station, used),
      ...stationPlot(filing, station.id, i, "pattern"),
    ]),
    ...authorizedStations(filing),
    ...(study.stationsAreComplete
      ? [note("The study declares that it lists every authorized station that matters.")]
      : []),
    ...(stations.length === 0 ? [] : parts.flatMap((part) => part.inputs ?? [])),
    ...(license === undefined ? (study.satellites ?? []).flatMap(satellite) : []),
  ];
}
