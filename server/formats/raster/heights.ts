// From samples to heights in meters.
import { InputError } from "../../study/errors.js";
import type { Convert } from "./samples.js";

/** No land lies outside these heights. */
const LOWEST_M = -500;
const HIGHEST_M = 9000;
/** Marks for a gap that files use without declaring them. The negative ones are all under the lowest height. */
const isHighFiller = (sample: number): boolean =>
  sample === 9999 || sample === 32767 || sample === 65535 || sample >= 999_999;

/** Kept tight and free of writes, because every cell that is read passes through it. */
function nextDoubtful(samples: Float32Array, start: number, lowest: number, highest: number, nodata: number): number {
  let i = start;
  for (const end = samples.length; i < end; i++) {
    const sample = samples[i];
    if (sample < lowest || sample > highest || sample === nodata) break;
  }
  return i;
}

/** Meters = sample × scale + offsetM. `file` is the name that messages use. */
export function toHeightsM(file: string, nodata: number, scale = 1, offsetM = 0): Convert {
  const [lowest, highest] = [LOWEST_M, HIGHEST_M].map((heightM) => (heightM - offsetM) / scale).sort((a, b) => a - b);
  return (values) => {
    for (let i = 0; (i = nextDoubtful(values, i, lowest, highest, nodata)) < values.length; i++) {
      const heightM = values[i] * scale + offsetM;
      if (values[i] !== nodata && heightM > HIGHEST_M && !isHighFiller(values[i])) {
        const message = `holds a height of ${Math.round(heightM)} m, above any land; check its vertical unit and nodata value`;
        throw new InputError({ file, message });
      }
      values[i] = NaN;
    }
    if (scale !== 1 || offsetM !== 0) for (let i = 0; i < values.length; i++) values[i] = values[i] * scale + offsetM;
    return values;
  };
}
