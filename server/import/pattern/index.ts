// An antenna's pattern from a file: one table from 0° to 180° that is under none of the file's cuts.
import { ANY_VALUE } from "../../formats/controls.js";
import { MAX_ROWS } from "../../formats/limits.js";
import type { Reader, Reading } from "../../formats/reading.js";
import { decodeText } from "../../formats/text.js";
import { isGzip, isZip } from "../../formats/zip.js";
import { wrap180 } from "../../geo/geodesy.js";
import { parseAt } from "../../study/errors.js";
import { listInWords, round } from "../../study/text.js";
import { mapColumns } from "../columns.js";
import { squash } from "../headers.js";
import { isAdf, readAdf } from "./adf.js";
import { linesOf, MOST_DBI, parseAngleDeg, parseGainDbi, refuse } from "./cuts.js";
import type { Cut, PatternFile, Point } from "./cuts.js";
import { envelopeOf, reachDeg, STEP_DEG } from "./envelope.js";
import { PATTERN_FIELDS } from "./fields.js";
import { cutsInDb, levelsOf, peakOf, type Levels } from "./levels.js";
import { isMsi, readMsi } from "./msi.js";
import { isNsma, readNsma } from "./nsma.js";
import { readPatternTable } from "./table.js";

const READERS = [
  [isAdf, readAdf],
  [isMsi, readMsi],
  [isNsma, readNsma],
] as const;
const MAX_CUTS = 200;
/** A main beam this far above the level at 0° is surely not at 0°. */
const MISSED_BEAM_DB = 10;
/** What a study's table holds. Deeper nulls are raised to it. */
const LEAST_DB = -150;
const CROSS_POLAR = /cross(?!.?el)|x.?pol|\b(cx|xp|(el)?(h\/?v|v\/?h))\b/i;
/** Spillover can lift a dish's far sidelobes to about isotropic, whatever its nearer ones are. */
const BACK_LOBE_DBI = 0;

async function readFile(bytes: Uint8Array, reading: Reading): Promise<PatternFile> {
  if (isZip(bytes) || isGzip(bytes)) return readPatternTable(bytes, reading);
  const lines = linesOf(decodeText(bytes, (warning) => reading.warnings.push(warning), reading.encoding));
  if (lines.length > MAX_ROWS) refuse(`is over the limit of ${MAX_ROWS} lines`);
  const read = READERS.find(([is]) => is(lines))?.[1];
  if (!read) return readPatternTable(bytes, reading);
  // These formats have no columns, but their options are checked all the same.
  mapColumns({ format: "", headers: [], rows: [] }, PATTERN_FIELDS, reading);
  return read(lines, reading);
}

function defaultOf(reading: Reading, field: string, parse: (text: string) => number): number | undefined {
  const text = Object.entries(reading.defaults ?? {}).find(([name]) => squash(name) === squash(field))?.[1];
  return text?.trim() ? parseAt(`the default for ${reading.how.name(field)}`, text, parse) : undefined;
}

function usableCuts(file: PatternFile, boresightDeg: number, reading: Reading): Cut[] {
  if (file.cuts.length > MAX_CUTS) refuse(`is over the limit of ${MAX_CUTS} cuts`);
  const filled = cutsInDb(file, reading);
  if (filled.length === 0) refuse("has no angles and gains");
  if (!file.isScaleMapped && filled.every(({ name }) => CROSS_POLAR.test(name)))
    refuse("has only cross-polar gains, which lie far under the co-polar ones that are needed");
  const lone = filled.find(({ points }) => points.every(({ angleDeg }) => angleDeg === points[0].angleDeg));
  if (lone) refuse("needs gains at two angles or more", `the ${lone.name}`);
  const turn = ({ angleDeg, valueDb }: Point) => ({ angleDeg: angleDeg - boresightDeg, valueDb });
  return filled.map((cut) => ({ ...cut, points: cut.points.map(turn) }));
}

/** Turning a cut would lower it at some angles, so only the user may ask for that. */
function checkPeaks(cuts: Cut[], envelope: Point[], reading: Reading): void {
  const top = peakOf(envelope);
  const fix = (angleDeg: number) => reading.how.fill("boresightDeg", String(round(wrap180(angleDeg), 3)));
  const peaks = cuts.map(({ name, points }) => ({ name, ...peakOf(points) }));
  if (top.valueDb - envelope[0].valueDb > MISSED_BEAM_DB && envelope[0].angleDeg === 0) {
    const message = `peaks ${top.angleDeg}° from its 0°, where it is ${round(top.valueDb - envelope[0].valueDb, 1)} dB lower. To measure from the peak, ${fix(peakOf(peaks).angleDeg)}; to keep the angles, ${fix(0)}`;
    refuse(message);
  }
  // A cut far under the others is cross-polar, and has its null on the axis.
  const off = peaks.filter(
    ({ angleDeg, valueDb }) =>
      Math.abs(wrap180(angleDeg)) > envelope[0].angleDeg && top.valueDb - valueDb < MISSED_BEAM_DB,
  );
  if (off.length === 0) return;
  const where = listInWords(off.map(({ name, angleDeg }) => `the ${name} peaks at ${round(wrap180(angleDeg), 3)}°`));
  const advice = cuts.length === 1 ? ` If the offset comes from the measurement, ${fix(off[0].angleDeg)}.` : "";
  reading.warnings.push(
    `The peak is not at 0°: ${where}. No cut was turned, so off-axis angles count from the file's 0°.${advice}`,
  );
}

