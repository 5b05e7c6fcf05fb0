// TIA-804 ADF and the NSMA format of 1999: `KEYWORD:,value` lines, with the points of each cut after its PATCUT.
import type { Reading } from "../../formats/reading.js";
import { parseAt } from "../../study/errors.js";
import { allHavePhase, checkCounts, parseGainDbi, readPoint, refuse } from "./cuts.js";
import type { Cut, Line, PatternFile, Scale } from "./cuts.js";

const KEYWORD = /^([A-Z][A-Z\d]{4,5}) ?:[ ,;]*(.*)$/i;
const SCALES: Partial<Record<string, Scale>> = { DBI: "dBi", DBD: "dBd", DBR: "relative", LIN: "field" };

export const isAdf = (lines: Line[]): boolean => lines.some(({ text }) => /^(PATCUT|GUNITS|REVNUM) ?:/i.test(text));

export function readAdf(lines: Line[], reading: Reading): PatternFile {
  const keywords = new Map<string, string>();
  const cuts: Cut[] = [];
  const isPhased = allHavePhase(lines);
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
    else if (cut && text !== "" && !keywords.has("ENDFIL")) cut.points.push(readPoint({ ...line, text }, isPhased));
  }
  checkCounts(cuts, reading.warnings);
  if (cuts.length < declaredCuts) refuse(`declares ${declaredCuts} cuts and has ${cuts.length}; it may be cut short`);

  // The first unit is the peak gain's, and the second the points'.
  const units = keywords.get("GUNITS") ?? "";
  const [gainUnit, pointUnit] = units.toUpperCase().split(/ ?[/,;] ?/);
  if (units && (!/^DB[ID]$/.test(gainUnit) || (pointUnit && !SCALES[pointUnit])))
    refuse("must be DBI or DBD, a slash, and DBI, DBD, DBR or LIN", "GUNITS", units);
  const gainKeyword = ["MDGAIN", "HGGAIN", "LWGAIN"].find((keyword) => keywords.get(keyword));
  const bareUnit = gainUnit === "DBD" ? "dBd" : "dBi";
  const parseGain = (text: string) => parseGainDbi(text, bareUnit);
  const gainDbi = gainKeyword ? parseAt(gainKeyword, keywords.get(gainKeyword)!, parseGain) : undefined;
  if (gainKeyword) reading.notes.push(`The peak gain is ${gainKeyword}, read as ${bareUnit}.`);
  for (const cut of cuts) cut.scale = SCALES[pointUnit];
  return { format: /NSMA/i.test(keywords.get("REVNUM") ?? "") ? "NSMA" : "TIA-804 ADF", cuts, gainDbi };
}
