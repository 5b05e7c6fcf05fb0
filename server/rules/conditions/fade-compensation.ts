// 25.204(g): 20/30 GHz stations and 25 GHz feeder links must use power control or other fade compensation.
import { mayUseBand, usesBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { need, needInWords } from "../../study/needs.js";
import type { Finding } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { notApplicable, undeclared, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

const BANDS: Band[] = [
  [24_750, 25_250],
  [27_500, 30_000],
];
const DUTY = "The rule requires uplink adaptive power control or other fade compensation.";

function judge({ station }: Applicant): Finding {
  const heading = { rule: "25.204(g)", check: "fade-compensation", station: station.id };
  if (!BANDS.some((band) => mayUseBand(station, band)))
    return notApplicable(heading, "The station does not transmit in 24.75–25.25 or 27.5–30 GHz.");
  if (!BANDS.some((band) => usesBand(station, band))) return unknown(heading, [needInWords("the emissions' bands")]);

  const declared = station.declarations?.fadeCompensation;
  if (declared === "none")
    return {
      ...heading,
      status: "fail",
      message: `The station has no fade compensation. ${DUTY}`,
      todo: "Provide one, and describe it in the application.",
      fields: [need("declarations.fadeCompensation")],
    };
  if (station.powerControlDb)
    return {
      ...heading,
      status: "pass",
      message: `The station has ${station.powerControlDb} dB of uplink power control.`,
    };
  if (declared === "other")
    return {
      ...heading,
      status: "pass",
      message: "The applicant declares a method of fade compensation other than power control.",
      todo: "Describe the method in the application.",
    };
  if (declared === "power-control") return unknown(heading, [need("powerControlDb")]);
  return {
    ...undeclared(heading, "declarations.fadeCompensation", `No fade compensation is stated. ${DUTY}`),
    todo: "Add the power control range, or declare another method.",
    fields: [need("powerControlDb")],
  };
}

export const fadeCompensation: Rule = {
  checks: { "fade-compensation": { title: "Fade compensation" } },
  readings: {
    "fade-compensation": "“20/30 GHz” is read as 27.5–30 GHz, and any station in 24.75–25.25 GHz as a feeder link.",
  },
  findings: eachApplicant(judge),
};

/** The 2024 edition lacks the rule. Its check keeps its name, and names its successor. */
export const removedFadeCompensation: Rule = {
  checks: fadeCompensation.checks,
  findings: eachApplicant(({ station }) =>
    notApplicable(
      { rule: "25.204(g)", check: "fade-compensation", station: station.id },
      "The requirement of fade compensation was removed, and 25.204(e) now governs it.",
    ),
  ),
};
