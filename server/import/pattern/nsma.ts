// The older NSMA format: header lines known by their order, then blocks such as `HH 39` of dB relative to the peak.
import type { Reading } from "../../formats/reading.js";
import { parseAt } from "../../study/errors.js";
import { allHavePhase, checkCounts, parseGainDbi, readPoint, type Cut, type Line, type PatternFile } from "./cuts.js";

const BLOCK = /^((?:EL)?[HV]{2})[ ,;]*(\d+)$/i;
const LONE_NUMBER = /^(\d+([.,]\d+)?|[.,]\d+) ?(db[id]?|deg(rees)?|°)?$/i;

/** A model's name can look like a block's first line, but no point follows it. */
const firstBlock = (lines: Line[]): number =>
  lines.findIndex(
    ({ text }, i) => BLOCK.test(text) && /^[+-]?[\d.]+[ ,;]+[+-]?[\d.][\d.,; -]*$/.test(lines[i + 1]?.text ?? ""),
  );

export const isNsma = (lines: Line[]): boolean => firstBlock(lines) >= 0;

export function readNsma(lines: Line[], reading: Reading): PatternFile {
  const start = firstBlock(lines);
  const isPhased = allHavePhase(lines.slice(start));
  const cuts: Cut[] = [];
  for (const line of lines.slice(start)) {
    const [, polarization, count] = BLOCK.exec(line.text) ?? [];
    if (count) cuts.push({ name: `${polarization} cut`, scale: "relative", points: [], declaredCount: Number(count) });
    else cuts.at(-1)!.points.push(readPoint(line, isPhased));
  }
  checkCounts(cuts, reading.warnings);

  // The header ends with the frequency range, the mid-band gain, and one beamwidth or two.
  const isLone = (i: number) => LONE_NUMBER.test(lines[i]?.text ?? "");
  const hasTwoWidths = isLone(start - 3) && /^\d{3,}[.\d]* ?- ?\d{3}/.test(lines[start - 4]?.text ?? "");
  const gain = lines[start - (hasTwoWidths ? 3 : 2)];
  let gainDbi: number | undefined;
  if (isLone(start - 2) && isLone(start - 1)) {
    gainDbi = parseAt(`line ${gain.number}, the gain`, gain.text, (text) => parseGainDbi(text, "dBi"));
    reading.notes.push(`Line ${gain.number}, "${gain.text}", was read as the mid-band gain.`);
  }
  return { format: "NSMA", cuts, gainDbi };
}
