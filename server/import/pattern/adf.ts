// TIA-804 ADF and the NSMA format of 1999: `KEYWORD:,value` lines, with the points of each cut after its PATCUT.
import type { Reading } from "../../formats/reading.js";
import { InputError, parseAt } from "../../study/errors.js";
import { checkCounts, parseGainDbi, readPoint } from "./cuts.js";
import type { Cut, Line, PatternFile, Point, Scale } from "./cuts.js";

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
  const cuts: Cut[] = [];
  let declaredCuts = 0;
  for (const line of lines) {
    const text = line.text.replace(/ ?!.*/, "");
    const [, name, value] = KEYWORD.exec(text) ?? [];
    const keyword = name?.toUpperCase();
    const cut = cuts.at(-1);
    if (keyword === "PATCUT") cuts.push({ name: `${value} cut`, points: [] });
    else if (keyword === "POLARI" && cut) cut.name += ` (${value})`;
    else if (keyword === "NUPOIN" && cut) cut.declaredCount = Number(value) || undefined;
    else if (keyword === "NUMCUT") declaredCuts += Number(value) || 0;
    else if (keyword) keywords.set(keyword, value);
    else if (cut && text !== "" && !keywords.has("ENDFIL")) cut.points.push(readPoint({ ...line, text }));
  }
  checkCounts(cuts, reading.warnings);
  if (cuts.length < declaredCuts) {
    throw new InputError({ message: `declares ${declaredCuts} cuts and has ${cuts.length}; it may be cut short` });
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
  const bareUnit = gainUnit === "DBD" ? "dBd" : "dBi";
  const parseGain = (text: string) => parseGainDbi(text, bareUnit);
  const gainDbi = gainKeyword ? parseAt(gainKeyword, keywords.get(gainKeyword)!, parseGain) : undefined;
  if (gainKeyword) reading.notes.push(`The peak gain is ${gainKeyword}, read as ${bareUnit}.`);
  if (pointUnit === "LIN") reading.notes.push("LIN values were read as relative field strength, and converted to dB.");
  for (const cut of cuts) {
    cut.scale = SCALES.get(pointUnit);
    if (pointUnit === "LIN") cut.points = cut.points.map(fromField);
  }
  return { format: /NSMA/i.test(keywords.get("REVNUM") ?? "") ? "NSMA" : "TIA-804 ADF", cuts, gainDbi };
}
