// The least sidelobe suppression, over the narrowest range of angles.
import { onPad, type PadChange, type Proposal, type Trials } from "../../rules/remedies.js";
import { fixed } from "../../study/text.js";

/** In tenths of a degree. Nearer the axis than 1°, suppression would cut the main beam. */
const [NEAREST, FARTHEST] = [10, 1800];

export async function sidelobeRemedies(trials: Trials): Promise<Proposal[]> {
  const suppressing = (hundredths: number, from: number, to: number): PadChange => ({ antenna }) => ({
    antenna: {
      ...antenna,
      suppression: [...(antenna?.suppression ?? []), { fromDeg: from / 10, toDeg: to / 10, db: hundredths / 100 }],
    },
  });
  const everywhere = (hundredths: number): PadChange => suppressing(hundredths, NEAREST, FARTHEST);
  const targets = await trials.curableByCut(everywhere);
  if (targets.length === 0) return [];
  const depth = await trials.leastCut(everywhere, targets);
  const from = await trials.bisect(FARTHEST, NEAREST, (step) => suppressing(depth, step, FARTHEST), targets);
  const to = await trials.bisect(from, FARTHEST, (step) => suppressing(depth, from, step), targets);
  const message =
    `Suppress the sidelobes by ${fixed(depth / 100)} dB from ${from / 10}° to ${to / 10}° off axis${onPad(trials)}.` +
    " A measured pattern must then show it.";
  const change = suppressing(depth, from, to);
  return [
    { kind: "suppress-sidelobes", message, suppressDb: depth / 100, offAxisDeg: [from / 10, to / 10], change, targets },
  ];
}
