// A link antenna's pattern, typed in one cell as angles and gains: "0:38; 5:20; 30:0; 180:-15".
import { parseNumber, tidy as tidyText } from "../../formats/typed/numbers.js";
import { tidy } from "../../formats/typed/units.js";
import { ValueError } from "../../study/errors.js";
import type { PatternTable } from "../../study/types.js";

/** What is wrong with a pattern, if anything. A gap at either end could hide a lobe. */
export function patternFault({ offAxisDeg, gainDbi }: PatternTable): string | undefined {
  if (offAxisDeg.length !== gainDbi.length) return "must have one gain for each angle";
  const isRising = offAxisDeg.every((deg, i) => i === 0 || deg >= offAxisDeg[i - 1]);
  if (offAxisDeg[0] !== 0 || offAxisDeg.at(-1) !== 180 || !isRising)
    return "must have angles that rise from 0° to 180°";
  return gainDbi.every((dbi) => dbi >= -150 && dbi <= 100) ? undefined : "must have gains from -150 to 100 dBi";
}

/** Undefined for a cell that only names a model. Levels that start at 0 are relative to the peak gain. */
export function parseLinkPattern(text: string, peakDbi: number | undefined): PatternTable | undefined {
  if (!/^[\d.]+°? ?[:=]/.test(text)) return undefined;
  const pairs = tidyText(text)
    .split(/[;|]|,(?= ?[\d.]+°? ?[:=])/)
    .filter((pair) => pair.trim())
    .map((pair) => pair.replace(/°|dbi?/gi, "").split(/[:=]/));
  if (pairs.some((pair) => pair.length !== 2)) {
    throw new ValueError("must be angles and gains in dBi, such as 0:38; 5:20; 30:0; 180:-15");
  }
  const [offAxisDeg, levels] = [0, 1].map((i) => pairs.map((pair) => parseNumber(pair[i].trim())));
  const isRelative = levels[0] <= 0;
  if (isRelative && levels.some((db) => db > 0)) throw new ValueError("must have its highest gain at 0°");
  if (isRelative && peakDbi === undefined)
    throw new ValueError("is relative to the peak, so it needs the antenna's gain");
  const pattern = { offAxisDeg, gainDbi: isRelative ? levels.map((db) => tidy(db + peakDbi!)) : levels };
  const fault = patternFault(pattern);
  if (fault) throw new ValueError(fault);
  return pattern;
}
