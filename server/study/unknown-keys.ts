// Finds the keys that the schema does not know. A misspelled key would otherwise fall back to a default in silence.
import { distance } from "fastest-levenshtein";
import * as z from "zod";

export function fieldName(path: readonly PropertyKey[]): string {
  return path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i > 0 ? "." : ""}${String(key)}`)).join("");
}

export function nearestWord(word: string, known: readonly string[]): string {
  const typed = word.slice(0, 60).toLowerCase();
  // A key that only lacks its unit is nearer than its spelling says.
  const cost = (key: string): number =>
    distance(typed, key.toLowerCase()) * (key.toLowerCase().startsWith(typed) ? 0.2 : 1);
  return known.reduce((best, key) => (cost(key) < cost(best) ? key : best));
}

export interface UnknownKey {
  field: string;
  nearest: string;
}

export function findUnknownKeys(schema: z.core.$ZodType, value: unknown, path: PropertyKey[] = []): UnknownKey[] {
  if (typeof value !== "object" || value === null) return [];
  if (schema instanceof z.ZodOptional) return findUnknownKeys(schema.def.innerType, value, path);
  if (schema instanceof z.ZodUnion) {
    const meant = schema.options.find((option) => z.safeParse(option, value, { jitless: true }).success);
    return (meant ? [meant] : schema.options).flatMap((option) => findUnknownKeys(option, value, path));
  }
  if (schema instanceof z.ZodArray && Array.isArray(value) && typeof value[0] === "object") {
    return value.flatMap((item, i) => findUnknownKeys(schema.element, item, [...path, i]));
  }
  if (!(schema instanceof z.ZodObject) || schema.def.catchall || Array.isArray(value)) return [];
  const shape: z.ZodRawShape = schema.shape;
  return Object.entries(value).flatMap(([key, item]) =>
    Object.hasOwn(shape, key)
      ? findUnknownKeys(shape[key], item, [...path, key])
      : [{ field: fieldName([...path, key]), nearest: nearestWord(key, Object.keys(shape)) }],
  );
}
