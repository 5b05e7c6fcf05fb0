// 25.203(k): a station in a band where a non-geostationary system has, or seeks, feeder links.
import { mayUseBand, usesBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { need, needInWords } from "../../study/needs.js";
import type { Finding } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { notApplicable, undeclared, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isFixed } from "../zones/sites.js";

/** The rule lists no bands. These are a reading, which declarations.ngsoFeederBand overrides. */
const FEEDER_BANDS: Band[] = [
  [5091, 5250],
  [6700, 7075],
  [15_430, 15_630],
  [19_300, 19_700],
  [29_100, 29_500],
];
const SHOWING = "show that the station will cause no unacceptable interference to other satellite networks in the band";
const CERTIFICATION = "certify that it will conform to the satellite operators' coordination agreements";

function judge({ station }: Applicant): Finding {
  const heading = { rule: "25.203(k)", check: "ngso-sharing", station: station.id };
  const { ngsoFeederBand, ngsoSharing } = station.declarations ?? {};
  if (!isFixed(station)) return notApplicable(heading, "The rule does not cover vessels and vehicles.");
  if (!(ngsoFeederBand ?? FEEDER_BANDS.some((band) => mayUseBand(station, band)))) {
    return {
      ...notApplicable(heading, "The station uses no band known to hold non-geostationary feeder links."),
      todo: "If its band does hold them, declare it.",
      fields: [need("declarations.ngsoFeederBand")],
    };
  }
  if (!ngsoFeederBand && !FEEDER_BANDS.some((band) => usesBand(station, band)))
    return unknown(heading, [needInWords("the emissions' bands")]);

  const duty = `The band is shared with non-geostationary feeder links. The application must ${SHOWING}, or ${CERTIFICATION}.`;
  if (!ngsoSharing) return undeclared(heading, "declarations.ngsoSharing", duty);
  if (ngsoSharing === "none")
    return {
      ...heading,
      status: "fail",
      message: `${duty} It does neither.`,
      todo: "Make the showing or the certification, and declare which.",
      fields: [need("declarations.ngsoSharing")],
    };
  return {
    ...heading,
    status: "pass",
    message: `The applicant declares that it will ${ngsoSharing === "showing" ? SHOWING : CERTIFICATION}.`,
    todo: `Put the ${ngsoSharing} in the application.`,
  };
}

export const ngsoSharing: Rule = {
  checks: { "ngso-sharing": { title: "Sharing with NGSO feeder links" } },
  readings: {
    "ngso-sharing":
      "The rule lists no bands. They are read, unconfirmed, as 5091–5250 and 6700–7075 MHz and 15.43–15.63, 19.3–19.7 and 29.1–29.5 GHz.",
  },
  findings: eachApplicant(judge),
};
