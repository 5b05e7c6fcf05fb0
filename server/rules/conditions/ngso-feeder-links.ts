// 25.203(j): feeder links of non-geostationary 1.6/2.4 GHz mobile-satellite or radiodetermination systems.
import { mayUseBand, orbitOf, usesBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { need, needInWords } from "../../study/needs.js";
import type { Finding } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { notApplicable, undeclared, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isFixed } from "../zones/sites.js";

const BANDS: Band[] = [
  [17_700, 20_200],
  [27_500, 30_000],
];
const DUTY_2010 =
  "The application must give the frequencies and the spacecraft's gain contours toward the station, and its protection area" +
  " must be coordinated with the fixed-satellite and terrestrial licensees in the band.";
const DUTY_2024 =
  "The station's protection area must be coordinated with the fixed-satellite and terrestrial licensees in the band.";

function judge({ station }: Applicant, duty: string): Finding {
  const heading = { rule: "25.203(j)", check: "ngso-feeder-link", station: station.id };
  const { ngsoMssFeederLink, protectionAreasCoordinated } = station.declarations ?? {};
  const couldBe = ngsoMssFeederLink ?? (isFixed(station) && orbitOf(station) !== "gso");
  if (!couldBe || !BANDS.some((band) => mayUseBand(station, band))) {
    return notApplicable(
      heading,
      "The station is not a Ka-band feeder link of a non-geostationary 1.6/2.4 GHz system.",
    );
  }
  if (!BANDS.some((band) => usesBand(station, band))) return unknown(heading, [needInWords("the emissions' bands")]);
  if (!ngsoMssFeederLink) {
    return undeclared(
      heading,
      "declarations.ngsoMssFeederLink",
      "The rule applies only to a feeder link of a non-geostationary 1.6/2.4 GHz system.",
    );
  }
  if (protectionAreasCoordinated === undefined)
    return undeclared(heading, "declarations.protectionAreasCoordinated", duty);
  return protectionAreasCoordinated
    ? { ...heading, status: "pass", message: `The applicant declares that the protection area is coordinated. ${duty}` }
    : {
        ...heading,
        status: "coordinate",
        message: duty,
        todo: "Coordinate the protection area, then declare that it is coordinated.",
        fields: [need("declarations.protectionAreasCoordinated")],
      };
}

const ngsoFeederLinksRule = (duty: string): Rule => ({
  checks: { "ngso-feeder-link": { title: "NGSO feeder link" } },
  findings: eachApplicant((applicant) => judge(applicant, duty)),
});

export const ngsoFeederLinks = ngsoFeederLinksRule(DUTY_2010);
export const ngsoFeederLinks2024 = ngsoFeederLinksRule(DUTY_2024);
