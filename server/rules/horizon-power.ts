// A cap on EIRP toward the horizon that is the same in every azimuth, as for vessels and vehicles.
import { AT_LIMIT, toDb } from "../radio/decibels.js";
import { maximize } from "../radio/maximize.js";
import type { Site } from "../radio/site.js";
import type { Band } from "../radio/spectrum.js";
import type { Finding } from "../study/report.js";
import { fixed, round, showMarginDb } from "../study/text.js";
import {
  exceeds,
  figures,
  gainNotes,
  pointOf,
  roundBand,
  term,
  unknown,
  withMissing,
  type Heading,
} from "./findings.js";

export interface HorizonCap {
  check: string;
  limitDbw: number;
  /** The reference bandwidth. Without one, the cap is on all the power in the band. */
  perMhz?: 1;
}

export function judgeHorizonCap(site: Site, rule: string, band: Band, cap: HorizonCap): Finding {
  const heading: Heading = { rule, check: cap.check, station: site.id, band };
  const transmitter = site.transmitter(band);
  if (!transmitter) return unknown(heading, site.missing(band));

  const { gain, peakGainDbi } = transmitter;
  const { eirpW, windowMhz } = cap.perMhz
    ? site.spectrum.worstWindow(band, cap.perMhz)
    : { eirpW: site.spectrum.eirpW(...band), windowMhz: band };
  const feedDbw = toDb(eirpW) + site.powerControlDb - peakGainDbi;
  const { angleDeg: azimuthDeg, value } = maximize({
    fromDeg: 0,
    toDeg: 360,
    bound: (angleDeg, spreadDeg) => feedDbw + gain.boundDbi(angleDeg, spreadDeg),
    seedsDeg: gain.likelyPeaksDeg,
    threshold: cap.limitDbw + AT_LIMIT,
  });

  const ray = gain.explain(azimuthDeg);
  const isOver = exceeds(value, cap.limitDbw);
  const [quantity, unit] = cap.perMhz ? ["EIRP density", "dBW/MHz"] : ["EIRP", "dBW"];
  const cutDb = Math.ceil(100 * (value - cap.limitDbw) - 1e-6) / 100;
  const message =
    `${quantity} toward the horizon peaks at ${fixed(value)} ${unit} at azimuth ${fixed(azimuthDeg, 1)}°,` +
    ` ${showMarginDb(value - cap.limitDbw)} ${isOver ? "over" : "under"} the limit of ${cap.limitDbw} ${unit}.` +
    (isOver ? ` Cut the power by ${fixed(cutDb)} dB, to ${fixed(toDb(eirpW) - cutDb)} ${unit} on axis.` : "");
  const finding: Finding = {
    ...heading,
    status: isOver ? "fail" : "pass",
    message,
    ...figures(value, cap.limitDbw, unit),
    point: pointOf(site),
    azimuthDeg: round(azimuthDeg, 4),
    windowMhz: roundBand(windowMhz),
    terms: [
      term(`On-axis ${quantity}`, toDb(eirpW), unit),
      term("Power control", site.powerControlDb, "dB"),
      term("Peak gain", peakGainDbi, "dBi"),
      term("Horizon elevation", ray.horizonDeg, "°"),
      term("Off-axis angle", ray.offAxisDeg, "°"),
      term("Off-axis gain", ray.gainDbi, "dBi"),
    ],
    notes: gainNotes([transmitter]),
  };
  return withMissing(finding, site.missing(band));
}
