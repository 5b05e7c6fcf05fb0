// 25.203(c): before it files, a fixed station coordinates with the terrestrial users of each band that it shares.
import { mayUseBand, missingForBand, usesBand } from "../../radio/inputs.js";
import { bandsOverlap, EVERY_BAND, type Band } from "../../radio/spectrum/index.js";
import { need } from "../../study/needs.js";
import { listInWords } from "../../study/text.js";
import type { Edition, Finding, Station } from "../../study/types.js";
import { BAND_PLANS } from "../bands.js";
import type { Applicant, RuleContext } from "../context.js";
import { assumedFor, notApplicable, showBands, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isFixed } from "../zones/sites.js";

const CHECK = "frequency-coordination";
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

function judge(applicant: Applicant, context: RuleContext): Finding {
  const { station } = applicant;
  const heading = { rule: "25.203(c)", check: CHECK, station: station.id };
  if (!isFixed(station)) return notApplicable(heading, "The rule does not cover vessels and vehicles.");
  const { sent, received } = sharedBands(applicant, context);
  const uses = [
    ...(sent.length > 0 ? [`transmits in ${showBands(sent)}`] : []),
    ...(received.length > 0 ? [`receives in ${showBands(received)}`] : []),
  ];
  if (uses.length === 0) {
    return BAND_PLANS[context.edition].coordinatedUplinks.some((band) => mayUseBand(station, band))
      ? unknown(heading, missingForBand(station, EVERY_BAND))
      : notApplicable(heading, "The station uses no band in which this coordination is due.");
  }
  const shared = `The station ${listInWords(uses)}, which microwave links share.`;
  if (station.declarations?.frequencyCoordinated) {
    const message = `${shared} The applicant declares that coordination is complete.`;
    return { ...heading, status: "pass", message, todo: "Put the coordination report in the application." };
  }
  return {
    ...heading,
    status: "coordinate",
    message: `${shared} Coordination with their licensees is required.`,
    todo: "Coordinate before filing: each licensee has 30 days to reply. Then declare that coordination is complete.",
    fields: [need("declarations.frequencyCoordinated")],
  };
}

export const frequencyCoordination: Rule = {
  checks: { "frequency-coordination": { title: "Frequency coordination", mayHideLetters: true } },
  readings: {
    "frequency-coordination":
      "It is due before filing from a fixed station that sends or receives in a band shared with terrestrial links. Completion rests on the applicant's declaration. Interference with those links is not calculated. Where 25.203(l) or 25.136 applies, it is read as taking this rule's place.",
  },
  findings: eachApplicant(judge),
  assumptions: (context) =>
    assumedFor(
      context.applicants
        .filter(({ station }) => isFixed(station) && !station.receive)
        .filter((applicant) => sharedBands(applicant, context).sent.length === 0)
        .map(({ station }) => station),
      "The station receives in no band that microwave links share",
    ),
  notChecked(context) {
    const { applicants } = context;
    const isDue = applicants.some((applicant) => Object.values(sharedBands(applicant, context)).flat().length > 0);
    const isInClearedBand = applicants.some(
      (applicant) => receivesIn(applicant.station, C_DOWNLINK) && isClearedOfLinks(applicant, C_DOWNLINK, context),
    );
    return [
      isDue && {
        rule: "25.203(b) to (d)",
        what: "The coordination contours, interference with each microwave link, and coordination across a border",
      },
      isInClearedBand && {
        rule: "2.106, NG182",
        what: "The limits on receiving in 3.7–4.2 GHz in the contiguous states",
      },
    ].filter((duty) => duty !== false);
  },
};
