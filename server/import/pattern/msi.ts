// MSI/Planet: keyword lines, then HORIZONTAL and VERTICAL blocks of angles and losses below the peak.
import { parseAt } from "../../study/errors.js";
import type { Reading } from "../../formats/reading.js";
import {
  checkCount,
  DIPOLE_DBI,
  parseGainDbi,
  readPoint,
  startsWithNumber,
  type Cut,
  type Line,
  type PatternFile,
} from "./cuts.js";

const BLOCK = /^(horizontal|vertical)(?:[ ,;]+(\d+))?$/i;
const GAIN = /^gain\b[ ,;:=]*(.+)$/i;

/** A table may have "Horizontal" for a title too, but then with no count and no keywords. */
export const isMsi = (lines: Line[]): boolean =>
  lines.some(({ text }) => BLOCK.exec(text)?.[2]) ||
  (lines.some(({ text }) => BLOCK.test(text)) && lines.some(({ text }) => /^(NAME|MAKE) /.test(text)));

export function readMsi(lines: Line[], reading: Reading): PatternFile {
  const blocks: { cut: Cut; declared?: number }[] = [];
  let gainDbi: number | undefined;
  for (const line of lines) {
    const [, plane, count] = BLOCK.exec(line.text) ?? [];
    const gain = GAIN.exec(line.text)?.[1].replace(/[,;](?= ?db)/i, " ");
    if (plane) {
      const cut: Cut = { name: `${plane.toLowerCase()} cut`, scale: "loss", points: [] };
      blocks.push({ cut, declared: count ? Number(count) : undefined });
    } else if (gain) {
      gainDbi = parseAt(`line ${line.number}, GAIN`, gain, (text) => parseGainDbi(text, "dBd"));
      if (!/db[id]/i.test(gain)) {
        reading.warnings.push(
          `GAIN ${gain} does not say dBi or dBd. It was read as dBd, as is the convention in MSI files, and ${DIPOLE_DBI} dB was added. Write "dBi" after it if that is wrong.`,
        );
      }
    } else if (blocks.length > 0 && (startsWithNumber(line) || !/^([a-z_]{3}|[#!;/])/i.test(line.text))) {
      blocks.at(-1)!.cut.points.push(readPoint(line));
    }
  }
  for (const { cut, declared } of blocks) checkCount(cut, declared, reading.warnings);
  if (blocks.length === 1)
    reading.warnings.push(`The file has only a ${blocks[0].cut.name}, and an MSI file has two. It may be cut short.`);
  return { format: "MSI/Planet", cuts: blocks.map(({ cut }) => cut), gainDbi };
}
