// The least power cut.
import { bandOf, bandsOverlap } from "../../radio/spectrum/index.js";
import { showBand } from "../../rules/findings.js";
import { linkedGroups } from "../../rules/pads.js";
import type { Finding } from "../../study/report.js";
import type { Emission } from "../../study/schema.js";
import { fixed, listInWords, round } from "../../study/text.js";
import type { Change, Proposal, Trials } from "./trials.js";

/** In hundredths of a dB. What 100 dB does not cure, no cut does. */
export const UTMOST_CUT = 10_000;

export function lowered(emission: Emission, cutDb: number): Emission {
  const keys = (["eirpDbw", "eirpDensityDbwMhz", "carrierEirpDbw"] as const).filter(
    (key) => emission[key] !== undefined,
  );
  return { ...emission, ...Object.fromEntries(keys.map((key) => [key, round(emission[key]! - cutDb, 8)])) };
}

/** Findings that share an emission take one cut, and those in separate bands each take their own. */
function groupsOf(targets: Finding[], emissions: Emission[]): { targets: Finding[]; cut: Set<Emission> }[] {
  const cuts = targets.map((target) => ({
    target,
    cut: emissions.filter((each) => bandOf(each) && (!target.band || bandsOverlap(bandOf(each)!, target.band))),
  }));
  return linkedGroups(cuts, (a, b) => a.cut.some((emission) => b.cut.includes(emission))).map((group) => ({
    targets: group.map(({ target }) => target),
    cut: new Set(group.flatMap(({ cut }) => cut)),
  }));
}

function noCutHelps(stuck: Finding[], station: string): Proposal[] {
  if (stuck.length === 0) return [];
  const licenses = listInWords([...new Set(stuck.map(({ subject }) => subject!))]);
  const proposed = stuck
    .flatMap(({ contributions = [] }) => contributions)
    .filter((each) => each.role === "proposed" && each.station !== station);
  const names = listInWords([...new Set(proposed.map((each) => each.station))]);
  const message =
    `No power cut can help at ${licenses}: the other stations exceed the threshold there on their own, in frequencies` +
    ` that ${station} uses. Coordinate, or stay out of those frequencies.` +
    (names && ` The others include the proposed ${names}, which can be changed first.`);
  return [{ kind: "coordinate", message, targets: [] }];
}

export async function powerRemedies(trials: Trials): Promise<Proposal[]> {
  const { id, emissions = [] } = trials.station;
  const cutting =
    (cut: Set<Emission>) =>
    (hundredths: number): Change => ({
      emissions: emissions.map((emission) => (cut.has(emission) ? lowered(emission, hundredths / 100) : emission)),
    });
  const curable = await trials.curable(cutting(new Set(emissions))(UTMOST_CUT));
  const proposals: Proposal[] = [];
  for (const { targets, cut } of groupsOf(curable, emissions)) {
    const hundredths = await trials.bisect(0, UTMOST_CUT, cutting(cut), targets);
    const bands = listInWords([...new Set([...cut].map((emission) => showBand(bandOf(emission)!)))]);
    const message = `Cut the power by ${fixed(hundredths / 100)} dB${cut.size < emissions.length ? ` in ${bands}` : ""}.`;
    proposals.push({
      kind: "reduce-power",
      message,
      reduceDb: hundredths / 100,
      change: cutting(cut)(hundredths),
      targets,
    });
  }
  const stuck = trials.targets.filter((target) => target.contributions && !curable.includes(target));
  return [...proposals.sort((a, b) => b.reduceDb! - a.reduceDb!), ...noCutHelps(stuck, id)];
}
