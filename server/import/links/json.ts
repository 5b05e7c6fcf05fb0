// The list of links that an import prints, read back.
import * as z from "zod";
import { parseJsonBytes } from "../../formats/json.js";
import type { Reading } from "../../formats/reading.js";
import { InputError } from "../../study/errors.js";
import { fieldName } from "../../study/unknown-keys.js";
import { flag, latitudeDeg, longitudeDeg, numberIn, objectOf, text } from "../../study/fields.js";
import { listInWords } from "../../study/text.js";
import type { ImportedData, Link, LinkList } from "../../study/types.js";
import { sideInUs } from "../position/east-west.js";
import { settleDoubts } from "./doubts.js";
import { LINK_NUMBERS, type LinkNumber, type LinkNumbers } from "./numbers.js";
import { patternFault } from "./pattern.js";
import { ageWarnings } from "./words.js";

const list = <T extends z.ZodType>(item: T) => z.array(item, { error: "must be a list" });

const figure = z.number({ error: "must be a number" }).optional();

const pattern = objectOf({ offAxisDeg: list(z.number()), gainDbi: list(z.number()) })
  .refine((table) => !patternFault(table), { error: "must have angles that rise from 0° to 180°, each with a gain" })
  .optional();

const link = objectOf({
  id: text.min(1, { error: "must not be empty" }),
  licensee: text.optional(),
  callSign: text.optional(),
  address: text.optional(),
  txLatDeg: latitudeDeg.optional(),
  txLonDeg: longitudeDeg.optional(),
  txHeightM: figure,
  txGainDbi: figure,
  txGroundElevationM: figure,
  txPattern: pattern,
  rxLatDeg: latitudeDeg.optional(),
  rxLonDeg: longitudeDeg.optional(),
  rxHeightM: figure,
  rxGainDbi: figure,
  rxGroundElevationM: figure,
  rxPattern: pattern,
  rxLineLossDb: figure,
  lowMhz: figure,
  highMhz: figure,
  eirpDbw: figure,
  carrierMhz: figure,
  assumed: list(text).optional(),
  unreadable: text.optional(),
  spreadKm: numberIn(0, 25_000, "km").optional(),
});

export const linkListSchema = objectOf({
  links: list(link),
  keptAround: objectOf({
    places: list(objectOf({ latDeg: latitudeDeg, lonDeg: longitudeDeg })),
    radiusKm: numberIn(0, 25_000, "km"),
  }).optional(),
  fileDate: z.iso.date({ error: "must be a date, such as 2026-01-31" }).optional(),
  invented: flag.optional(),
  notes: list(z.string()).default([]),
  warnings: list(z.string()).default([]),
});

/** The FCC's records have some figures that no link can have. Each becomes a gap. Returns whether there was one. */
function clearImpossible(link: Link & LinkNumbers): boolean {
  const keys = (Object.keys(link) as LinkNumber[]).filter(
    (key) => key in LINK_NUMBERS && (link[key]! < LINK_NUMBERS[key].least || link[key]! > LINK_NUMBERS[key].most),
  );
  if (link.lowMhz! >= link.highMhz! || keys.includes("lowMhz") || keys.includes("highMhz"))
    keys.push("lowMhz", "highMhz");
  for (const key of keys) delete link[key];
  return keys.length > 0;
}

function addLostMinus(link: Link, warn: (message: string) => void): void {
  for (const end of ["tx", "rx"] as const) {
    const [latDeg, lonDeg = 0] = [link[`${end}LatDeg`], link[`${end}LonDeg`]];
    if (latDeg === undefined || lonDeg <= 0 || sideInUs({ latDeg, lonDeg }) !== -1) continue;
    link[`${end}LonDeg`] = -lonDeg;
    warn("the longitude has no sign, and was read as west because only that lies in or near US territory.");
  }
}

/** A program may write the bare list, and null for a gap. */
function asLinkList(parsed: unknown): unknown {
  const typed = (Array.isArray(parsed) ? { links: parsed } : parsed) as { links?: unknown };
  if (Array.isArray(typed.links))
    for (const each of typed.links as Record<string, unknown>[])
      for (const key in each) if (each[key] === null) delete each[key];
  return typed;
}

export function readLinkJson(bytes: Uint8Array, reading: Reading): ImportedData["links"] {
  const typed = asLinkList(parseJsonBytes(bytes, undefined, (warning) => reading.warnings.push(warning)));
  const { data, error } = linkListSchema.safeParse(typed, { reportInput: true });
  if (error) {
    throw new InputError(
      error.issues.slice(0, 200).map(({ path, message, input }) => ({
        field: fieldName(path) || undefined,
        value: typeof input === "object" ? undefined : input,
        message,
      })),
    );
  }
  const strange = new Set<string>();
  for (const each of (typed as LinkList).links)
    for (const key in each) if (!(key in link.shape)) strange.add(`"${key}"`);
  if (strange.size > 0) reading.warnings.push(`Ignored what a link cannot have: ${listInWords([...strange])}.`);
  const { notes, warnings, ...read } = data;
  const idsByRemark = new Map<string, Set<string>>();
  for (const each of read.links) {
    const warn = (remark: string) => void idsByRemark.set(remark, (idsByRemark.get(remark) ?? new Set()).add(each.id));
    if (clearImpossible(each)) warn("a figure that is out of range is taken as not given.");
    addLostMinus(each, warn);
    settleDoubts(each, warn);
  }
  for (const [remark, ids] of idsByRemark) reading.warnings.push(`In ${listInWords([...ids])}, ${remark}`);
  reading.notes.push(...notes);
  reading.warnings.push(...new Set([...warnings, ...ageWarnings(read.fileDate)]));
  return read;
}
