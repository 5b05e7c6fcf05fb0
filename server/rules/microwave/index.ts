// 25.203(c): the duty to coordinate with microwave links, and the interference with each by ITU-R P.452.
import { course } from "../../geo/geodesy.js";
import { isPending, lacksPowerControl, onlyReceives } from "../../radio/inputs.js";
import { DEFAULT_CLIMATE } from "../../study/link-defaults.js";
import { LINK_REACH_KM } from "../../study/links.js";
import { studyNeed } from "../../study/needs.js";
import { listInWords } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import type { Applicant, RuleContext } from "../context.js";
import { assumedFor, type Assumption } from "../findings.js";
import type { Rule } from "../rule.js";
import { isFixed } from "../zones/sites.js";
import { DUTY, isDue, judgeDuty, receivesInClearedBand } from "./duty.js";
import { FROM_LINK, INTO_LINK, isLinkCheck, type LinkCheck } from "./ends.js";
import { linkFindings, REACH, RULE } from "./findings.js";
import { loadMicrowave, type Microwave } from "./load.js";

/** A list that was cut down for other places says nothing of some links around this one. */
function outOfReach({ station, site }: Applicant, { file }: Microwave): Finding[] {
  const kept = file?.content.keptAround;
  if (!site || !kept || !isFixed(station)) return [];
  if (kept.places.some((place) => course(place, site).distanceM / 1000 + LINK_REACH_KM <= kept.radiusKm + 0.001))
    return [];
  const todo = "Import or fetch the links again for this site.";
  const message = `The list of links was made for another site, and may lack some within ${LINK_REACH_KM} km of this one.`;
  const needs = [{ ...studyNeed("links", " for this site"), todo }];
  return [{ rule: RULE, check: REACH, station: station.id, status: "unknown", message, todo, needs }];
}

function findings(context: RuleContext, data: Microwave): Finding[] {
  const ofLinks = linkFindings(context, data.cases);
  return [
    ...context.applicants.flatMap((applicant) => [
      judgeDuty(applicant, context, data.file && ofLinks.filter(({ station }) => station === applicant.station.id)),
      ...outOfReach(applicant, data),
    ]),
    ...ofLinks,
  ];
}

function assumptions(context: RuleContext, all: readonly Finding[], { file, cases }: Microwave): Assumption[] {
  const { study, applicants } = context;
  // Without links, a station that owes the duty for what it sends owes it whatever it receives.
  const deaf = applicants.filter(
    (each) =>
      isFixed(each.station) &&
      !each.station.receive &&
      !isPending(each.station, "receive") &&
      (file || !isDue(each, context)),
  );
  const ofReceiving = assumedFor(
    deaf.map(({ station }) => station),
    "The station receives in no band that microwave links share",
  );
  if (!file) return ofReceiving;

  const stationsIn = (check?: LinkCheck): Station[] => [
    ...new Set(cases.filter((each) => (check ?? each.check) === each.check).map(({ applicant }) => applicant.station)),
  ];
  const worked = all.filter(({ check, levelsDbwMhz }) => isLinkCheck(check) && levelsDbwMhz);
  const onDefaults = (check: LinkCheck): boolean =>
    worked.some((each) => each.check === check && each.defaultObjectives);
  const ways = [onDefaults(INTO_LINK) && "into", onDefaults(FROM_LINK) && "from"].filter((way) => way !== false);
  const climate = [
    study.climate?.deltaN === undefined && `a refractivity lapse of ${DEFAULT_CLIMATE.deltaN} N-units per km`,
    study.climate?.n0 === undefined && `a sea-level refractivity of ${DEFAULT_CLIMATE.n0}`,
  ].filter((part) => part !== false);
  const senders = study.stations.filter((station) => !onlyReceives(station)).length;
  const reach = file.content.keptAround ? `, and none beyond ${LINK_REACH_KM} km matters` : "";
  return [
    `The list of microwave links holds every licensed link and earlier application that matters${reach}.`,
    ...(ways.length > 0
      ? [
          `The objectives for interference ${listInWords(ways)} links are defaults, and are not taken from ITU Appendix 7.`,
        ]
      : []),
    ...(worked.length > 0 && climate.length > 0
      ? [`The climate has ${listInWords(climate)}, the highest in the United States.`]
      : []),
    ...(worked.length > 0 ? ["A link's antenna follows ITU-R F.699 unless its pattern is given."] : []),
    ...(worked.some((each) => each.check === INTO_LINK && (each.collocated?.length ?? 1) < senders)
      ? [
          "At a link, only the collocated antennas of this proposal are added. The objectives hold for each site by itself.",
        ]
      : []),
    ...ofReceiving,
    ...assumedFor(
      stationsIn(INTO_LINK).filter(lacksPowerControl),
      "Interference into links is worked out with no uplink power control",
    ),
    ...assumedFor(
      stationsIn(FROM_LINK).filter(({ antenna }) => typeof antenna?.pattern === "object"),
      "The antenna's pattern holds at the frequencies that it receives",
    ),
    ...assumedFor(
      stationsIn().filter(({ shielding }) => shielding?.measured === false),
      "The planned shielding toward the links will be built, and will give its loss",
    ),
  ];
}

export const frequencyCoordination: Rule<Microwave> = {
  checks: {
    [DUTY]: { title: "Frequency coordination", mayHideLetters: true, ignoresPower: true, chartsLinks: true },
    [REACH]: { title: "Reach of the list of links", mayHideLetters: true },
    [INTO_LINK]: { title: "Interference into a link", linkEnd: "rx" },
    [FROM_LINK]: { title: "Interference from a link", linkEnd: "tx", ignoresPower: true },
  },
  readings: {
    [DUTY]:
      "It is due before filing from a fixed station that sends or receives in a band shared with terrestrial links. Completion rests on the applicant's declaration. Where 25.203(l) or 25.136 applies, it is read as taking this rule's place.",
  },
  load: loadMicrowave,
  views: async () => (await import("./views.js")).views,
  findings,
  assumptions,
  notChecked(context, { file }) {
    const { applicants } = context;
    const contours = "Rain scatter, the coordination contours of ITU Appendix 7";
    return [
      (file !== undefined || applicants.some((each) => isDue(each, context))) && {
        rule: "25.203(b) to (d)",
        what: `${contours}${file ? "" : ", interference with each microwave link"}, and coordination across a border`,
      },
      applicants.some((each) => receivesInClearedBand(each, context)) && {
        rule: "2.106, NG182",
        what: "The limits on receiving in 3.7–4.2 GHz in the contiguous states",
      },
    ].filter((duty) => duty !== false);
  },
};
