// The least rise of the lowest elevation, for a beam that may point in many directions.
import { wrap180 } from "../../geo/geodesy.js";
import { ArcBeam } from "../../radio/antenna/beam.js";
import type { RuleContext } from "../../rules/context.js";
import type { Station } from "../../study/types.js";
import { onPad, type Change, type Proposal, type Trials } from "../../rules/remedies.js";
import { fixed, round } from "../../study/text.js";

const HIGHEST_DEG = 85;
const ARC_STEP_DEG = 0.05;

interface Raising {
  lowestDeg: number;
  highestDeg: number;
  changeAt: (elevationDeg: number) => Change;
}

/** Raising an arc's lowest elevation drops its low ends. */
function raisingArc(beam: ArcBeam): Raising {
  const count = Math.ceil(beam.widthDeg / ARC_STEP_DEG);
  const slots = Array.from({ length: count + 1 }, (_, i) => {
    const lonDeg = round(wrap180(beam.westDeg + Math.min(beam.widthDeg, i * ARC_STEP_DEG)), 4);
    return { lonDeg, elevationDeg: beam.directionAt(lonDeg).elevationDeg };
  });
  return {
    lowestDeg: beam.lowestElevationDeg,
    highestDeg: Math.max(...slots.map(({ elevationDeg }) => elevationDeg)),
    changeAt: (leastDeg) => {
      const kept = slots.filter(({ elevationDeg }) => elevationDeg >= leastDeg);
      return { pointing: { arcLonDeg: [kept[0].lonDeg, kept.at(-1)!.lonDeg] } };
    },
  };
}

function raisingOf(station: Station, context: RuleContext): Raising | undefined {
  const lowestDeg = station.pointing?.minElevationDeg;
  if (lowestDeg !== undefined) {
    return { lowestDeg, highestDeg: HIGHEST_DEG, changeAt: (minElevationDeg) => ({ pointing: { minElevationDeg } }) };
  }
  const beam = context.sites.find(({ id }) => id === station.id)?.beam;
  return beam instanceof ArcBeam ? raisingArc(beam) : undefined;
}

export async function elevationRemedies(trials: Trials): Promise<Proposal[]> {
  const raisingFor = new Map(trials.pad.map((station) => [station, raisingOf(station, trials.context)]));
  const raisings = [...raisingFor.values()].filter((raising) => raising !== undefined);
  if (raisings.length === 0) return [];
  const changeAt = (hundredths: number) => (station: Station): Change => {
    const raising = raisingFor.get(station);
    // A dish that already keeps higher is left as it is.
    return raising && raising.lowestDeg < hundredths / 100 ? raising.changeAt(hundredths / 100) : {};
  };
  const lowest = Math.floor(100 * Math.min(...raisings.map(({ lowestDeg }) => lowestDeg)));
  const highest = Math.floor(100 * Math.min(...raisings.map(({ highestDeg }) => highestDeg)));
  const targets = highest > lowest ? await trials.curable(changeAt(highest)) : [];
  if (targets.length === 0) return [];
  const hundredths = await trials.bisect(lowest, highest, changeAt, targets);
  const change = changeAt(hundredths);
  const arcs = trials.pad.flatMap((station) =>
    change(station).pointing?.arcLonDeg?.map((lonDeg) => `${Math.abs(lonDeg)}° ${lonDeg < 0 ? "W" : "E"}`).join(" to ") ?? []);
  const left = new Set(arcs).size > 1 ? ", which shortens the arcs" : `, which leaves the arc from ${arcs[0]}`;
  const message = `Raise the minimum elevation to ${fixed(hundredths / 100)}°${onPad(trials)}${arcs.length > 0 ? left : ""}.`;
  return [{ kind: "raise-elevation", message, minElevationDeg: hundredths / 100, change, targets }];
}
