// TIA-804 ADF and the NSMA format of 1999: `KEYWORD:,value` lines, with the points of each cut after its PATCUT.
import { InputError, parseAt } from "../../study/errors.js";
import type { Reading } from "../../formats/reading.js";
import {
  checkCount,
  parseGainDbi,
  readPoint,
  type Cut,
  type Line,
  type PatternFile,
  type Point,
  type Scale,
} from "./cuts.js";

const KEYWORD = /^([A-Z][A-Z\d]{4,5}) ?:[ ,;]*(.*)$/i;
const SCALES = new Map<string, Scale>([
  ["DBI", "dBi"],
  ["DBD", "dBd"],
  ["DBR", "relative"],
  ["LIN", "relative"],
]);
/** Stands for a field of zero, which has no level in dB. */
const LEAST_FIELD = 1e-6;

export const isAdf = (lines: Line[]): boolean => lines.some(({ text }) => /^(PATCUT|GUNITS|REVNUM) ?:/i.test(text));

const fromField = ({ angleDeg, valueDb: field }: Point): Point => ({
  angleDeg,
  valueDb: 20 * Math.log10(Math.max(Math.abs(field), LEAST_FIELD)),
});

export function readAdf(lines: Line[], reading: Reading): PatternFile {
  const keywords = new Map<string, string>();
  const blocks: { cut: Cut; declared?: number }[] = [];
  let declaredCuts = 0;
  for (const line of lines) {
    const text = line.text.replace(/ ?!.*/, "");
    const [, name, value] = KEYWORD.exec(text) ?? [];
    const keyword = name?.toUpperCase();
    const block = blocks.at(-1);
    if (keyword === "PATCUT") blocks.push({ cut: { name: `${value} cut`, points: [] } });
    else if (keyword === "POLARI" && block) block.cut.name += ` (${value})`;
    else if (keyword === "NUPOIN" && block) block.declared = Number(value) || undefined;
    else if (keyword === "NUMCUT") declaredCuts += Number(value) || 0;
    else if (keyword) keywords.set(keyword, value);
    else if (block && text !== "" && !keywords.has("ENDFIL")) block.cut.points.push(readPoint({ ...line, text }));
  }
  for (const { cut, declared } of blocks) checkCount(cut, declared, reading.warnings);
  if (blocks.length < declaredCuts) {
    throw new InputError({ message: `declares ${declaredCuts} cuts and has ${blocks.length}; it may be cut short` });
  }

  // The first unit is the peak gain's, and the second the points'.
  const units = keywords.get("GUNITS") ?? "";
  const [gainUnit, pointUnit] = units.toUpperCase().split(/ ?[/,;] ?/);
  if (units && (!/^DB[ID]$/.test(gainUnit) || (pointUnit && !SCALES.has(pointUnit)))) {
    throw new InputError({
      field: "GUNITS",
      value: units,
      message: "must be DBI or DBD, a slash, and DBI, DBD, DBR or LIN",
    });
  }
  const gainKeyword = ["MDGAIN", "HGGAIN", "LWGAIN"].find((keyword) => keywords.get(keyword));
  const parseGain = (text: string) => parseGainDbi(text, gainUnit === "DBD" ? "dBd" : "dBi");
  const gainDbi = gainKeyword ? parseAt(gainKeyword, keywords.get(gainKeyword)!, parseGain) : undefined;
  if (gainKeyword)
    reading.notes.push(`The peak gain is ${gainKeyword}, read as ${gainUnit === "DBD" ? "dBd" : "dBi"}.`);
  if (pointUnit === "LIN") reading.notes.push("LIN values were read as relative field strength, and converted to dB.");
  const cuts = blocks.map(({ cut }) => ({
    ...cut,
    scale: SCALES.get(pointUnit),
    points: pointUnit === "LIN" ? cut.points.map(fromField) : cut.points,
  }));
  return { format: /NSMA/i.test(keywords.get("REVNUM") ?? "") ? "NSMA" : "TIA-804 ADF", cuts, gainDbi };
}
