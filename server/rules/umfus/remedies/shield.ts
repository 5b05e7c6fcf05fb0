// The least shielding, over the narrowest range of azimuths.
import { wrap360 } from "../../../geo/geodesy.js";
import { fixed } from "../../../study/text.js";
import type { Finding } from "../../../study/types.js";
import { SHIELD_CAVEAT, shieldedBy, type Sector } from "../../changes.js";
import { onPad, type ChangeAt, type PadChange, type Proposal, type Trials } from "../../remedies.js";
import { UMFUS_BANDS } from "../bands.js";
import { umfusOf } from "../data.js";
import { footprintsIn } from "../footprint.js";
import { likelyOpeningsDeg, WEDGE_DEG } from "./openings.js";

const ALL_ROUND: Sector = { fromDeg: 0, widthDeg: 360 };

const shieldOver = (lossDb: number, sector: Sector): PadChange => shieldedBy([{ ...sector, lossDb }]);

const clears = async (trials: Trials, change: PadChange, targets: Finding[]): Promise<boolean> =>
  (await trials.cleared(change, targets)).length === targets.length;

/** The most degrees that can come off one end. Often that is few, so the trials start small. */
async function mostTrimmed(trials: Trials, widthDeg: number, trimmedBy: ChangeAt, targets: Finding[]): Promise<number> {
  let clearing = 0;
  for (const trimDeg of [1, 8, 64].filter((deg) => deg < widthDeg)) {
    if (!(await clears(trials, trimmedBy(trimDeg), targets)))
      return clearing && trials.bisect(trimDeg, clearing, trimmedBy, targets);
    clearing = trimDeg;
  }
  return trials.bisect(widthDeg, clearing, trimmedBy, targets);
}

async function narrowest(trials: Trials, lossDb: number, targets: Finding[]): Promise<Sector> {
  const context = umfusOf(trials.context);
  const footprints = UMFUS_BANDS.flatMap((band) => footprintsIn(context, band)).filter(({ sites }) =>
    sites.some(({ id }) => trials.pad.some((station) => station.id === id)),
  );
  for (const openDeg of likelyOpeningsDeg(context, footprints, lossDb)) {
    let sector: Sector = { fromDeg: openDeg + WEDGE_DEG, widthDeg: 360 - WEDGE_DEG };
    if (!(await clears(trials, shieldOver(lossDb, sector), targets))) continue;
    for (const isStart of [true, false]) {
      const { fromDeg, widthDeg } = sector;
      const trimmed = (deg: number): Sector => ({ fromDeg: fromDeg + (isStart ? deg : 0), widthDeg: widthDeg - deg });
      sector = trimmed(await mostTrimmed(trials, widthDeg, (deg) => shieldOver(lossDb, trimmed(deg)), targets));
    }
    return sector;
  }
  return ALL_ROUND;
}

/** Up to the next tenth of a dB: no wall is built any finer. */
const lossOf = (hundredths: number): number => Math.ceil(hundredths / 10) / 10;

export async function shieldRemedies(trials: Trials): Promise<Proposal[]> {
  if (!trials.targets.some(({ check }) => check === "umfus-population" || check === "umfus-places")) return [];
  const allRound = (hundredths: number): PadChange => shieldOver(lossOf(hundredths), ALL_ROUND);
  const targets = await trials.curableByCut(allRound);
  if (targets.length === 0) return [];
  const shieldDb = lossOf(await trials.leastCut(allRound, targets));
  const sector = await narrowest(trials, shieldDb, targets);
  const isAllRound = sector === ALL_ROUND;
  const [fromDeg, toDeg] = isAllRound ? [0, 360] : [sector.fromDeg, sector.fromDeg + sector.widthDeg].map(wrap360);
  const where = isAllRound ? "in every direction" : `from azimuth ${fromDeg}° clockwise to ${toDeg}°`;
  const message = `Add ${fixed(shieldDb, 1)} dB of shielding${onPad(trials)}, ${where}. ${SHIELD_CAVEAT}`;
  const change = shieldOver(shieldDb, sector);
  return [{ kind: "shield", message, shieldDb, azimuthDeg: [fromDeg, toDeg], change, targets }];
}
