// 25.204(d) and (e), and 25.207: conditions of every license. They count only where the study contradicts them.
import { mayUseBand } from "../radio/inputs.js";
import type { Finding } from "../study/report.js";
import { exceeds, notApplicable, type Heading } from "./findings.js";
import { eachApplicant, type Applicant, type Rule } from "./rule.js";

/** `isMet` is undefined where the study is silent. That is no pass, and nothing to do either. */
function standing(heading: Heading, condition: string, isMet: boolean | undefined): Finding {
  if (isMet === false) return { ...heading, status: "fail", message: `${condition} The study declares otherwise.` };
  const message = `Standing condition: ${condition}${isMet ? " The study declares that it is met." : ""}`;
  return { ...heading, status: isMet ? "pass" : "not-applicable", message, standing: true };
}

function judge({ station }: Applicant): Finding[] {
  const { lowestPower, rainFadeExcessDb } = station.declarations ?? {};
  const rainFade = { rule: "25.204(e)", check: "rain-fade", station: station.id };
  return [
    standing(
      { rule: "25.204(d)", check: "lowest-power", station: station.id },
      "Each transmission must use the lowest power that gives the required quality.",
      lowestPower,
    ),
    mayUseBand(station, [10_000, 300_000])
      ? standing(
          rainFade,
          "In rain, the EIRP may exceed the license by no more than the measured fade plus 1 dB, and must then return to normal." +
            " Coordinate the highest level with the adjacent satellites' operators.",
          rainFadeExcessDb === undefined ? undefined : !exceeds(rainFadeExcessDb, 1),
        )
      : notApplicable(rainFade, "Only a station above 10 GHz may exceed its licensed EIRP in rain."),
  ];
}

export const standingConditions: Rule = {
  findings: (context) => [
    ...eachApplicant(judge)(context),
    ...(context.study.satellites ?? []).map(({ id, canCeaseEmissions }) =>
      standing(
        { rule: "25.207", check: "cessation", subject: id },
        "A space station must be able to stop its emissions.",
        canCeaseEmissions,
      ),
    ),
  ],
};
