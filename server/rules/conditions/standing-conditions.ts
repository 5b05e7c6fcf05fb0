// 25.204(d) and (e), and 25.207: conditions of every license. They count only where the study contradicts them.
import { mayUseBand, ORBIT_NEED, orbitOf, usesBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { needInWords } from "../../study/needs.js";
import { sentences } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import { transmitsOnlyIn } from "../bands.js";
import { exceeds, notApplicable, unknown, type Heading } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

/** `isMet` is undefined where the study is silent. That is no pass, and nothing to do either. */
export function standing(heading: Heading, condition: string, isMet: boolean | undefined): Finding {
  if (isMet === false)
    return {
      ...heading,
      status: "fail",
      message: `The applicant declares that this condition is not met. ${condition}`,
      todo: "Meet the condition, and correct the declaration.",
    };
  const message = `${condition} ${isMet ? "The applicant declares that this condition is met." : "This is a standing condition of the license."}`;
  return { ...heading, status: isMet ? "pass" : "not-applicable", message, standing: true };
}

const judgeLowestPower = ({ id, declarations }: Station): Finding =>
  standing(
    { rule: "25.204(d)", check: "lowest-power", station: id },
    "Each transmission must use the lowest power that gives the required quality.",
    declarations?.lowestPower,
  );

/** The allowance of 1 dB over the fade. `more` is what the edition adds to it. */
function judgeRainFade(station: Station, rule: string, todo?: string): Finding {
  const heading = { rule, check: "rain-fade", station: station.id };
  if (!mayUseBand(station, [10_000, 300_000]))
    return notApplicable(heading, "Only a station above 10 GHz may exceed its licensed EIRP in rain.");
  const excessDb = station.declarations?.rainFadeExcessDb;
  const finding = standing(
    heading,
    "In rain, the EIRP may exceed the licensed level by no more than the measured fade plus 1 dB, and must then return to normal.",
    excessDb === undefined ? undefined : !exceeds(excessDb, 1),
  );
  return todo ? { ...finding, todo: sentences(finding.todo, todo) } : finding;
}

const standingConditionsRule = (rainFade: (station: Station) => Finding | Finding[]): Rule => ({
  checks: {
    "lowest-power": { title: "Lowest power" },
    "rain-fade": { title: "Power in rain" },
    cessation: { title: "Cessation of emissions" },
  },
  readings: {
    "rain-fade": {
      "2024":
        "24.75–25.25 GHz is read as falling under (e)(1). The levels of 25.218, which (e)(3) cites, are not checked.",
    },
  },
  findings: (context) => [
    ...eachApplicant(({ station }) => [judgeLowestPower(station), rainFade(station)].flat())(context),
    ...(context.study.satellites ?? []).map(({ id, canCeaseEmissions }) =>
      standing(
        { rule: "25.207", check: "cessation", subject: id },
        "A space station must be able to stop its emissions.",
        canCeaseEmissions,
      ),
    ),
  ],
});

export const standingConditions = standingConditionsRule((station) =>
  judgeRainFade(station, "25.204(e)", "Coordinate the highest level in rain with the adjacent satellites' operators."),
);

// 25.204(e) in 2024: how far power control may go in rain. (e)(1) applies wherever (e)(2) and (e)(3) do not.

const NARROW_BAND: Band = [13_770, 13_780];
const KA_BANDS: Band[] = [
  [28_350, 28_600],
  [29_250, 30_000],
];
const KA_MOST_DB = 20;
const KA_OVERSHOOT_DB = 1.5;
const KA_OVERSHOOT_SHARE = 0.15;
const KA_CONDITION =
  "In rain, power control may exceed the levels of 25.218(i) by up to 20 dB, and may overshoot the measured fade by no more than" +
  " 1.5 dB or 15% of it, whichever is larger.";

function judgeKa({ id, powerControlDb, declarations }: Station): Finding {
  const heading = { rule: "25.204(e)(3)", check: "rain-fade", station: id };
  const inDoubt = (why: string, todo: string, missing: string): Finding => ({
    ...heading,
    status: "unknown",
    message: `${why} ${KA_CONDITION}`,
    todo,
    needs: [needInWords(missing)],
  });
  const excessDb = declarations?.rainFadeExcessDb;
  if (excessDb !== undefined && exceeds(excessDb, KA_OVERSHOOT_DB)) {
    // Power control cannot overshoot a fade that is deeper than its own range.
    if (powerControlDb !== undefined && exceeds(excessDb, KA_OVERSHOOT_SHARE * powerControlDb))
      return standing(heading, KA_CONDITION, false);
    return inDoubt(
      `Power control overshoots a fade by up to ${excessDb} dB.`,
      "Show that it does so only in fades that are deep enough.",
      "the overshoot at each depth of fade",
    );
  }
  if (exceeds(powerControlDb ?? 0, KA_MOST_DB)) {
    return inDoubt(
      `The station has ${powerControlDb} dB of power control.`,
      "Show that the clear-sky power is far enough under the levels of 25.218(i), which Sidelobe does not check.",
      "the clear-sky margin under 25.218(i)",
    );
  }
  return standing(heading, KA_CONDITION, excessDb === undefined ? undefined : true);
}

function judgeRainFade2024(station: Station): Finding[] {
  const general = judgeRainFade(station, "25.204(e)(1)");
  const heading = { rule: general.rule, check: general.check, station: station.id };
  if (transmitsOnlyIn(station, [NARROW_BAND]))
    return [notApplicable(heading, "In 13.77–13.78 GHz, 25.204(e)(2) governs power control.")];
  const orbit = orbitOf(station);
  if (orbit === "ngso" || !KA_BANDS.some((band) => usesBand(station, band))) return [general];

  const ka = judgeKa(station);
  const isOnlyKa = transmitsOnlyIn(station, KA_BANDS);
  if (orbit === "gso") return isOnlyKa ? [ka] : [general, ka];
  // Where the orbit is not given, the result stands only if it is the same for both.
  const isSettled = general.status === ka.status || (general.status === "fail" && !isOnlyKa);
  return [isSettled ? general : unknown(heading, [ORBIT_NEED])];
}

export const standingConditions2024 = standingConditionsRule(judgeRainFade2024);
