// 25.206: station identification is waived, except for uplinks of broadband video.
import type { Finding } from "../study/report.js";
import type { Station } from "../study/schema.js";
import { undeclared } from "./declared.js";
import { notApplicable } from "./findings.js";
import { eachApplicant, type Applicant, type Rule } from "./rule.js";

const DUTY = "An uplink of broadband video must carry automatic transmitter identification (ATIS).";

/** After its four characters of bandwidth, a designator's third symbol is F for video (2.201). */
const carriesVideo = ({ declarations, emissions = [] }: Station): boolean =>
  declarations?.video === true || emissions.some(({ designator }) => designator?.trim()[6]?.toUpperCase() === "F");

function judge({ station }: Applicant): Finding {
  const heading = { rule: "25.206", check: "identification", station: station.id };
  if (!carriesVideo(station)) {
    return notApplicable(
      heading,
      "No emission is marked as video, so identification is waived. If one is video, set declarations.video.",
    );
  }
  const atis = station.declarations?.atis;
  if (atis === undefined) return undeclared(heading, "atis", DUTY);
  return {
    ...heading,
    status: atis ? "pass" : "fail",
    message: `${DUTY} The study declares that it ${atis ? "does" : "does not"}.`,
  };
}

export const identification: Rule = { findings: eachApplicant(judge) };
