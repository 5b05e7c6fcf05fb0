import type { Feature, Geometry } from "geojson";
import type { Table } from "../tables/table.js";

export function cellOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "string") return value.trim();
  const isPlainList = Array.isArray(value) && value.every((each) => typeof each !== "object");
  return isPlainList ? value.join("; ") : JSON.stringify(value);
}

/** The properties as columns. Row i is feature i, numbered from 1. */
export function featureTable(features: Feature<Geometry | null>[], format: string): Table {
  const records = features.map(({ properties }) => new Map<string, unknown>(Object.entries(properties ?? {})));
  const names = new Set(records.flatMap((record) => [...record.keys()]));
  names.delete("coordinateProperties");
  const headers = [...names];
  const rows = records.map((record, i) => ({ number: i + 1, cells: headers.map((name) => cellOf(record.get(name))) }));
  // A stored number is written here with a point. Numbers typed as text may follow another habit.
  const values = records.flatMap((record) => [...record.values()]);
  const hasFraction = values.some((value) => typeof value === "number" && !Number.isInteger(value));
  return { format, headers, rows, decimalMark: hasFraction ? "." : undefined };
}
