// Rules of 2010 that the 2024 edition lacks. Each keeps its check's name, and names its successor.
import { PFD_SCOPES } from "./boundary-pfd.js";
import { notApplicable } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

const FEEDER_LINKS = "25.203(l) was removed in 2018. Its successor is 25.136, for sharing 24.75-25.25 GHz with UMFUS.";
const FADE_COMPENSATION =
  "25.204(g), which required fade compensation, was removed. Its successor is 25.204(e), which allows it and limits it.";

const licensedArea = eachApplicant(({ station }) =>
  notApplicable({ rule: "25.203(l)", check: "licensed-area", station: station.id }, FEEDER_LINKS),
);

export const removedFeederLinks: Rule = {
  findings(context) {
    const { licenses } = context.study;
    const subjects = licenses?.length ? licenses.map(({ id }) => id) : [undefined];
    return [
      ...licensedArea(context),
      ...subjects.flatMap((subject) =>
        Object.values(PFD_SCOPES).map(({ rule, check }) => notApplicable({ rule, check, subject }, FEEDER_LINKS)),
      ),
    ];
  },
};

export const removedFadeCompensation: Rule = {
  findings: eachApplicant(({ station }) =>
    notApplicable({ rule: "25.204(g)", check: "fade-compensation", station: station.id }, FADE_COMPENSATION),
  ),
};
