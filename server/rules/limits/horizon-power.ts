// EIRP toward the horizon, against a limit that may depend on the horizon's elevation.
import { AT_LIMIT, toDb } from "../../radio/decibels.js";
import { maximize } from "../../radio/maximize.js";
import type { Site, Transmitter } from "../../radio/site.js";
import { clipBand, type Band, type SpectrumWindow } from "../../radio/spectrum/index.js";
import { decimal, fixed, round } from "../../study/text.js";
import type { AzimuthRow, Finding } from "../../study/types.js";
import {
  againstLimit,
  gainNotes,
  missingCounts,
  pointOf,
  roundBand,
  term,
  unknown,
  unlessOneCarrierPasses,
  withMissing,
  withOneCarrier,
} from "../findings.js";
import type { Heading } from "../findings.js";

export interface HorizonLimit {
  rule: string;
  check: string;
  band: Band;
  /** The reference bandwidth. Without one, the limit is on all the power in the band. */
  perMhz?: number;
  unit: string;
  /** It never falls as the horizon rises. Infinity is no limit. */
  limitAt: (horizonDeg: number) => number;
  /** Whether the finding has the table by azimuth. */
  isTabled?: boolean;
}

const TABLE_STEP_DEG = 5;
const TABLE_AZIMUTHS_DEG = Array.from({ length: 360 / TABLE_STEP_DEG }, (_, i) => i * TABLE_STEP_DEG);

/** Where no azimuth is worse than another, to name one would mislead. */
const isSameAllAround = ({ site, horizonGain }: Transmitter, worstDbi: number): boolean =>
  site.horizon.isLevel && TABLE_AZIMUTHS_DEG.every((deg) => Math.abs(horizonGain.gainDbi(deg) - worstDbi) < 0.005);

interface Worst extends SpectrumWindow {
  transmitter: Transmitter;
  feedDbw: number;
  azimuthDeg: number;
  excessDb: number;
}

function worstWindow({ site, band }: Transmitter, limit: HorizonLimit): SpectrumWindow {
  const { perMhz } = limit;
  if (!perMhz) return { eirpW: site.spectrum.eirpW(...band), windowMhz: band };
  // An emission that straddles a change of envelope counts whole under both.
  const reachMhz = (edgeMhz: number): number =>
    site.spectrum.bands.some(([lowMhz, highMhz]) => lowMhz < edgeMhz && edgeMhz < highMhz) ? perMhz : 0;
  return site.spectrum.worstWindow(
    clipBand([band[0] - reachMhz(band[0]), band[1] + reachMhz(band[1])], limit.band),
    perMhz,
  );
}

function worstOf(transmitter: Transmitter, limit: HorizonLimit): Worst {
  const { site, horizonGain: gain, peakGainDbi } = transmitter;
  const window = worstWindow(transmitter, limit);
  const feedDbw = toDb(window.eirpW) + site.powerControlDb - peakGainDbi;
  const { angleDeg, value } = maximize({
    fromDeg: 0,
    toDeg: 360,
    bound: (azimuthDeg, spreadDeg) =>
      feedDbw + gain.boundDbi(azimuthDeg, spreadDeg) - limit.limitAt(site.horizon.lowestNearDeg(azimuthDeg, spreadDeg)),
    seedsDeg: gain.likelyPeaksDeg,
    threshold: AT_LIMIT,
  });
  return { ...window, transmitter, feedDbw, azimuthDeg: angleDeg, excessDb: value };
}

