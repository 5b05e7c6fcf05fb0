// 25.208(a) to (d): a space station's PFD at the Earth's surface, in free space.
import { EQUATORIAL_RADIUS_M, RADIANS_PER_DEG } from "../../geo/geodesy.js";
import { GSO_RADIUS_M } from "../../geo/look-angles.js";
import { AT_LIMIT, spreadingLossDb, toDb } from "../../radio/decibels.js";
import { mayUseBand, missingForEirp, usesBand } from "../../radio/inputs.js";
import { maximize } from "../../radio/maximize.js";
import { bandOf, EVERY_BAND, Spectrum, type Band } from "../../radio/spectrum/index.js";
import { highestBetween } from "../../radio/tables.js";
import { eitherNeed } from "../../study/needs.js";
import { decimal, fixed } from "../../study/text.js";
import type { Edition, Emission, Finding, Plot, Satellite } from "../../study/types.js";
import { partsOutside } from "../bands.js";
import { assumedOfEmissions } from "../conditions/station-defaults.js";
import type { RuleContext } from "../context.js";
import { seriesOf, steps } from "../drawing/series.js";
import {
  againstLimit,
  missingCounts,
  notApplicable,
  roundBand,
  showBands,
  term,
  unknown,
  unlessOneCarrierPasses,
  withMissing,
  withOneCarrier,
} from "../findings.js";
import type { Rule } from "../rule.js";

const CHECK = "space-pfd";

export interface Mask {
  rule: string;
  perMhz: number;
  unit: string;
  /** The limit up to 5°. It rises by half a dB a degree to 25°. */
  lowDbwM2: number;
  /** Set for a limit on all the power in the band, which is the same at every angle. */
  isTotal?: true;
}

const PER_4_KHZ = { perMhz: 0.004, unit: "dBW/m²/4 kHz" };
const C_MASKS: Mask[] = [{ rule: "25.208(a)", ...PER_4_KHZ, lowDbwM2: -152 }];
/** The text says "the lower of" the two. It is read as: pass both. */
const KU_MASKS: Mask[] = [
  { rule: "25.208(b)(1)", ...PER_4_KHZ, lowDbwM2: -150 },
  { rule: "25.208(b)(2)", perMhz: 1, unit: "dBW/m²/MHz", lowDbwM2: -126 },
];

const KA_MASKS: Mask[] = [{ rule: "25.208(c)", perMhz: 1, unit: "dBW/m²/MHz", lowDbwM2: -115 }];
/** The rule allows 3 dB more for 5% of the time. It is judged without that. */
const PASSIVE_BAND_MASKS: Mask[] = [
  { rule: "25.208(d)", perMhz: 200, unit: "dBW/m²/200 MHz", lowDbwM2: -95, isTotal: true },
];

export const MASKS = [...C_MASKS, ...KU_MASKS, ...KA_MASKS, ...PASSIVE_BAND_MASKS];
const checkOf = ({ isTotal }: Mask): string => (isTotal ? "space-pfd-18600" : CHECK);

interface MaskedBand {
  band: Band;
  masks: Mask[];
  /** The default is any orbit. */
  orbit?: "gso" | "ngso";
}

const IN_BOTH_EDITIONS: MaskedBand[] = [
  { band: [3650, 4200], masks: C_MASKS },
  { band: [10_950, 11_200], masks: KU_MASKS, orbit: "gso" },
  { band: [11_450, 11_700], masks: KU_MASKS, orbit: "gso" },
  { band: [10_700, 11_700], masks: KU_MASKS, orbit: "ngso" },
  { band: [18_600, 18_800], masks: PASSIVE_BAND_MASKS },
  { band: [22_550, 23_550], masks: KA_MASKS },
  { band: [24_450, 24_750], masks: KA_MASKS },
];

const MASKED_BANDS: Record<Edition, MaskedBand[]> = {
  "2010": [
    ...IN_BOTH_EDITIONS,
    { band: [17_700, 17_800], masks: KA_MASKS },
    { band: [18_300, 18_800], masks: KA_MASKS },
    { band: [19_300, 19_700], masks: KA_MASKS },
  ],
  "2024": [...IN_BOTH_EDITIONS, { band: [17_700, 19_700], masks: KA_MASKS, orbit: "gso" }],
};

/** Unconfirmed: 25.208 has no mask for a geostationary satellite here. Other sections limit it. */
const UNMASKED_GSO_BANDS: Band[] = [
  [11_700, 12_700],
  [19_700, 20_200],
];

export const maskLimit = ({ lowDbwM2, isTotal }: Mask, arrivalDeg: number): number =>
  isTotal ? lowDbwM2 : lowDbwM2 + (Math.min(25, Math.max(5, arrivalDeg)) - 5) / 2;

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

function judgeMask(satellite: Satellite, emissions: Emission[], band: Band, mask: Mask): Finding {
  const { eirpW, windowMhz } = new Spectrum(emissions).worstWindow(band, mask.perMhz);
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
  const lead = `The PFD is ${decimal(value)} ${mask.unit} at its worst arrival angle, ${fixed(arrivalDeg, 1)}°`;
  const verdict = againstLimit(lead, value, maskLimit(mask, arrivalDeg), mask.unit);
  const assumption = satellite.eirpByArrival ? "" : " The peak EIRP is used at every arrival angle.";
  const rangeM = slantRangeM(satellite, arrivalDeg);
  const terms = [
    term("Peak EIRP in the window", eirpDbw, "dBW"),
    term("Arrival angle", arrivalDeg, "°"),
    term("EIRP there, relative to the peak", relativeDb(satellite, arrivalDeg, arrivalDeg), "dB"),
    term("Slant range", rangeM / 1000, "km"),
    term("Spreading loss", spreadingLossDb(rangeM), "dB"),
  ];
  const heading = { rule: mask.rule, check: checkOf(mask), subject: satellite.id, band };
  return { ...heading, ...verdict, message: verdict.message + assumption, windowMhz: roundBand(windowMhz), terms };
}

