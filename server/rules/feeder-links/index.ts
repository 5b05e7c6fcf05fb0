// 25.203(l): 25 GHz feeder links, and the license areas of the 24 GHz fixed service.
import { fixedLicenses } from "../../study/licenses.js";
import { notApplicable } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { boundaryAssumptions, boundaryFindings, PFD_SCOPES } from "./boundary-pfd.js";
import { licensedAreaFindings } from "./licensed-area.js";

export const licensedArea: Rule = {
  checks: { "licensed-area": { title: "Licensed area", mayHideLetters: true, hasRemedy: true } },
  readings: {
    "licensed-area":
      "Any station in 25.05–25.25 GHz is taken to be a feeder link. A license with its own outline counts if it covers the station or if any one of its polygons reaches into the station's Economic Area: by over 1% of that polygon's area, or by more than the error of the mapped border.",
  },
  parts: ["licenses"],
  findings: licensedAreaFindings,
};

export const boundaryPfd: Rule = {
  checks: {
    "boundary-pfd": { title: "Boundary PFD", isAboutLicense: true, placeWords: "on the boundary of" },
    "cumulative-pfd": { title: "Cumulative PFD", isAboutLicense: true, placeWords: "on the boundary of" },
  },
  readings: {
    "boundary-pfd": "The applicant must coordinate at or above the threshold, with all proposed stations added.",
    "cumulative-pfd":
      "The sum with the authorized stations calls for coordination above the threshold. Only the stations that the study lists are in it.",
  },
  parts: ["licenses"],
  findings: boundaryFindings,
  assumptions: boundaryAssumptions,
  views: async () => (await import("./views.js")).views,
};

const REMOVED = "25.203(l) was replaced by 25.136 in 2018.";

/** The 2024 edition lacks the rule. Its checks keep their names, and name its successor. */
export const removedFeederLinks: Rule = {
  checks: { ...licensedArea.checks, ...boundaryPfd.checks },
  findings(context) {
    const licenses = fixedLicenses(context.study);
    const subjects = licenses?.length ? licenses.map(({ id }) => id) : [undefined];
    return [
      ...eachApplicant(({ station }) =>
        notApplicable({ rule: "25.203(l)", check: "licensed-area", station: station.id }, REMOVED),
      )(context),
      ...subjects.flatMap((subject) =>
        Object.values(PFD_SCOPES).map(({ rule, check }) => notApplicable({ rule, check, subject }, REMOVED)),
      ),
    ];
  },
};
