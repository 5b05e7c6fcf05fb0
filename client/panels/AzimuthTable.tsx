import { grouped } from "../../server/study/text.js";
import type { AzimuthRow } from "../../server/study/types.js";
import { Fold } from "./Fold.js";

export function AzimuthTable({ rows, unit = "dBW" }: { rows: AzimuthRow[]; unit?: string }) {
  const headings = ["Azimuth, °", "Horizon, °", "Gain, dBi", unit, "Limit"];
  return (
    <Fold title="By azimuth" total={rows.length}>
      <table className="contributions">
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ azimuthDeg, horizonDeg, gainDbi, value, limit }, row) => (
            <tr key={row}>
              {[azimuthDeg, horizonDeg, gainDbi, value, limit].map((cell, column) => (
                <td key={column}>{cell === undefined ? "none" : grouped(cell, 2)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Fold>
  );
}
