// Columns that no field took, but that seem to hold power. Dropping one in silence could turn a failure into a pass.
import type { Reading } from "../../formats/reading.js";
import type { Table } from "../../formats/tables/table.js";
import type { Station } from "../../study/types.js";
import type { Mapping } from "../columns.js";
import { topicOf } from "./fields.js";
import type { Group } from "./group.js";

/** Leaves a gap in each station that has a figure in such a column. `stations` are in the order of `groups`. */
export function markUnreadPower(
  table: Table,
  mapping: Mapping,
  groups: Group[],
  stations: Station[],
  reading: Reading,
): void {
  const withOpenEmission = new Set<Station>();
  for (const [index, { column, field }] of reading.columns.entries()) {
    if (field || mapping.ignored.has(index)) continue;
    const topic = topicOf(column);
    if (!topic || (topic === "density" && mapping.columns.has("eirpDensityDbwMhz"))) continue;
    const filled = new Set(table.rows.filter(({ cells }) => /\d/.test(cells[index] ?? "")).map(({ number }) => number));
    const marked = stations.filter(
      (station, i) =>
        groups[i].rows.some(({ number }) => filled.has(number)) &&
        (topic !== "powerControl" || station.powerControlDb === undefined),
    );
    for (const station of marked) {
      if (topic === "powerControl") station.missing = ["powerControlDb"];
      else withOpenEmission.add(station);
    }
    if (marked.length === 0) continue;
    const gap = topic === "powerControl" ? "the power control is missing" : "a blank emission stands for it";
    const fix = topic === "anotherEmission" ? "Give each emission a row of its own" : "Map it to its field";
    reading.warnings.push(
      `"${column}" was not read, but could raise the power, so ${gap}. ${fix}, or ${reading.how.map([column, "ignore"])}.`,
    );
  }
  for (const station of withOpenEmission) station.emissions = [...(station.emissions ?? []), {}];
}