/** Carries a table that starts late back to 0°, and one that stops short on to 180°. */
function extended(envelope: Point[], { isRelative, gainDbi }: Levels, reading: Reading): Point[] {
  const points = [...envelope];
  const [firstDeg, lastDeg] = [points[0].angleDeg, points.at(-1)!.angleDeg];
  const peakDb = isRelative ? 0 : gainDbi;
  if (lastDeg < 180) {
    const isSliver = lastDeg >= 175;
    const fromDeg = isSliver ? 170 : lastDeg / 2;
    const outerDb = peakOf(points.filter(({ angleDeg }) => angleDeg >= fromDeg)).valueDb;
    const valueDb = isRelative || isSliver ? outerDb : Math.max(outerDb, Math.min(BACK_LOBE_DBI, peakDb ?? Infinity));
    if (valueDb > points.at(-1)!.valueDb && lastDeg + 2 * STEP_DEG < 180)
      points.push({ angleDeg: round(lastDeg + STEP_DEG, 6), valueDb });
    points.push({ angleDeg: 180, valueDb });
    const why = valueDb > outerDb ? "to allow for back lobes" : `its highest level from ${fromDeg}° on`;
    reading.warnings.push(
      `The table stops at ${lastDeg}°. From there to 180° it was held at ${round(valueDb, 2)} ${isRelative ? "dB" : "dBi"}, ${why}. That is an assumption: get the whole pattern before filing.`,
    );
  }
  if (firstDeg > 0) {
    reading.warnings.push(`The table starts at ${firstDeg}°, so the peak gain holds up to that angle.`);
    const anglesDeg = firstDeg > STEP_DEG ? [0, round(firstDeg - STEP_DEG, 6)] : [0];
    if (peakDb !== undefined)
      points.unshift(...anglesDeg.map((angleDeg) => ({ angleDeg, valueDb: Math.max(peakDb, envelope[0].valueDb) })));
  }
  return points;
}

/** Up to the next 0.001 dB, past the noise of arithmetic. */
const roundUpDb = (valueDb: number): number => Math.max(LEAST_DB, Math.ceil(valueDb * 1000 - 1e-6) / 1000) + 0;

export const readPattern: Reader<"pattern"> = async (bytes, reading) => {
  const file = await readFile(bytes, reading);
  const givenDbi = defaultOf(reading, "gainDbi", (text) => parseGainDbi(text, "dBi"));
  const boresightDeg = defaultOf(reading, "boresightDeg", parseAngleDeg);
  const gainDbi = file.gainDbi ?? givenDbi;
  if (givenDbi !== undefined && givenDbi !== gainDbi)
    reading.warnings.push(`The file states a peak gain of ${round(gainDbi!, 3)} dBi, so the default was not used.`);
  const cuts = usableCuts(file, boresightDeg ?? 0, reading);
  const reaches = cuts.map(reachDeg);
  const startsOnAxis = reaches.some(([leastDeg]) => leastDeg === 0);
  const levels = levelsOf({ ...file, cuts, gainDbi }, startsOnAxis, reading);
  const envelope = envelopeOf(levels.cuts);
  if (boresightDeg === undefined) checkPeaks(levels.cuts, envelope, reading);
  else reading.notes.push(`Off-axis angles count from the file's ${boresightDeg}°.`);

  const names = listInWords(cuts.map((cut) => `the ${cut.name}`));
  const hasTwoSides = cuts.some(({ points }) => points.some(({ angleDeg }) => angleDeg < 0 || angleDeg > 180));
  const sides = hasTwoSides ? "both sides of " : "";
  if (cuts.length > 1 || hasTwoSides || envelope.length < cuts[0].points.length)
    reading.notes.push(`Kept the highest gain at each off-axis angle, over ${sides}${names}.`);
  const lastDeg = envelope.at(-1)!.angleDeg;
  const short = cuts.flatMap((cut, i) => (reaches[i][1] < lastDeg ? `the ${cut.name} at ${reaches[i][1]}°` : []));
  if (short.length > 0)
    reading.warnings.push(`Not every cut goes all the way, so the others stand in past ${listInWords(short)}.`);

  const points = extended(envelope, levels, reading);
  const offAxisDeg = points.map(({ angleDeg }) => angleDeg);
  const valuesDb = points.map(({ valueDb }) => roundUpDb(valueDb));
  const highestDb = peakOf(points).valueDb;
  if (highestDb >= MOST_DBI || (levels.gainDbi ?? 0) < -10)
    refuse(`peaks at ${round(highestDb, 2)} dBi, as no antenna does; check its columns, and that they are in dB`);
  if (levels.gainDbi === undefined)
    reading.warnings.push(
      `The peak gain is missing. Give it as the antenna's gain, or ${reading.how.fill("gainDbi", ANY_VALUE)}.`,
    );
  const pattern = levels.isRelative ? { offAxisDeg, relativeDb: valuesDb } : { offAxisDeg, gainDbi: valuesDb };
  const data = { pattern, ...(levels.gainDbi !== undefined && { gainDbi: round(levels.gainDbi, 3) }) };
  return { format: file.format, data };
};
