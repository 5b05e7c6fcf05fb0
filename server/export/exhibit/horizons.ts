// The horizons of the proposed stations. One that is assumed flat is among the assumptions, and gets nothing here.
import { stationPlots } from "../../rules/drawing/station-plots.js";
import type { Filing } from "../../rules/views.js";
import { foldedTable, heading, paragraph, plotBlocks, type Block } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { decimal, exact, listInWords, sentences } from "../../study/text.js";
import type { StationReport } from "../../study/types.js";

const MAX_PLOTS = 4;
const MAX_ENTRIES = 400;

export const hasFlatHorizon = ({ horizon }: StationReport): boolean =>
  !horizon || horizon.elevationDeg.every((deg) => deg === 0);

function horizonTable({ horizon, horizonSource, terrainReachKm }: StationReport): Block[] {
  const { azimuthDeg, elevationDeg } = horizon!;
  const rows = azimuthDeg.map((deg, i) => [exact(deg), decimal(elevationDeg[i])]);
  const source = sentences(
    horizonSource === "terrain" ? "The horizon is from terrain." : "The horizon is as the applicant gives it.",
    terrainReachKm &&
      `The data reach ${decimal(Math.min(...terrainReachKm), 1)} to ${decimal(Math.max(...terrainReachKm), 1)} km from the site.`,
    rows.length > MAX_ENTRIES && `Its ${rows.length} entries are too many to print.`,
  );
  const entries = foldedTable(["Az., °", "Elev., °"], rows, rows.length > 100 ? 7 : 4);
  return rows.length > MAX_ENTRIES ? [paragraph(source)] : [paragraph(source), entries];
}

export function horizons({ report, context }: Filing): Block[] {
  const given = report.stations.filter(({ role, horizonSource }) => role === "proposed" && horizonSource !== "default");
  return groupBy(given, ({ horizon }) => JSON.stringify(horizon)).flatMap((group, i) => {
    const [first] = group;
    const names = listInWords(
      group.map(({ id }) => id),
      3,
    );
    if (hasFlatHorizon(first)) return [paragraph(`The horizon of ${names} is at 0° in every azimuth.`)];
    const plots = i < MAX_PLOTS ? stationPlots(context, first.id).filter(({ kind }) => kind === "sky") : [];
    return [heading(`Horizon of ${names}`, 120), ...horizonTable(first), ...plotBlocks(plots)];
  });
}
