// Building blocks of the study's schema. Each one's error says what is allowed.
import * as z from "zod";

export function numberIn(min: number, max: number, unit: string): z.ZodNumber {
  const error = `must be a number from ${min} to ${max} (${unit})`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

export function countTo(max: number, what: string): z.ZodInt {
  const error = `must be a whole number from 1 to ${max} (${what})`;
  return z.int({ error }).min(1, { error }).max(max, { error });
}

export function oneOf<const T extends readonly [string, ...string[]]>(values: T) {
  return z.enum(values, { error: `must be one of ${values.map((value) => `"${value}"`).join(", ")}` });
}

/** The message is made only when needed: loading a locale takes as long as a small check. */
export function listOf<T extends z.ZodType>(item: T, maxLength: number) {
  return z
    .array(item, { error: "must be a list" })
    .max(maxLength, { error: () => `may have at most ${maxLength.toLocaleString("en-US")} entries` });
}

export function objectOf<T extends z.ZodRawShape>(shape: T) {
  return z.object(shape, { error: `must be an object with the keys ${Object.keys(shape).join(", ")}` });
}

export const text = z.string({ error: "must be text" }).max(2000, { error: "may have at most 2,000 characters" });
export const flag = z.boolean({ error: "must be true or false" });

const idError = "must be text of 1 to 200 characters";
export const id = z.string({ error: idError }).regex(/\S/, { error: idError }).max(200, { error: idError });

export const latitudeDeg = numberIn(
  -90,
  90,
  "degrees, north positive; check that latitude and longitude are not swapped",
);
export const longitudeDeg = numberIn(-180, 180, "degrees, east positive");
export const frequencyMhz = numberIn(100, 300_000, "MHz, not GHz or kHz: write 25.05 GHz as 25050");
