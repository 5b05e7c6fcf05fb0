import { InputError } from "../study/errors.js";
import { decodeText } from "./text.js";

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Reads JSON in any encoding that an editor saves. */
export function parseJsonBytes(bytes: Uint8Array, file?: string, warn?: (warning: string) => void): unknown {
  const text = decodeText(bytes, warn);
  if (text.trim() === "") throw new InputError({ file, message: "is empty; it must hold JSON" });
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/(?: in JSON)? at position (\d+).*/s, (_, position: string) => {
      const lines = text.slice(0, Number(position)).split(/\r\n|\r|\n/);
      return ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
    });
    throw new InputError({ file, message: `is not valid JSON: ${cause.replace(/\s+/g, " ")}` });
  }
}
