// 25.208(a) and (b): a space station's PFD at the Earth's surface, in free space.
import { EQUATORIAL_RADIUS_M, RADIANS_PER_DEG } from "../geo/geodesy.js";
import { GSO_RADIUS_M } from "../geo/look-angles.js";
import { AT_LIMIT, spreadingLossDb, toDb } from "../radio/decibels.js";
import { mayUseBand, missingForEirp } from "../radio/inputs.js";
import { maximize } from "../radio/maximize.js";
import { bandOf, EVERY_BAND, overlapMhz, SAME_MHZ, Spectrum, type Band } from "../radio/spectrum.js";
import { highestBetween } from "../radio/tables.js";
import type { Finding } from "../study/report.js";
import type { Satellite } from "../study/schema.js";
import { fixed, listInWords } from "../study/text.js";
import { againstLimit, notApplicable, roundBand, showBand, term, unknown, withMissing } from "./findings.js";
import type { Rule } from "./rule.js";

const CHECK = "space-pfd";

export interface Mask {
  rule: string;
  perMhz: number;
  unit: string;
  /** The limit up to 5°. It rises by half a dB a degree to 25°. */
  lowDbwM2: number;
}

const PER_4_KHZ = { perMhz: 0.004, unit: "dBW/m²/4 kHz" };
const C_MASKS: Mask[] = [{ rule: "25.208(a)", ...PER_4_KHZ, lowDbwM2: -152 }];
/** The text says "the lower of" the two. It is read as: pass both. */
const KU_MASKS: Mask[] = [
  { rule: "25.208(b)(1)", ...PER_4_KHZ, lowDbwM2: -150 },
  { rule: "25.208(b)(2)", perMhz: 1, unit: "dBW/m²/MHz", lowDbwM2: -126 },
];

export const MASKS = [...C_MASKS, ...KU_MASKS];

const MASKED_BANDS: { band: Band; masks: Mask[]; isFor: ("gso" | "ngso")[] }[] = [
  { band: [3650, 4200], masks: C_MASKS, isFor: ["gso", "ngso"] },
  { band: [10_950, 11_200], masks: KU_MASKS, isFor: ["gso"] },
  { band: [11_450, 11_700], masks: KU_MASKS, isFor: ["gso"] },
  { band: [10_700, 11_700], masks: KU_MASKS, isFor: ["ngso"] },
];

export const maskLimit = ({ lowDbwM2 }: Mask, arrivalDeg: number): number =>
  lowDbwM2 + (Math.min(25, Math.max(5, arrivalDeg)) - 5) / 2;

function slantRangeM({ altitudeKm }: Satellite, arrivalDeg: number): number {
  const orbitM = altitudeKm === undefined ? GSO_RADIUS_M : EQUATORIAL_RADIUS_M + 1000 * altitudeKm;
  const arrival = arrivalDeg * RADIANS_PER_DEG;
  return (
    Math.sqrt(orbitM ** 2 - (EQUATORIAL_RADIUS_M * Math.cos(arrival)) ** 2) - EQUATORIAL_RADIUS_M * Math.sin(arrival)
  );
}

const relativeDb = ({ eirpByArrival: table }: Satellite, fromDeg: number, toDeg: number): number =>
  table ? highestBetween(table.arrivalDeg, table.relativeDb, fromDeg, toDeg) : 0;

/** The highest PFD over a range of arrival angles, from a peak EIRP. */
export function downlinkPfd(satellite: Satellite, eirpDbw: number, fromDeg: number, toDeg = fromDeg): number {
  return eirpDbw + relativeDb(satellite, fromDeg, toDeg) - spreadingLossDb(slantRangeM(satellite, toDeg));
}

function judgeMask(satellite: Satellite, spectrum: Spectrum, band: Band, mask: Mask): Finding {
  const { eirpW, windowMhz } = spectrum.worstWindow(band, mask.perMhz);
  const eirpDbw = toDb(eirpW);
  const { angleDeg: arrivalDeg } = maximize({
    fromDeg: 0,
    toDeg: 90,
    bound: (deg, spreadDeg) =>
      downlinkPfd(satellite, eirpDbw, deg - spreadDeg, deg + spreadDeg) - maskLimit(mask, deg - spreadDeg),
    seedsDeg: [5, 25, ...(satellite.eirpByArrival?.arrivalDeg ?? [])],
    threshold: AT_LIMIT,
  });
  const value = downlinkPfd(satellite, eirpDbw, arrivalDeg);
  const lead = `The PFD is ${fixed(value)} ${mask.unit} at its worst arrival angle, ${fixed(arrivalDeg, 1)}°`;
  const verdict = againstLimit(lead, value, maskLimit(mask, arrivalDeg), mask.unit);
  const assumption = satellite.eirpByArrival
    ? ""
    : " With no eirpByArrival table, the peak EIRP is used at every angle.";
  const rangeM = slantRangeM(satellite, arrivalDeg);
  const terms = [
    term("Peak EIRP in the window", eirpDbw, "dBW"),
    term("Arrival angle", arrivalDeg, "°"),
    term("EIRP there, relative to the peak", relativeDb(satellite, arrivalDeg, arrivalDeg), "dB"),
    term("Slant range", rangeM / 1000, "km"),
    term("Spreading loss", spreadingLossDb(rangeM), "dB"),
  ];
  const heading = { rule: mask.rule, check: CHECK, subject: satellite.id, band };
  return { ...heading, ...verdict, message: verdict.message + assumption, windowMhz: roundBand(windowMhz), terms };
}

function judge(satellite: Satellite): Finding[] {
  const { id, lonDeg, altitudeKm, downlinks: emissions = [] } = satellite;
  const heading = { rule: "25.208(a), (b)", check: CHECK, subject: id };
  const missingIn = (band: Band): string[] =>
    missingForEirp({ emissions }, band).map((key) => key.replace("emissions", "downlinks"));
  if (lonDeg === undefined && altitudeKm === undefined) return [unknown(heading, ["lonDeg or altitudeKm"])];
  if (emissions.length === 0) return [unknown(heading, missingIn(EVERY_BAND))];

  const spectrum = new Spectrum(emissions);
  const covered = MASKED_BANDS.filter(({ isFor }) => isFor.includes(altitudeKm === undefined ? "gso" : "ngso"));
  const findings = covered
    .filter(({ band }) => mayUseBand({ emissions }, band))
    .map(({ band, masks }) => {
      if (spectrum.eirpW(...band) === 0) return unknown({ ...heading, band }, missingIn(band));
      const judged = masks.map((mask) => judgeMask(satellite, spectrum, band, mask));
      const worst = judged.reduce((a, b) => (b.marginDb! < a.marginDb! || (b.reduceDb && !a.reduceDb) ? b : a));
      return withMissing(worst, missingIn(band));
    });

  const coveredMhz = (emitted: Band): number =>
    covered.reduce((sum, { band }) => sum + Math.max(0, overlapMhz(emitted, band)), 0);
  const uncovered = emissions.map(bandOf).filter((band) => band && band[1] - band[0] - coveredMhz(band) > SAME_MHZ);
  if (uncovered.length === 0) return findings;
  const message =
    `All or part of ${listInWords([...new Set(uncovered.map((band) => showBand(band!)))])} is not covered by 25.208(a) or (b)` +
    " for this kind of orbit, and was not checked. A later paragraph of 25.208 may limit it.";
  return [...findings, { ...notApplicable(heading, message), caution: true }];
}

export const spacePfd: Rule = { findings: ({ study }) => (study.satellites ?? []).flatMap(judge) };
