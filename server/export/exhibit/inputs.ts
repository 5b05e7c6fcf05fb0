// What the study gives, and each default that stood in for what it does not.
import type { Content } from "pdfmake/interfaces.js";
import { stationPlots } from "../../rules/drawing/station-plots.js";
import type { StationReport } from "../../study/report.js";
import type { Emission, License, Pointing, Satellite, Station } from "../../study/schema.js";
import { counted, listInWords } from "../../study/text.js";
import type { Dossier } from "../writer.js";
import { facts, figureColumn, foldedTable, heading, note, paragraph, table, textColumn, type Fact } from "./blocks.js";
import {
  bandsMhz,
  given,
  inWords,
  longitude,
  NOT_GIVEN,
  number,
  position,
  positionDms,
  prose,
  rangeMhz,
} from "./figures.js";
import { plotFigures } from "./plot.js";

export const MAX_PLOTTED_STATIONS = 4;
export const MAX_TABLE_ENTRIES = 400;
const MAX_EMISSIONS_IN_A_CELL = 4;
const KINDS: Record<string, string> = { fixed: "Fixed", esv: "On a vessel (ESV)", vmes: "On a vehicle (VMES)" };

export const tooLong = (what: string, entries: number): Content =>
  note(`The ${what} has ${entries.toLocaleString("en-US")} entries, too many to print. They are in the study file.`);

/** The stations in the report, which for one license are fewer than the study's. */
export function stationsOf({ study, report }: Dossier): { station: Station; used: StationReport }[] {
  const byId = new Map(study.stations.map((station) => [station.id, station]));
  return report.stations.map((used) => ({ station: byId.get(used.id)!, used }));
}

function pointingOf({ satelliteLonDeg, arcLonDeg, azimuthDeg, elevationDeg, minElevationDeg }: Pointing = {}): string {
  if (satelliteLonDeg !== undefined) return `Satellite at ${longitude(satelliteLonDeg)}`;
  if (arcLonDeg) return `Arc from ${arcLonDeg.map(longitude).join(" to ")}`;
  if (minElevationDeg !== undefined) return `Any direction from ${given(minElevationDeg, "°")} up`;
  return azimuthDeg === undefined
    ? NOT_GIVEN
    : `Azimuth ${given(azimuthDeg, "°")}, elevation ${given(elevationDeg, "°")}`;
}

function powerOf({ eirpDensityDbwMhz, eirpDbw, carrierEirpDbw, carrierCount }: Emission): string {
  const parts = [
    eirpDensityDbwMhz !== undefined && given(eirpDensityDbwMhz, "dBW/MHz"),
    eirpDbw !== undefined && given(eirpDbw, "dBW"),
    carrierEirpDbw !== undefined && `${given(carrierEirpDbw, "dBW")} per carrier`,
    carrierCount !== undefined && `${counted(carrierCount, "carrier")} at once`,
  ];
  return parts.filter(Boolean).join(", ") || NOT_GIVEN;
}

function emissionTable(what: string, emissions: Emission[] = []): Content {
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
      rangeMhz([each.lowMhz, each.highMhz]),
      powerOf(each),
      each.polarization ?? NOT_GIVEN,
      each.designator ?? NOT_GIVEN,
    ]),
  );
}

function pairs(what: string, titles: string[], anglesDeg: number[], levelsDb: number[]): Content[] {
  if (anglesDeg.length > MAX_TABLE_ENTRIES) return [tooLong(what, anglesDeg.length)];
  return [
    note(`The ${what}:`),
    foldedTable(
      titles,
      anglesDeg.map((deg, i) => [given(deg), number(levelsDb[i])]),
      5,
    ),
  ];
}

const shown = (value: unknown): string => (typeof value === "boolean" ? (value ? "yes" : "no") : String(value));
const declared = (values: object): string =>
  Object.entries(values)
    .flatMap(([key, value]) => (value === undefined ? [] : [`${inWords(key)}: ${shown(value)}`]))
    .join("; ");
const defaultsOf = (defaults: string[]): string =>
  defaults.map((each) => each.replace(/^\w+/, inWords).replace(/true$/, "yes")).join("; ");

