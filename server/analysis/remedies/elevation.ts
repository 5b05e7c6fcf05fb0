// The least rise of the lowest elevation, for a beam that may point in many directions.
import { wrap180 } from "../../geo/geodesy.js";
import { ArcBeam } from "../../radio/antenna/beam.js";
import type { Change, Proposal, Trials } from "../../rules/remedies.js";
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

function raisingOf({ station, context }: Trials): Raising | undefined {
  const lowestDeg = station.pointing?.minElevationDeg;
  if (lowestDeg !== undefined) {
    return { lowestDeg, highestDeg: HIGHEST_DEG, changeAt: (minElevationDeg) => ({ pointing: { minElevationDeg } }) };
  }
  const beam = context.sites.find(({ id }) => id === station.id)?.beam;
  return beam instanceof ArcBeam ? raisingArc(beam) : undefined;
}

export async function elevationRemedies(trials: Trials): Promise<Proposal[]> {
  const raising = raisingOf(trials);
  if (!raising) return [];
  const changeAt = (hundredths: number): Change => raising.changeAt(hundredths / 100);
  const [lowest, highest] = [raising.lowestDeg, raising.highestDeg].map((deg) => Math.floor(100 * deg));
  const targets = highest > lowest ? await trials.curable(changeAt(highest)) : [];
  if (targets.length === 0) return [];
  const hundredths = await trials.bisect(lowest, highest, changeAt, targets);
  const change = changeAt(hundredths);
  const arc = change.pointing?.arcLonDeg?.map((lonDeg) => `${Math.abs(lonDeg)}° ${lonDeg < 0 ? "W" : "E"}`);
  const message = `Raise the minimum elevation to ${fixed(hundredths / 100)}°${arc ? `, which leaves the arc from ${arc.join(" to ")}` : ""}.`;
  return [{ kind: "raise-elevation", message, minElevationDeg: hundredths / 100, change, targets }];
}
