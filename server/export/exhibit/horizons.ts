// Each proposed station's horizon, and its EIRP toward it.
import type { Filing } from "../../rules/views.js";
import { bold, foldedTable, heading, paragraph, type Block } from "../../study/blocks.js";
import { decimal, exact, sentences } from "../../study/text.js";
import type { Finding, StationReport } from "../../study/types.js";
import { MAX_TABLE_ENTRIES, stationPlot, tooLong } from "./inputs.js";

const EIRP_TABLE_HEIGHT_PT = 440;

function horizonTable({ horizon, horizonSource, terrainReachKm }: StationReport): Block[] {
  if (!horizon || horizonSource === "default")
    return [paragraph("No horizon is given. It is assumed to be 0° in every azimuth.")];
  const { azimuthDeg, elevationDeg } = horizon;
  if (azimuthDeg.length > MAX_TABLE_ENTRIES) return [tooLong("horizon", azimuthDeg.length)];
  const reach =
    terrainReachKm &&
    ` The data reach ${decimal(Math.min(...terrainReachKm), 1)} to ${decimal(Math.max(...terrainReachKm), 1)} km from the site.`;
  const rows = azimuthDeg.map((deg, i) => [exact(deg), decimal(elevationDeg[i])]);
  return [
    paragraph(
      horizonSource === "terrain"
        ? `The horizon is from terrain.${reach ?? ""}`
        : "The horizon is as given in the study.",
    ),
    foldedTable(["Az., °", "Elev., °"], rows, rows.length > 100 ? 7 : 4),
  ];
}

function eirpTable({ rule, unit, azimuthDeg: worstDeg, byAzimuth = [], missing = [] }: Finding): Block[] {
  const isWorst = (deg: number): boolean => worstDeg !== undefined && Math.abs(deg - worstDeg) < 0.001;
  const rows = byAzimuth.map(({ azimuthDeg, horizonDeg, offAxisDeg, gainDbi, value, limit }) =>
    [azimuthDeg, horizonDeg, offAxisDeg, gainDbi, value, limit]
      .map((figure) => (figure === undefined ? "none" : decimal(figure)))
      .map((cell) => (isWorst(azimuthDeg) ? bold(cell) : cell)),
  );
  const text = sentences(
    `EIRP toward the horizon under ${rule}${unit ? `, in ${unit}` : ""}, with full power control.`,
    worstDeg !== undefined && "The azimuth of least margin is in bold.",
    missing.length > 0 && `It leaves out what is missing: ${missing.join("; ")}.`,
  );
  return [
    { kind: "paragraph", text, roomPt: EIRP_TABLE_HEIGHT_PT },
    foldedTable(["Azimuth\n°", "Horizon\n°", "Off axis\n°", "Gain\ndBi", "EIRP", "Limit"], rows, 2),
  ];
}

export function horizons(filing: Filing): Block[] {
  const { report } = filing;
  return report.stations
    .filter(({ role }) => role === "proposed")
    .flatMap((station, i) => [
      heading(`Station ${station.id}`, 200),
      ...horizonTable(station),
      ...stationPlot(filing, station.id, i, "sky"),
      ...report.findings.filter((each) => each.station === station.id && each.byAzimuth?.length).flatMap(eirpTable),
    ]);
}
