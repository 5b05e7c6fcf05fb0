// The least power cut.
import { bandOf, bandsOverlap } from "../../radio/spectrum/index.js";
import { showBand } from "../../rules/findings.js";
import { linkedGroups } from "../../rules/pads.js";
import { lowered, onPad, type PadChange, type Proposal, type Trials } from "../../rules/remedies.js";
import { fixed, listInWords } from "../../study/text.js";
import type { Emission, Finding } from "../../study/types.js";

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

export async function powerRemedies(trials: Trials): Promise<Proposal[]> {
  const emissions = trials.pad.flatMap((station) => station.emissions ?? []);
  const cutting =
    (cut: Set<Emission>) =>
    (hundredths: number): PadChange => ({ emissions: own = [] }) => ({
      emissions: own.map((emission) => (cut.has(emission) ? lowered(emission, hundredths / 100) : emission)),
    });
  const curable = await trials.curableByCut(cutting(new Set(emissions)));
  const proposals: Proposal[] = [];
  for (const { targets, cut } of groupsOf(curable, emissions)) {
    const hundredths = await trials.leastCut(cutting(cut), targets);
    const bands = listInWords([...new Set([...cut].map((emission) => showBand(bandOf(emission)!)))]);
    const message = `Cut the power by ${fixed(hundredths / 100)} dB${cut.size < emissions.length ? ` in ${bands}` : ""}${onPad(trials)}.`;
    proposals.push({
      kind: "reduce-power",
      message,
      reduceDb: hundredths / 100,
      change: cutting(cut)(hundredths),
      targets,
    });
  }
  return proposals.sort((a, b) => b.reduceDb! - a.reduceDb!);
}
