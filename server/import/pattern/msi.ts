// MSI/Planet: keyword lines, then HORIZONTAL and VERTICAL blocks of angles and losses below the peak.
import type { Reading } from "../../formats/reading.js";
import { parseAt } from "../../study/errors.js";
import { checkCounts, DIPOLE_DBI, parseGainDbi, readPoint, type Cut, type Line, type PatternFile } from "./cuts.js";

const BLOCK = /^(horizontal|vertical)(?:[ ,;]+(\d+))?$/i;
const KEYWORD_OR_COMMENT = /^([a-z_]{3}|[#!;/])/i;
const GAIN = /^gain\b[ ,;:=]*(.+)$/i;

/** A table may have "Horizontal" for a title too, but then with no count and no keywords. */
export const isMsi = (lines: Line[]): boolean =>
  lines.some(({ text }) => BLOCK.exec(text)?.[2]) ||
  (lines.some(({ text }) => BLOCK.test(text)) && lines.some(({ text }) => /^(NAME|MAKE) /.test(text)));

export function readMsi(lines: Line[], reading: Reading): PatternFile {
  const cuts: Cut[] = [];
  let gainDbi: number | undefined;
  for (const line of lines) {
    const [, plane, count] = BLOCK.exec(line.text) ?? [];
    const gain = GAIN.exec(line.text)?.[1].replace(/[,;](?= ?db)/i, " ");
    if (plane) {
      const declaredCount = count ? Number(count) : undefined;
      cuts.push({ name: `${plane.toLowerCase()} cut`, scale: "loss", points: [], declaredCount });
    } else if (gain) {
      gainDbi = parseAt(`line ${line.number}, GAIN`, gain, (text) => parseGainDbi(text, "dBd"));
      if (!/db[id]/i.test(gain)) {
        reading.warnings.push(
          `GAIN ${gain} does not say dBi or dBd. It was read as dBd, as is the convention in MSI files, and ${DIPOLE_DBI} dB was added. Write "dBi" after it if that is wrong.`,
        );
      }
    } else if (!KEYWORD_OR_COMMENT.test(line.text)) cuts.at(-1)?.points.push(readPoint(line));
  }
  checkCounts(cuts, reading.warnings);
  if (cuts.length === 1)
    reading.warnings.push(`The file has only a ${cuts[0].name}, and an MSI file has two. It may be cut short.`);
  return { format: "MSI/Planet", cuts, gainDbi };
}