function proposedStation(station: Station, used: StationReport): Content[] {
  const { name, kind, antenna = {}, track, temporary, orbit, sharedWithTerrestrial, declarations, shielding } = station;
  const { pattern } = antenna;
  const { byBand = [], ...forAllBands } = declarations ?? {};
  const beam =
    used.azimuthDeg !== undefined && `Azimuth ${number(used.azimuthDeg)}°, elevation ${number(used.elevationDeg)}°`;
  const ground = station.groundElevationM ?? used.groundElevationM;
  const place: Fact[] = track
    ? [["Track", counted(track.length, "waypoint")]]
    : [
        ["Position (NAD83)", used.point ? `${positionDms(used.point)} (${position(used.point)})` : NOT_GIVEN],
        ["Economic Area", used.eaName ? `${used.ea} (${used.eaName})` : String(used.ea)],
      ];
  const waypoints = (track ?? []).map(({ lonDeg, latDeg, time }, i) => [
    String(i + 1),
    position([lonDeg, latDeg]),
    time ?? "",
  ]);
  return [
    heading(`Proposed station ${station.id}`),
    facts([
      ["Name", name],
      ["Kind", kind && (KINDS[kind] ?? kind)],
      ...place,
      [
        "Ground elevation",
        ground !== undefined &&
          `${given(ground, "m")} above sea level${station.groundElevationM === undefined ? " (default)" : ""}`,
      ],
      [
        "Antenna height above ground",
        station.antennaHeightM === undefined ? "default" : given(station.antennaHeightM, "m"),
      ],
      ["Antenna", `Diameter ${given(antenna.diameterM, "m")}, peak gain ${given(antenna.gainDbi, "dBi")}`],
      ["Antennas on one frequency", antenna.count !== undefined && `${antenna.count}, each with the emissions below`],
      ["Pattern", prose(used.pattern ?? NOT_GIVEN)],
      ["Pointing", pointingOf(station.pointing)],
      ["Beam", beam],
      ["Uplink power control", given(station.powerControlDb, "dB")],
      ["Receives in", station.receive && (bandsMhz(station.receive) || "no band")],
      [
        "Declarations",
        declared({ temporary, orbit, sharedWithTerrestrial, ...forAllBands }) || (byBand.length === 0 && "none"),
      ],
      ...byBand.map(({ lowMhz, highMhz, ...own }): Fact => [
        `Declared for ${rangeMhz([lowMhz, highMhz])}`,
        declared(own),
      ]),
      ["Defaults used", defaultsOf(used.defaults) || "none"],
      ["Location, for collocation", station.location],
      ["Known to be missing", station.missing?.join("; ")],
      ["Notes", prose(used.notes.join(" "))],
    ]),
    emissionTable("Emission", station.emissions),
    ...(waypoints.length > MAX_TABLE_ENTRIES ? [tooLong("track", waypoints.length)] : []),
    ...(waypoints.length > 0 && waypoints.length <= MAX_TABLE_ENTRIES
      ? [table([textColumn("Waypoint", 1), textColumn("Position", 3), textColumn("Time", 3)], waypoints)]
      : []),
    ...(shielding ? pairs("measured shielding", ["Azimuth, °", "dB"], shielding.azimuthDeg, shielding.lossDb) : []),
    ...(typeof pattern !== "object"
      ? []
      : "gainDbi" in pattern
        ? pairs("antenna pattern", ["Angle, °", "dBi"], pattern.offAxisDeg, pattern.gainDbi)
        : pairs("antenna pattern", ["Angle, °", "Rel. dB"], pattern.offAxisDeg, pattern.relativeDb)),
  ];
}

