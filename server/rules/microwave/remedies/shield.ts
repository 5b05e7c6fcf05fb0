// The shielding, azimuth by azimuth, that clears the links. A shield lowers a level by just its own loss.
import { wrap360 } from "../../../geo/geodesy.js";
import { allOf, fixed, sentences } from "../../../study/text.js";
import type { Finding } from "../../../study/types.js";
import { SHIELD_CAVEAT, shieldedBy, type Shield } from "../../changes.js";
import { onPad, UTMOST_CUT, type Proposal, type Trials } from "../../remedies.js";
import { FROM_LINK, isLinkCheck } from "../ends.js";

/** A shield reaches this far to each side of the link that it is for. */
const HALF_WIDTH_DEG = 5;

/** Up to the next tenth of a dB. A margin is rounded, so one that is on a tenth takes the next. */
const lossNeededDb = ({ marginDb }: Finding): number => (Math.floor(-10 * marginDb!) + 1) / 10;

/** The worst link first, so that any shield that is already in a link's way is deep enough for it. */
function shieldsFor(targets: Finding[]): Shield[] {
  const shields: Shield[] = [];
  for (const target of targets.toSorted((a, b) => a.marginDb! - b.marginDb!)) {
    const azimuthDeg = target.azimuthDeg!;
    if (shields.some(({ fromDeg, widthDeg }) => wrap360(azimuthDeg - fromDeg) <= widthDeg)) continue;
    const fromDeg = wrap360(Math.round(azimuthDeg) - HALF_WIDTH_DEG);
    shields.push({ fromDeg, widthDeg: 2 * HALF_WIDTH_DEG, lossDb: lossNeededDb(target) });
  }
  return shields;
}

async function proposalFor(trials: Trials, wanted: Finding[], purpose?: string): Promise<Proposal[]> {
  const shields = shieldsFor(wanted);
  const change = shieldedBy(shields);
  const targets = await trials.cleared(change, wanted);
  if (targets.length === 0) return [];
  const sectors = shields.map(({ fromDeg, widthDeg, lossDb }) => ({
    azimuthDeg: [fromDeg, wrap360(fromDeg + widthDeg)] as [number, number],
    shieldDb: lossDb,
  }));
  const named = sectors.map(
    ({ azimuthDeg: [from, to], shieldDb }) => `${fixed(shieldDb, 1)} dB from ${from}° to ${to}°`,
  );
  const message = sentences(purpose, `Add shielding${onPad(trials)}, by azimuth: ${allOf(named)}.`, SHIELD_CAVEAT);
  return [{ kind: "shield", message, ...sectors[0], sectors, change, targets }];
}

export async function shieldRemedies(trials: Trials): Promise<Proposal[]> {
  const over = trials.targets.filter((each) => isLinkCheck(each.check) && lossNeededDb(each) <= UTMOST_CUT / 100);
  if (over.length === 0) return [];
  const received = over.filter(({ check }) => check === FROM_LINK);
  const isBothWays = received.length > 0 && received.length < over.length;
  const rest = "This clears what a power cut leaves: the interference from links.";
  return [...(await proposalFor(trials, over)), ...(isBothWays ? await proposalFor(trials, received, rest) : [])];
}
