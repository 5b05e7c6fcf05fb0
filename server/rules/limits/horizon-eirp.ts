// 25.204(a) to (c): EIRP toward the horizon, in bands shared coequally with terrestrial services.
import { AT_LIMIT } from "../../radio/decibels.js";
import { mayUseBand, missingForPower } from "../../radio/inputs.js";
import { bandsOverlap } from "../../radio/spectrum/index.js";
import type { Finding } from "../../study/types.js";
import { BAND_PLANS } from "../bands.js";
import type { Applicant, RuleContext } from "../context.js";
import { notApplicable, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { judgeHorizonPower, type HorizonLimit } from "./horizon-power.js";

const CHECK = "horizon-eirp";

/** The 2010 text of (a) prints θ < 5°. It is read as ≤, as in (b), (c) and later editions. */
const risingFrom = (baseDbw: number) => (horizonDeg: number) =>
  horizonDeg > 5 + AT_LIMIT ? Infinity : baseDbw + 3 * Math.max(0, horizonDeg);

const COMMON = { check: CHECK, isTabled: true };
const BELOW_15_GHZ: HorizonLimit = {
  ...COMMON,
  rule: "25.204(a)",
  band: [1000, 15_000],
  perMhz: 0.004,
  unit: "dBW/4 kHz",
  limitAt: risingFrom(40),
};
const ABOVE_15_GHZ: HorizonLimit = {
  ...COMMON,
  rule: "25.204(b)",
  band: [15_000, 300_000],
  perMhz: 1,
  unit: "dBW/MHz",
  limitAt: risingFrom(64),
};

export const HORIZON_LIMITS = [BELOW_15_GHZ, ABOVE_15_GHZ];

function judge({ station, route }: Applicant, { edition }: RuleContext): Finding | Finding[] {
  const heading = { rule: "25.204(a), (b)", check: CHECK, station: station.id };
  const isShared = station.sharedWithTerrestrial !== false;
  const covering = station.kind === "esv" ? [ABOVE_15_GHZ] : HORIZON_LIMITS;
  const inCoequalBands = (limit: HorizonLimit): HorizonLimit[] =>
    BAND_PLANS[edition].coequal.filter((band) => bandsOverlap(band, limit.band)).map((band) => ({ ...limit, band }));
  const shared = isShared ? covering : covering.flatMap(inCoequalBands);
  const limits = shared.filter(({ band }) => mayUseBand(station, band));
  if (limits.length === 0 && !isShared)
    return notApplicable(heading, "The station's bands are not shared with terrestrial services.");
  if (limits.length === 0)
    return notApplicable(heading, `The limit starts at ${station.kind === "esv" ? "15 GHz for a vessel" : "1 GHz"}.`);
  return limits.map(
    (limit) =>
      route?.worst((site) => judgeHorizonPower(site, limit)) ??
      unknown({ ...heading, rule: limit.rule, band: limit.band }, missingForPower(station, limit.band)),
  );
}

export const horizonEirp: Rule = {
  checks: { "horizon-eirp": { title: "EIRP toward the horizon" } },
  readings: {
    "horizon-eirp": {
      "2010":
        "The band is taken to be shared with terrestrial services unless the applicant states otherwise. The limit rises 3 dB per degree of horizon, and ends above 5°; “θ < 5°” in 25.204(a) is read as “θ ≤ 5°”.",
      "2024":
        "The band is taken to be shared with terrestrial services unless the applicant states otherwise. The limit rises 3 dB per degree of horizon, and ends above 5°.",
    },
  },
  views: async () => (await import("../drawing/station-plots.js")).horizonPowerViews(HORIZON_LIMITS),
  findings: eachApplicant(judge),
};