function tableOf({ transmitter, feedDbw, azimuthDeg: worstDeg }: Worst, { limitAt }: HorizonLimit): AzimuthRow[] {
  const azimuthsDeg = [...new Set([...TABLE_AZIMUTHS_DEG, worstDeg % 360])].sort((a, b) => a - b);
  return azimuthsDeg.map((azimuthDeg) => {
    const { horizonDeg, offAxisDeg, gainDbi } = transmitter.horizonGain.explain(azimuthDeg);
    return {
      azimuthDeg: round(azimuthDeg, 3),
      horizonDeg: round(horizonDeg, 3),
      offAxisDeg: round(offAxisDeg, 3),
      gainDbi: round(gainDbi, 3),
      value: round(feedDbw + gainDbi, 3),
      limit: limitAt(horizonDeg) === Infinity ? undefined : round(limitAt(horizonDeg), 3),
    };
  });
}

function judgeAsStated(site: Site, limit: HorizonLimit): Finding {
  const { rule, check, band, unit, limitAt } = limit;
  const heading: Heading = { rule, check, station: site.id, band };
  const transmitters = site.transmitters(band);
  if (transmitters.length === 0) return unknown(heading, site.missing(band));

  const worst = transmitters.map((each) => worstOf(each, limit)).reduce((a, b) => (b.excessDb > a.excessDb ? b : a));
  const { transmitter, azimuthDeg, eirpW } = worst;
  const about = {
    ...heading,
    point: pointOf(site),
    byAzimuth: limit.isTabled && site.slackDeg === 0 ? tableOf(worst, limit) : undefined,
  };
  if (worst.excessDb === -Infinity) {
    const message = "The horizon is over 5° all around, so 25.204(c) sets no limit.";
    return withMissing({ ...about, status: "pass", message }, site.missing(band));
  }

  const ray = transmitter.horizonGain.explain(azimuthDeg);
  const value = worst.feedDbw + ray.gainDbi;
  const quantity = limit.perMhz ? "EIRP density" : "EIRP";
  const isEven = site.slackDeg === 0 && isSameAllAround(transmitter, ray.gainDbi);
  const where = isEven ? "in every direction" : `at its worst azimuth, ${fixed(azimuthDeg % 360, 1)}°`;
  const lead = `The ${quantity} toward the horizon is ${decimal(value)} ${unit} ${where}`;
  const verdict = againstLimit(lead, value, limitAt(ray.horizonDeg), unit);
  const complying = verdict.reduceDb && `That leaves ${decimal(toDb(eirpW) - verdict.reduceDb)} ${unit} on axis.`;
  const finding: Finding = {
    ...about,
    ...verdict,
    todo: complying ? `${verdict.todo} ${complying}` : undefined,
    azimuthDeg: isEven ? undefined : round(azimuthDeg % 360, 4),
    windowMhz: roundBand(worst.windowMhz),
    terms: [
      term(`On-axis ${quantity}`, toDb(eirpW), unit),
      term("Power control", site.powerControlDb, "dB"),
      term("Peak gain", transmitter.peakGainDbi, "dBi"),
      term("Horizon elevation", ray.horizonDeg, "°"),
      term("Off-axis angle", ray.offAxisDeg, "°"),
      term("Off-axis gain", ray.gainDbi, "dBi"),
    ],
    notes: gainNotes([transmitter]),
  };
  return withMissing(finding, site.missing(band));
}

export function judgeHorizonPower(site: Site, limit: HorizonLimit): Finding {
  const { emissions } = site.station;
  return unlessOneCarrierPasses(
    judgeAsStated(site, limit),
    limit.perMhz ? [] : missingCounts(emissions, limit.band),
    () => judgeAsStated(site.with({ emissions: withOneCarrier(emissions) }), limit),
  );
}

/** The pair of limits on a vessel or a vehicle, which are the same in every azimuth. */
export function movingLimits(about: {
  rule: string;
  band: Band;
  prefix: string;
  dbw: number;
  dbwMhz: number;
}): HorizonLimit[] {
  const { rule, band, prefix } = about;
  return [
    { rule, band, check: `${prefix}-eirp`, unit: "dBW", limitAt: () => about.dbw },
    { rule, band, check: `${prefix}-eirp-density`, unit: "dBW/MHz", perMhz: 1, limitAt: () => about.dbwMhz },
  ];
}
