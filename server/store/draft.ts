// What the store keeps: a study that need not be valid yet, so that half-finished work is never refused.
import { createHash } from "node:crypto";
import { parseJsonBytes } from "../formats/json.js";
import { InputError } from "../study/errors.js";

export interface Draft {
  stations: unknown[];
  [key: string]: unknown;
}

export function parseDraft(bytes: Uint8Array, file?: string, warn?: (warning: string) => void): Draft {
  const json = parseJsonBytes(bytes, file, warn) as Partial<Draft> | null;
  if (Array.isArray(json?.stations)) return json as Draft;
  throw new InputError({ file, message: "is not a study, since it has no list of stations" });
}

export const nameOf = ({ name }: Draft): string | undefined =>
  typeof name === "string" && name.trim() !== "" ? name : undefined;

export const draftText = (draft: Draft): string => `${JSON.stringify(draft, null, 2)}\n`;

/** From the content alone, so that another program's change shows, and a restart changes nothing. */
export const versionOf = (content: Uint8Array | string): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 32);
