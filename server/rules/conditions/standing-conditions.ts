// 25.204(d) and (e), and 25.207: conditions of every license. They count only where the study contradicts them.
import { mayUseBand } from "../../radio/inputs.js";
import type { Finding } from "../../study/report.js";
import type { Station } from "../../study/schema.js";
import { exceeds, notApplicable, type Heading } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

/** `isMet` is undefined where the study is silent. That is no pass, and nothing to do either. */
export function standing(heading: Heading, condition: string, isMet: boolean | undefined): Finding {
  if (isMet === false) return { ...heading, status: "fail", message: `${condition} The study declares otherwise.` };
  const message = `Standing condition: ${condition}${isMet ? " The study declares that it is met." : ""}`;
  return { ...heading, status: isMet ? "pass" : "not-applicable", message, standing: true };
}

const judgeLowestPower = ({ id, declarations }: Station): Finding =>
  standing(
    { rule: "25.204(d)", check: "lowest-power", station: id },
    "Each transmission must use the lowest power that gives the required quality.",
    declarations?.lowestPower,
  );

/** The allowance of 1 dB over the fade. `more` is what the edition adds to it. */
export function judgeRainFade(station: Station, rule: string, more = ""): Finding {
  const heading = { rule, check: "rain-fade", station: station.id };
  if (!mayUseBand(station, [10_000, 300_000]))
    return notApplicable(heading, "Only a station above 10 GHz may exceed its licensed EIRP in rain.");
  const excessDb = station.declarations?.rainFadeExcessDb;
  return standing(
    heading,
    `In rain, the EIRP may exceed the license by no more than the measured fade plus 1 dB, and must then return to normal.${more}`,
    excessDb === undefined ? undefined : !exceeds(excessDb, 1),
  );
}

export const standingConditionsRule = (rainFade: (station: Station) => Finding | Finding[]): Rule => ({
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
  judgeRainFade(station, "25.204(e)", " Coordinate the highest level with the adjacent satellites' operators."),
);
