// 25.203(c): before it files, a fixed station coordinates with the terrestrial users of each band that it shares.
import { isPending, mayUseBand, missingForBand, usesBand } from "../../radio/inputs.js";
import { bandsOverlap, EVERY_BAND, type Band } from "../../radio/spectrum/index.js";
import { need, studyNeed } from "../../study/needs.js";
import { grouped, listInWords, many, sentences } from "../../study/text.js";
import type { Edition, Finding, Station } from "../../study/types.js";
import { BAND_PLANS } from "../bands.js";
import type { Applicant, RuleContext } from "../context.js";
import { notApplicable, showBands, unknown } from "../findings.js";
import { isFixed } from "../zones/sites.js";

export const DUTY = "frequency-coordination";
const C_DOWNLINK: Band = [3700, 4200];
const SHARED_DOWNLINKS: Record<Edition, Band[]> = {
  "2010": [C_DOWNLINK, [10_700, 11_700], [17_700, 18_580], [19_300, 19_700]],
  "2024": [C_DOWNLINK, [10_700, 11_700], [17_700, 18_300], [19_300, 19_700]],
};

const receivesIn = ({ receive = [] }: Station, band: Band): boolean =>
  receive.some(({ lowMhz, highMhz }) => bandsOverlap([lowMhz, highMhz], band));

/** Economic Areas 171 to 175 are Alaska, Hawaii and the territories. */
function isInContiguousStates({ site }: Applicant, { locations }: RuleContext): boolean {
  const ea = site && locations.get(site)?.area.ea;
  return ea !== undefined && ea <= 170;
}

/** In 2024, links have left 3.7-4.2 GHz in the contiguous states (2.106, NG182). */
const isClearedOfLinks = (applicant: Applicant, band: Band, context: RuleContext): boolean =>
  band === C_DOWNLINK && context.edition === "2024" && isInContiguousStates(applicant, context);

function sharedBands(applicant: Applicant, context: RuleContext): { sent: Band[]; received: Band[] } {
  const { station } = applicant;
  if (!isFixed(station)) return { sent: [], received: [] };
  return {
    sent: BAND_PLANS[context.edition].coordinatedUplinks.filter((band) => usesBand(station, band)),
    received: SHARED_DOWNLINKS[context.edition].filter(
      (band) => receivesIn(station, band) && !isClearedOfLinks(applicant, band, context),
    ),
  };
}

/** Such as "Of 60 cases with the listed links, 4 are over an objective and 1 is unknown." */
function tally(cases: readonly Finding[]): string {
  if (cases.length === 0) return "No listed link shares its frequencies.";
  const [over, open] = (["coordinate", "unknown"] as const).map(
    (status) => cases.filter((each) => each.status === status).length,
  );
  const are = (count: number): string => `${count ? grouped(count, 0) : "none"} ${count > 1 ? "are" : "is"}`;
  const objective = cases.some(({ defaultObjectives }) => defaultObjectives) ? "a default objective" : "an objective";
  return `Of ${many(cases.length, "case")} with the listed links, ${are(over)} over ${objective}${open > 0 ? `, and ${are(open)} unknown` : ""}.`;
}

/** `cases` are the station's findings with each link, where the study lists links. Clear ones never end the duty. */
export function judgeDuty(applicant: Applicant, context: RuleContext, cases: readonly Finding[] | undefined): Finding {
  const { station } = applicant;
  const heading = { rule: "25.203(c)", check: DUTY, station: station.id };
  if (!isFixed(station)) return notApplicable(heading, "The rule does not cover vessels and vehicles.");
  const { sent, received } = sharedBands(applicant, context);
  const uses = [
    ...(sent.length > 0 ? [`transmits within ${showBands(sent)}`] : []),
    ...(received.length > 0 ? [`receives within ${showBands(received)}`] : []),
  ];
  if (uses.length === 0) {
    const maySend = BAND_PLANS[context.edition].coordinatedUplinks.some((band) => mayUseBand(station, band));
    const needs = [
      ...(maySend ? missingForBand(station, EVERY_BAND) : []),
      ...(isPending(station, "receive") ? [need("receive")] : []),
    ];
    return needs.length > 0
      ? unknown(heading, needs)
      : notApplicable(heading, "The station uses no band in which this coordination is due.");
  }
  const shared = `The station ${listInWords(uses)}, which microwave links share.`;
  if (station.declarations?.frequencyCoordinated) {
    const message = sentences(shared, "The applicant declares that coordination is complete.", cases && tally(cases));
    return { ...heading, status: "pass", message, todo: "Put the coordination report in the application." };
  }
  return {
    ...heading,
    status: "coordinate",
    message: sentences(shared, "Coordination with their licensees is required.", cases && tally(cases)),
    todo: sentences(
      !cases && "Add the links, to learn which are affected and to get the notices.",
      "Give notice to every licensee in the coordination contour, clear or not: each has 30 days to reply.",
      "Then declare that coordination is complete.",
    ),
    fields: [...(cases ? [] : [studyNeed("links")]), need("declarations.frequencyCoordinated")],
  };
}

export const isDue = (applicant: Applicant, context: RuleContext): boolean =>
  Object.values(sharedBands(applicant, context)).flat().length > 0;

export const receivesInClearedBand = (applicant: Applicant, context: RuleContext): boolean =>
  receivesIn(applicant.station, C_DOWNLINK) && isClearedOfLinks(applicant, C_DOWNLINK, context);
