import { grouped } from "../../server/study/text.js";
import type { AzimuthRow } from "../../server/study/types.js";
import { FigureTable } from "./FigureTable.js";
import { Fold } from "./Fold.js";

export function AzimuthTable({ rows, unit = "dBW" }: { rows: AzimuthRow[]; unit?: string }) {
  const headings = ["Azimuth, °", "Horizon, °", "Gain, dBi", unit, "Limit"];
  const cells = rows.map(({ azimuthDeg, horizonDeg, gainDbi, value, limit }) =>
    [azimuthDeg, horizonDeg, gainDbi, value, limit].map((cell) => (cell === undefined ? "none" : grouped(cell, 2))),
  );
  return (
    <Fold title="By azimuth" total={rows.length}>
      <FigureTable headings={headings} rows={cells} />
    </Fold>
  );
}
