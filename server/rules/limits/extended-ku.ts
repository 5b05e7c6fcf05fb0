// 25.204(f): earth stations in 13.75-14 GHz. In 2024 the limit in 13.77-13.78 GHz is 25.204(e)(2).
import { toDb } from "../../radio/decibels.js";
import { missingForEirp, ORBIT_NEED, orbitOf, usesBand } from "../../radio/inputs.js";
import { powerOf } from "../../radio/spectrum/carriers.js";
import { bandOf, bandsOverlap, overlapMhz, Spectrum, type Band } from "../../radio/spectrum/index.js";
import { need } from "../../study/needs.js";
import { decimal, round } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import { againstLimit, assumedFor, exceeds, roundBand, term, unknown, unlessInBand, withMissing } from "../findings.js";
import type { Heading } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

const RULE = "25.204(f)";
const BAND: Band = [13_750, 14_000];
const NARROW_BAND: Band = [13_770, 13_780];
const LEAST_DIAMETER_M = 4.5;
const [LEAST_EIRP_DBW, MOST_EIRP_DBW] = [68, 85];
const LIMITS_DBW = { gso: 71, ngso: 51 };

const headingOf = (station: Station, check: string, band = BAND): Heading => ({
  rule: RULE,
  check,
  station: station.id,
  band,
});

function judgeDiameter(station: Station): Finding {
  const heading = headingOf(station, "min-diameter");
  const diameterM = station.antenna?.diameterM;
  if (diameterM === undefined) return unknown(heading, [need("antenna.diameterM")]);
  const isSmall = diameterM < LEAST_DIAMETER_M;
  const message = `The dish is ${diameterM} m, against a minimum of ${LEAST_DIAMETER_M} m in this band.`;
  return {
    ...heading,
    status: isSmall ? "fail" : "pass",
    message,
    todo: isSmall ? "Use a larger dish, or stay above 14 GHz." : undefined,
    value: diameterM,
    limit: LEAST_DIAMETER_M,
    unit: "m",
  };
}

/** The rule says "should", so an emission outside the range needs a word in the application, and is no failure. */
function judgeEirpRange(station: Station): Finding {
  const heading = headingOf(station, "emission-eirp");
  const missing = missingForEirp(station, BAND);
  const eirpsDbw = (station.emissions ?? []).flatMap((emission) => {
    const [band, power] = [bandOf(emission), powerOf(emission)];
    if (!band || !power || !bandsOverlap(band, BAND)) return [];
    return [emission.carrierEirpDbw ?? toDb(Math.min(power.carrierW, power.densityWMhz * overlapMhz(band, BAND)))];
  });
  if (eirpsDbw.length === 0) return unknown(heading, missing);
  const leastDbw = Math.min(...eirpsDbw);
  const mostDbw = Math.max(...eirpsDbw) + (station.powerControlDb ?? 0);
  const isLowSide = leastDbw - LEAST_EIRP_DBW < MOST_EIRP_DBW - mostDbw;
  const isOutside = exceeds(LEAST_EIRP_DBW, leastDbw) || exceeds(mostDbw, MOST_EIRP_DBW);
  const message =
    `The emissions run from ${decimal(leastDbw)} dBW in clear sky to ${decimal(mostDbw)} dBW with power control. Each should be` +
    ` from ${LEAST_EIRP_DBW} to ${MOST_EIRP_DBW} dBW${isOutside ? ", which is advice and not a limit" : ""}.`;
  const finding: Finding = {
    ...heading,
    status: isOutside ? "notify" : "pass",
    message,
    todo: isOutside ? "Change the power, or explain it in the application." : undefined,
    value: round(isLowSide ? leastDbw : mostDbw, 4),
    limit: isLowSide ? LEAST_EIRP_DBW : MOST_EIRP_DBW,
    unit: "dBW",
    marginDb: round(Math.min(leastDbw - LEAST_EIRP_DBW, MOST_EIRP_DBW - mostDbw), 4),
  };
  return withMissing(finding, missing);
}

/** The limit is for clear sky, so power control that only makes up for a fade does not count. */
function judgeNarrowBand(station: Station, rule: string): Finding {
  const heading = { ...headingOf(station, "eirp-13770", NARROW_BAND), rule };
  const outOfBand = unlessInBand(heading, station, NARROW_BAND);
  if (outOfBand) return outOfBand;
  const missing = missingForEirp({ emissions: station.emissions }, NARROW_BAND);
  const { eirpW, windowMhz } = new Spectrum(station.emissions!).worstWindow(NARROW_BAND, 6);
  if (eirpW === 0) return unknown(heading, missing);

  const overshootDb = station.declarations?.rainFadeExcessDb ?? 0;
  const eirpDbw = toDb(eirpW) + overshootDb;
  const overshoot = overshootDb > 0 ? `, with the ${overshootDb} dB by which power control overshoots a fade` : "";
  // Where the orbit is not given, the result stands only if it is the same for both.
  const orbit = orbitOf(station) ?? (exceeds(eirpDbw, LIMITS_DBW.ngso) ? "gso" : "ngso");
  const isInDoubt = !orbitOf(station) && orbit === "gso" && !exceeds(eirpDbw, LIMITS_DBW.gso);
  const lead = `The clear-sky EIRP toward a ${orbit === "gso" ? "" : "non-"}geostationary satellite is ${decimal(eirpDbw)} dBW in the worst 6 MHz${overshoot}`;
  const finding = {
    ...heading,
    ...againstLimit(lead, eirpDbw, LIMITS_DBW[orbit], "dBW/6 MHz"),
    windowMhz: roundBand(windowMhz),
    terms: [
      term("On-axis EIRP in the window", toDb(eirpW), "dBW"),
      ...(overshoot ? [term("Power control overshoot", overshootDb, "dB")] : []),
    ],
  };
  return withMissing(finding, isInDoubt ? [...missing, ORBIT_NEED] : missing);
}

const extendedKuRule = (narrowBandRule: string): Rule => ({
  checks: {
    "min-diameter": { title: "Dish size" },
    "emission-eirp": { title: "EIRP of each emission", isRange: true },
    "eirp-13770": { title: "EIRP in 13.77–13.78 GHz" },
  },
  readings: {
    "emission-eirp":
      "The rule says “should”. Its low end is checked in clear sky, and its high end with full power control.",
    "eirp-13770": "The limit is checked in clear sky, plus any declared overshoot of power control.",
  },
  findings: eachApplicant(
    ({ station }) =>
      unlessInBand(headingOf(station, "min-diameter"), station, BAND) ?? [
        judgeDiameter(station),
        judgeEirpRange(station),
        judgeNarrowBand(station, narrowBandRule),
      ],
  ),
  assumptions: ({ applicants }) =>
    assumedFor(
      applicants
        .map(({ station }) => station)
        .filter((station) => usesBand(station, NARROW_BAND) && station.powerControlDb !== 0)
        .filter(({ declarations }) => declarations?.rainFadeExcessDb === undefined),
      "In 13.77–13.78 GHz, power control never overshoots a fade",
    ),
});

export const extendedKu = extendedKuRule(RULE);
export const extendedKu2024 = extendedKuRule("25.204(e)(2)");