const missingIn = (emissions: Emission[], band: Band) => missingForEirp({ emissions }, band, "downlinks");

function judgeBand(satellite: Satellite, { band, masks }: MaskedBand): Finding {
  const { id, downlinks = [] } = satellite;
  if (new Spectrum(downlinks).eirpW(...band) === 0)
    return unknown({ rule: masks[0].rule, check: checkOf(masks[0]), subject: id, band }, missingIn(downlinks, band));
  const judged = masks.map((mask) =>
    unlessOneCarrierPasses(
      judgeMask(satellite, downlinks, band, mask),
      mask.isTotal ? missingCounts(downlinks, band, "downlinks") : [],
      () => judgeMask(satellite, withOneCarrier(downlinks), band, mask),
    ),
  );
  const worst = judged.reduce((a, b) => (b.marginDb! < a.marginDb! || (b.reduceDb && !a.reduceDb) ? b : a));
  return withMissing(worst, missingIn(downlinks, band));
}

const unmaskedBandsOf = ({ altitudeKm, downlinks: emissions }: Satellite): Band[] =>
  altitudeKm === undefined ? UNMASKED_GSO_BANDS.filter((band) => usesBand({ emissions }, band)) : [];

function judge(satellite: Satellite, edition: Edition): Finding[] {
  const { id, lonDeg, altitudeKm, downlinks: emissions = [] } = satellite;
  const heading = { rule: "25.208", check: CHECK, subject: id };
  if (lonDeg === undefined && altitudeKm === undefined)
    return [unknown(heading, [eitherNeed("lonDeg", "altitudeKm", "the satellite's longitude or altitude")])];
  if (emissions.length === 0) return [unknown(heading, missingIn(emissions, EVERY_BAND))];

  const ownOrbit = altitudeKm === undefined ? "gso" : "ngso";
  const masked = MASKED_BANDS[edition].filter(({ orbit = ownOrbit }) => orbit === ownOrbit);
  const findings = masked
    .filter(({ band }) => mayUseBand({ emissions }, band))
    .map((each) => judgeBand(satellite, each));

  // Paragraph (d) comes on top of another mask, so by itself it does not cover a band.
  const unmasked = unmaskedBandsOf(satellite);
  const known = [...masked.filter(({ masks }) => !masks[0].isTotal).map(({ band }) => band), ...unmasked];
  const unheld = emissions.flatMap((emission) => (bandOf(emission) ? partsOutside(bandOf(emission)!, known) : []));
  if (unheld.length > 0) {
    const message = `The downlinks in ${showBands(unheld)} were not checked, since no limit is held for this kind of orbit there.`;
    const todo = "Check 25.208, 25.140 and 25.146 by other means.";
    findings.push({ ...heading, status: "unknown", message, todo });
  } else if (unmasked.length > 0) {
    const message = `25.208 has no mask for a geostationary satellite in ${showBands(unmasked)}.`;
    findings.push({
      ...notApplicable(heading, message),
      todo: "Check the limits that other sections set.",
      caution: true,
    });
  }
  return findings.length > 0 ? findings : [unknown(heading, missingIn(emissions, EVERY_BAND))];
}

function plots({ study }: RuleContext, { rule, subject, windowMhz }: Finding): Plot[] {
  const satellite = study.satellites!.find(({ id }) => id === subject)!;
  const mask = MASKS.find((each) => each.rule === rule);
  if (!mask || !windowMhz) return [];
  const eirpDbw = toDb(new Spectrum(satellite.downlinks ?? []).eirpW(...windowMhz));
  const anglesDeg = [...steps(0, 90, 180), ...(satellite.eirpByArrival?.arrivalDeg ?? [])];
  const series = [
    seriesOf("PFD", "main", anglesDeg, (deg) => downlinkPfd(satellite, eirpDbw, deg)),
    seriesOf("Mask", "limit", [0, 5, 25, 90], (deg) => maskLimit(mask, deg)),
  ];
  return [
    {
      kind: "downlink",
      title: `Downlink PFD of ${satellite.id}`,
      xLabel: "Arrival angle, °",
      yLabel: mask.unit,
      series,
    },
  ];
}

export const spacePfd: Rule = {
  checks: { "space-pfd": { title: "Downlink PFD" }, "space-pfd-18600": { title: "Downlink PFD in 18.6–18.8 GHz" } },
  readings: {
    "space-pfd":
      "Each satellite is checked alone, in free space, on a sphere of 6,378.137 km, against 25.208(a), (b) and (c). Where the rule has two masks, both must be met. A downlink whose limit is not held is unknown.",
    "space-pfd-18600":
      "The power in the whole 200 MHz is held to −95 dBW/m², without the 3 dB that the rule allows for 5% of the time.",
  },
  views: () => Promise.resolve({ plots }),
  findings: ({ study, edition }) => (study.satellites ?? []).flatMap((satellite) => judge(satellite, edition)),
  assumptions: ({ study }) =>
    assumedOfEmissions((study.satellites ?? []).map(({ id, downlinks }) => ({ id, emissions: downlinks }))),
  notChecked({ study: { satellites = [] } }) {
    const unmasked = satellites.flatMap(unmaskedBandsOf);
    return [
      unmasked.length > 0 && { rule: "25.140", what: `The limits on downlinks in ${showBands(unmasked)}` },
      satellites.some(({ altitudeKm }) => altitudeKm !== undefined) && {
        rule: "25.146",
        what: "The limits on the sum of a non-geostationary system's satellites",
      },
    ].filter((duty) => duty !== false);
  },
};
