// What a file's numbers measure. Files misdeclare it, so the numbers themselves are asked too.
import type { Reading } from "../../formats/reading.js";
import { wrap180 } from "../../geo/geodesy.js";
import { InputError } from "../../study/errors.js";
import { round } from "../../study/text.js";
import { DIPOLE_DBI, type Cut, type PatternFile, type Point } from "./cuts.js";

/** A peak within this of 0 is that of a relative table. */
const NEAR_ZERO_DB = 0.5;
/** A table's peak and a stated gain that differ by no more than this agree. */
const AGREE_DB = 1;
/** A peak over this is not relative. */
const CLEARLY_ABSOLUTE_DB = 3;

export interface Levels {
  /** In dBi, or relative to the peak if `isRelative`. */
  cuts: Cut[];
  isRelative: boolean;
  gainDbi?: number;
}

export const peakOf = (points: Point[]): Point =>
  points.reduce((a, b) => (b.valueDb > a.valueDb || (b.valueDb === a.valueDb && isNearer(b, a)) ? b : a));
const isNearer = (a: Point, b: Point): boolean => Math.abs(wrap180(a.angleDeg)) < Math.abs(wrap180(b.angleDeg));
const highestDb = (cuts: Cut[]): number => Math.max(...cuts.map((cut) => peakOf(cut.points).valueDb));
const changed = (cut: Cut, change: (valueDb: number) => number): Cut => ({
  ...cut,
  points: cut.points.map(({ angleDeg, valueDb }) => ({ angleDeg, valueDb: change(valueDb) })),
});
const raised = (cuts: Cut[], byDb: number): Cut[] => cuts.map((cut) => changed(cut, (valueDb) => valueDb + byDb));
const negated = (cut: Cut): Cut => changed(cut, (valueDb) => -valueDb);
const show = (valueDb: number): number => round(valueDb, 3);

/** Turns dBd into dBi, and losses into relative gains. */
function asGains(cut: Cut, { isScaleMapped }: PatternFile, reading: Reading): Cut {
  if (cut.scale === "dBd") {
    reading.notes.push(`Added ${DIPOLE_DBI} dB to the ${cut.name}, which is in dBd.`);
    return { ...raised([cut], DIPOLE_DBI)[0], scale: "dBi" };
  }
  const [mostDb, leastDb] = [highestDb([cut]), -highestDb([negated(cut)])];
  // Some writers give a loss its minus sign.
  if (cut.scale === "loss") return { ...(mostDb <= 0 ? cut : negated(cut)), scale: "relative" };
  if (cut.scale === "dBi" || isScaleMapped || leastDb < -NEAR_ZERO_DB) return cut;
  const axisDb = cut.points.reduce((a, b) => (isNearer(b, a) ? b : a)).valueDb;
  if (mostDb > CLEARLY_ABSOLUTE_DB && axisDb - leastDb < (mostDb - leastDb) / 4) {
    reading.notes.push(
      `The ${cut.name} is lowest on the axis and rises from there, so it was read as dB below the peak.`,
    );
    return { ...negated(cut), scale: "relative" };
  }
  if (leastDb >= 0 && mostDb === 1) {
    throw new InputError({ field: `the ${cut.name}`, message: "runs from 0 to 1, as a ratio does; convert it to dB" });
  }
  return cut;
}

function fromAbsolute(cuts: Cut[], gainDbi: number | undefined, startsOnAxis: boolean, reading: Reading): Levels {
  const peakDbi = highestDb(cuts);
  if (gainDbi === undefined) return { cuts, isRelative: false, gainDbi: startsOnAxis ? peakDbi : undefined };
  const both = `The table peaks at ${show(peakDbi)} dBi, but the peak gain is given as ${show(gainDbi)} dBi.`;
  if (startsOnAxis && gainDbi - peakDbi > AGREE_DB) {
    reading.warnings.push(
      `${both} The table was raised by ${show(gainDbi - peakDbi)} dB to match, which is the cautious reading.`,
    );
    return { cuts: raised(cuts, gainDbi - peakDbi), isRelative: false, gainDbi };
  }
  if (peakDbi - gainDbi > AGREE_DB) reading.warnings.push(`${both} Both were kept; check which is right.`);
  return { cuts, isRelative: false, gainDbi };
}

