// What a file's numbers measure. Files misdeclare it, so the numbers themselves are asked too.
import { ANY_UNIT } from "../../formats/controls.js";
import type { Reading } from "../../formats/reading.js";
import { wrap180 } from "../../geo/geodesy.js";
import { round } from "../../study/text.js";
import { DIPOLE_DBI, MOST_DBI, refuse, type Cut, type PatternFile, type Point } from "./cuts.js";

/** A peak within this of 0 is that of a relative table. */
const NEAR_ZERO_DB = 0.5;
/** A table's peak and a stated gain that differ by no more than this agree. */
const AGREE_DB = 1;
/** A peak over this is not relative. */
const CLEARLY_ABSOLUTE_DB = 3;
const NULL_DB = -200;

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

/** Refuses values that make no sense as gains in dB, unless the user gave their scale. */
function checkSense({ name, header = name, scale, points }: Cut, isAlone: boolean, { how }: Reading): void {
  const values = [...new Set(points.map(({ valueDb }) => valueDb))].sort((a, b) => a - b);
  const [least, most, isDb] = [values[0], values.at(-1)!, /db/i.test(name) || scale === "dBi"];
  if (!(least >= 0)) return;
  if (!isAlone && !isDb && !scale && values.length <= Math.max(1, points.length / 8))
    refuse(`hardly varies, as a cut's phi does. Give its unit, or ${how.map([header, "ignore"])}`, `the ${name}`);
  // A directional antenna is under isotropic somewhere, so a whole cut in dBi has values under 0.
  const isWhole = least > 0 && points.some(({ angleDeg }) => Math.abs(wrap180(angleDeg)) >= 90);
  const isWide = most / (least || values[1]) >= (isDb ? 1000 : isWhole ? 10 : 100);
  const isFraction = most === 1 || (!isDb && most > 0 && (most < 1 || most >= MOST_DBI));
  if (isWide || isFraction || (!isDb && /%|percent|linear|\bratio/i.test(name))) {
    const fix = `${how.map([header, "gainDbi", ANY_UNIT])}; the unit is field, power, ratio (to isotropic) or dBi`;
    refuse(`runs from ${least} to ${most}, as a ratio or a percent does; convert it to dB, or ${fix}`, `the ${name}`);
  }
}

/** Puts a cut in dB, with dBd as dBi and a loss as a relative gain. */
function asGains(cut: Cut, { cuts, isScaleMapped }: PatternFile, reading: Reading): Cut {
  const [mostDb, leastDb] = [highestDb([cut]), -highestDb([negated(cut)])];
  const said = (how: string) => reading.notes.push(`The ${cut.name} was read as ${how}.`);
  if (cut.scale === "ratio" || cut.scale === "power" || cut.scale === "field") {
    if (leastDb < 0) refuse(`has values under 0, which a ${cut.scale} has not; say if they are dB`, `the ${cut.name}`);
    const perDecadeDb = cut.scale === "field" ? 20 : 10;
    said(`a ${cut.scale}, and converted to dB as ${perDecadeDb} log10`);
    const scale = cut.scale === "ratio" ? "dBi" : "level";
    return { ...changed(cut, (value) => perDecadeDb * Math.log10(value)), scale };
  }
  if (cut.scale === "dBd") {
    said(`dBd, so ${DIPOLE_DBI} dB was added`);
    return { ...raised([cut], DIPOLE_DBI)[0], scale: "dBi" };
  }
  // Some writers give a loss its minus sign.
  if (cut.scale === "loss") return { ...(mostDb <= 0 ? cut : negated(cut)), scale: "relative" };
  if (isScaleMapped || cut.scale === "level" || leastDb < -NEAR_ZERO_DB) return cut;
  const axisDb = cut.points.reduce((a, b) => (isNearer(b, a) ? b : a)).valueDb;
  const rises = cut.scale !== "dBi" && mostDb > CLEARLY_ABSOLUTE_DB && axisDb - leastDb < (mostDb - leastDb) / 4;
  if (rises) said("dB below the peak, since it is lowest on the axis");
  else checkSense(cut, cuts.length === 1, reading);
  return rises ? { ...negated(cut), scale: "relative" } : cut;
}

/** The cuts in dB. A line drawn down to a perfect null would hide the lobes beside it, so those are left out. */
export function cutsInDb(file: PatternFile, reading: Reading): Cut[] {
  const all = file.cuts.filter(({ points }) => points.length > 0).map((cut) => asGains(cut, file, reading));
  const cuts = all.map((cut) => ({ ...cut, points: cut.points.filter(({ valueDb }) => valueDb > NULL_DB) }));
  if (cuts.some(({ points }, i) => points.length < all[i].points.length))
    reading.warnings.push(`Points of zero, or of ${NULL_DB} dB or less, were left out as nulls or missing values.`);
  const filled = cuts.filter(({ points }) => points.length > 0);
  const peakDb = highestDb(filled.filter(({ scale }) => scale === "level"));
  return filled.map((cut) => (cut.scale === "level" ? { ...raised([cut], -peakDb)[0], scale: "relative" } : cut));
}

function fromAbsolute(cuts: Cut[], gainDbi: number | undefined, startsOnAxis: boolean, reading: Reading): Levels {
  const peakDbi = highestDb(cuts);
  if (gainDbi === undefined) return { cuts, isRelative: false, gainDbi: startsOnAxis ? peakDbi : undefined };
  const both = `The table peaks at ${show(peakDbi)} dBi, but the peak gain is given as ${show(gainDbi)} dBi.`;
  if (startsOnAxis && gainDbi - peakDbi > AGREE_DB) {
    reading.warnings.push(`${both} To be cautious, the table was raised by ${show(gainDbi - peakDbi)} dB to match.`);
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
  if (shiftDb !== 0) reading.notes.push(`The highest value, ${show(peakDb)} dB, was taken as the peak.`);
  else if (peakDb > 0)
    reading.warnings.push(`The relative values reach ${show(peakDb)} dB above the peak gain, and were kept so.`);
  if (gainDbi === undefined) return { cuts: raised(cuts, shiftDb), isRelative: true };
  reading.notes.push(`The values are relative to the peak, so its gain of ${show(gainDbi)} dBi was added to each.`);
  return { cuts: raised(cuts, shiftDb + gainDbi), isRelative: false, gainDbi };
}

export function levelsOf(file: PatternFile, startsOnAxis: boolean, reading: Reading): Levels {
  const { gainDbi } = file;
  let { cuts } = file;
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
  } else if (!file.isScaleMapped) {
    const isStatedGain = gainDbi !== undefined && peakDb > AGREE_DB && Math.abs(peakDb - gainDbi) <= AGREE_DB;
    const isNormalized =
      startsOnAxis && Math.abs(peakDb) <= NEAR_ZERO_DB && (gainDbi ?? Infinity) > CLEARLY_ABSOLUTE_DB;
    if (isAbsolute ? isNormalized : isStatedGain || peakDb > CLEARLY_ABSOLUTE_DB) {
      const [was, is] = isAbsolute ? ["absolute", "relative to the peak"] : ["relative", "absolute, in dBi"];
      reading.warnings.push(`The file declares ${was} gains, but they peak at ${show(peakDb)}, so were read as ${is}.`);
      isAbsolute = !isAbsolute;
    }
  }
  return (isAbsolute ? fromAbsolute : fromRelative)(cuts, gainDbi, startsOnAxis, reading);
}