function authorizedStations(all: { station: Station; used: StationReport }[]): Content[] {
  if (all.length === 0) return [];
  const rows = all
    .slice(0, MAX_TABLE_ENTRIES)
    .map(({ station: { id, antenna, pointing, emissions = [], powerControlDb }, used }) => {
      const lines = emissions.map((each) =>
        [rangeMhz([each.lowMhz, each.highMhz]), powerOf(each), each.polarization, each.designator]
          .filter(Boolean)
          .join(", "),
      );
      if (lines.length > MAX_EMISSIONS_IN_A_CELL)
        lines.splice(MAX_EMISSIONS_IN_A_CELL, Infinity, `and ${lines.length - MAX_EMISSIONS_IN_A_CELL} more`);
      return [
        id,
        used.point ? position(used.point) : NOT_GIVEN,
        `${antenna?.count ? `${antenna.count} × ` : ""}${given(antenna?.diameterM, "m")}, ${given(antenna?.gainDbi, "dBi")}; ${prose(used.pattern ?? `pattern ${NOT_GIVEN}`)}`,
        pointingOf(pointing),
        lines.join("\n") || NOT_GIVEN,
        given(powerControlDb),
      ];
    });
  const defaults = [...new Set(all.flatMap(({ used }) => used.defaults))].map((each) => {
    const ids = all.filter(({ used }) => used.defaults.includes(each)).map(({ used }) => used.id);
    return `${defaultsOf([each])} (${ids.length === all.length ? "all" : listInWords(ids)})`;
  });
  const columns = [
    textColumn("Station", 1.2),
    textColumn("Position", 1.5),
    textColumn("Antenna", 3),
    textColumn("Pointing", 1.8),
    textColumn("Emissions", 3.4),
    figureColumn("Power control, dB"),
  ];
  return [
    heading("Authorized stations"),
    table(columns, rows, 7),
    ...(all.length > rows.length
      ? [note(`The other ${all.length - rows.length} are in the study file, and count in every sum.`)]
      : []),
    note(`Defaults used: ${defaults.join("; ") || "none"}.`),
  ];
}

function areaOf({ ea, counties, geometry }: License): string {
  if (geometry) return "Its own outline";
  return counties ? `Counties ${listInWords(counties, 12)}` : `EA ${ea ?? NOT_GIVEN}`;
}

function licenses({ study, license }: Dossier): Content[] {
  const listed = study.licenses?.filter(({ id }) => license === undefined || id === license);
  const title = heading("Fixed service licenses");
  if (!listed) return [title, paragraph("The study does not say which licenses exist.")];
  if (listed.length === 0) return [title, paragraph("The study states that there are none.")];
  const rows = listed.map((each) => [
    each.callSign ? `${each.id} (${each.callSign})` : each.id,
    each.licensee ?? NOT_GIVEN,
    each.bands?.length ? `${areaOf(each)}, in ${bandsMhz(each.bands)}` : areaOf(each),
  ]);
  const titles = ["License", "Licensee", "Area"];
  return [
    title,
    rows.length > 40
      ? foldedTable(titles, rows, 2)
      : table(
          titles.map((each, i) => textColumn(each, i === 0 ? 1 : 2)),
          rows,
        ),
  ];
}

function satellite({ id, lonDeg, altitudeKm, downlinks, eirpByArrival, canCeaseEmissions }: Satellite): Content[] {
  const orbit =
    altitudeKm !== undefined
      ? `Non-geostationary, ${given(altitudeKm, "km")} at its lowest`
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

function umfusInputs({ study }: Dossier): Content[] {
  const { population, places, populationIsComplete, placesAreComplete, diffraction, countyPopulations = [] } = study;
  const fileOf = (path: string | undefined): string => path?.split(/[\\/]/).at(-1) ?? NOT_GIVEN;
  return [
    heading("For 25.136"),
    facts([
      ["Population file", fileOf(population)],
      ["Counties' populations", countyPopulations.map((each) => `${each.fips}: ${each.population}`).join("; ")],
      ["Roads and places file", fileOf(places)],
      ["Declarations", declared({ populationIsComplete, placesAreComplete, diffraction }) || "none"],
    ]),
  ];
}

export function inputs(dossier: Dossier): Content[] {
  const { study, context, license } = dossier;
  const stations = stationsOf(dossier);
  const proposed = stations.filter(({ station }) => station.role === "proposed");
  return [
    ...proposed.flatMap(({ station, used }, i) => [
      ...proposedStation(station, used),
      ...plotFigures(
        i < MAX_PLOTTED_STATIONS ? stationPlots(context, station.id).filter(({ kind }) => kind === "pattern") : [],
      ),
    ]),
    ...authorizedStations(stations.filter(({ station }) => station.role !== "proposed")),
    ...(study.stationsAreComplete
      ? [note("The study declares that it lists every authorized station that matters.")]
      : []),
    ...(stations.length === 0 ? [] : context.loaded.size > 0 ? umfusInputs(dossier) : licenses(dossier)),
    ...(license === undefined ? (study.satellites ?? []).flatMap(satellite) : []),
  ];
}