function fromRelative(cuts: Cut[], gainDbi: number | undefined, startsOnAxis: boolean, reading: Reading): Levels {
  const peakDb = highestDb(cuts);
  // A table that starts off the axis does not hold its own peak.
  const isLow = startsOnAxis && peakDb < (gainDbi === undefined ? 0 : -NEAR_ZERO_DB);
  const shiftDb = isLow || (peakDb > 0 && gainDbi === undefined) ? -peakDb : 0;
  if (shiftDb !== 0)
    reading.notes.push(
      `The highest value, ${show(peakDb)} dB, was taken as the peak, and the others as relative to it.`,
    );
  else if (peakDb > 0)
    reading.warnings.push(`The relative values reach ${show(peakDb)} dB above the peak gain, and were kept so.`);
  if (gainDbi === undefined) return { cuts: raised(cuts, shiftDb), isRelative: true };
  reading.notes.push(`The values are relative to the peak, so its gain of ${show(gainDbi)} dBi was added to each.`);
  return { cuts: raised(cuts, shiftDb + gainDbi), isRelative: false, gainDbi };
}

export function levelsOf(
  file: PatternFile,
  gainDbi: number | undefined,
  startsOnAxis: boolean,
  reading: Reading,
): Levels {
  let cuts = file.cuts.map((cut) => asGains(cut, file, reading));
  const absolute = cuts.filter((cut) => cut.scale === "dBi");
  if (absolute.length > 0 && absolute.length < cuts.length) {
    const peakDbi = gainDbi ?? highestDb(absolute);
    cuts = cuts.map((cut) => {
      if (cut.scale === "dBi" || highestDb([cut]) > CLEARLY_ABSOLUTE_DB) return cut;
      reading.notes.push(`The ${cut.name} was read as relative to the peak of ${show(peakDbi)} dBi.`);
      return raised([cut], peakDbi)[0];
    });
  }
  const peakDb = highestDb(cuts);
  const declared = absolute.length > 0 ? "dBi" : cuts.find((cut) => cut.scale)?.scale;
  let isAbsolute = declared === "dBi";
  if (declared === undefined) {
    isAbsolute = peakDb > CLEARLY_ABSOLUTE_DB;
    const said = `The file does not say whether its values are dBi or relative. They peak at ${show(peakDb)}, so they were read as ${isAbsolute ? "dBi" : "relative"}.`;
    (startsOnAxis ? reading.notes : reading.warnings).push(said);
  } else if (declared === "dBi" && !file.isScaleMapped) {
    if (startsOnAxis && Math.abs(peakDb) <= NEAR_ZERO_DB && (gainDbi ?? Infinity) > CLEARLY_ABSOLUTE_DB) {
      isAbsolute = false;
      reading.warnings.push(
        `The file declares absolute gains, but they peak at ${show(peakDb)}, so they were read as relative to the peak.`,
      );
    }
  } else if (!file.isScaleMapped) {
    const isStatedGain = gainDbi !== undefined && peakDb > AGREE_DB && Math.abs(peakDb - gainDbi) <= AGREE_DB;
    isAbsolute = isStatedGain || peakDb > CLEARLY_ABSOLUTE_DB;
    if (isAbsolute) {
      reading.warnings.push(
        `The file declares relative gains, but they peak at ${show(peakDb)}, so they were read as absolute, in dBi, and the peak gain was not added.`,
      );
    }
  }
  return (isAbsolute ? fromAbsolute : fromRelative)(cuts, gainDbi, startsOnAxis, reading);
}
