// What the study gives. A default never prints as a given value.
import { likeAntennas } from "../../rules/documents/like-antennas.js";
import { NOT_GIVEN } from "../../rules/documents/phrases.js";
import {
  groupHeading,
  patternOf,
  pointingOf,
  positionTable,
  reportedStations,
  stationFacts,
} from "../../rules/documents/stations.js";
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
import type { Block, ExhibitParts } from "../../study/blocks.js";
import { shieldingName } from "../../study/shielding.js";
import { counted, decimal, exact, allOf, longitude, position, withUnit } from "../../study/text.js";
import type { Emission, Satellite, Station } from "../../study/types.js";
import { declarationsOf } from "./declarations.js";
import { horizons } from "./horizons.js";

const MAX_PLOTTED_STATIONS = 4;
const MAX_TABLE_ENTRIES = 400;
const MAX_EMISSIONS_IN_A_CELL = 4;

const tooLong = (what: string, entries: number): Block =>
  note(`The ${what} has ${entries.toLocaleString("en-US")} entries, too many to print. They are in the study file.`);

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
  const rows = track.map(({ lonDeg, latDeg, time }, i) => [
    String(i + 1),
    position([lonDeg, latDeg]),
    time?.replace("T", " ").replace(/(\.000)?Z$/, " UTC") ?? "",
  ]);
  return table([textColumn("Waypoint", 1), textColumn("Position", 3), textColumn("Time", 3)], rows);
}

function pairs(what: string, titles: string[], anglesDeg: number[], levelsDb: number[]): Block[] {
  if (anglesDeg.length > MAX_TABLE_ENTRIES) return [tooLong(what, anglesDeg.length)];
  const rows = anglesDeg.map((deg, i) => [exact(deg), decimal(levelsDb[i])]);
  return [note(`The ${what}:`), foldedTable(titles, rows, Math.min(5, rows.length))];
}

function patternBlocks({ context }: Filing, { id, antenna }: Station, isPlotted: boolean): Block[] {
  const pattern = antenna?.pattern;
  if (typeof pattern !== "object") return [];
  const [title, levelsDb] = "gainDbi" in pattern ? ["dBi", pattern.gainDbi] : ["Rel. dB", pattern.relativeDb];
  return [
    ...pairs("antenna pattern", ["Angle, °", title], pattern.offAxisDeg, levelsDb),
    ...plotBlocks(isPlotted ? stationPlots(context, id).filter(({ kind }) => kind === "pattern") : []),
  ];
}

/** `place` is the group's place among the proposed ones, from 0. */
function proposedStation(filing: Filing, group: Station[], place: number): Block[] {
  const [station] = group;
  const { track, shielding } = station;
  const used = filing.report.stations.filter(({ id }) => group.some((each) => each.id === id));
  const areas = used.flatMap(({ ea, eaName }) => (eaName ? `${ea} (${eaName})` : []));
  return [
    groupHeading(group),
    ...positionTable(filing, group, () => NOT_GIVEN),
    facts([
      ...stationFacts(filing, group, () => NOT_GIVEN),
      ["Economic Area", allOf(areas)],
      ["Site, for collocation", station.location],
      ["The applicant declares", declarationsOf(station)],
      ["Notes", [...new Set(used.flatMap(({ notes }) => notes))].join(" ")],
    ]),
    emissionTable("Emission", station.emissions),
    ...(track ? [trackTable(track)] : []),
    ...(shielding ? pairs(shieldingName(shielding), ["Azimuth, °", "dB"], shielding.azimuthDeg, shielding.lossDb) : []),
    ...patternBlocks(filing, station, place < MAX_PLOTTED_STATIONS),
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
        `${antenna?.count ? `${antenna.count} × ` : ""}${stated(antenna?.diameterM, "m")}, ${stated(antenna?.gainDbi, "dBi")}. ${patternOf({ antenna }) ?? `Pattern ${NOT_GIVEN}`}`,
        pointingOf({ pointing }) ?? NOT_GIVEN,
        lines.length > 0 ? onLines(lines) : NOT_GIVEN,
        stated(powerControlDb),
      ];
    });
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
      [
        "The applicant declares",
        canCeaseEmissions !== undefined && `It ${canCeaseEmissions ? "can" : "cannot"} cease its emissions on command.`,
      ],
      ["EIRP by arrival angle", !eirpByArrival && "Not given, and taken as the peak at every angle"],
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
  const proposed = stations.map(({ station }) => station).filter(({ role }) => role === "proposed");
  return [
    ...likeAntennas(proposed).flatMap((group, i) => proposedStation(filing, group, i)),
    ...horizons(filing),
    ...authorizedStations(filing),
    ...(study.stationsAreComplete
      ? [note("The study declares that it lists every authorized station that matters.")]
      : []),
    ...(stations.length === 0 ? [] : parts.flatMap((part) => part.inputs ?? [])),
    ...(license === undefined ? (study.satellites ?? []).flatMap(satellite) : []),
  ];
}
