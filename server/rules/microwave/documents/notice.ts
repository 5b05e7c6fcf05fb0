// The prior coordination notice of 25.203(c) and 101.103(d), to each licensee with a link that is affected or unsettled.
import { blank, facts, heading, paragraph, plotBlocks, type Block, type Letter } from "../../../study/blocks.js";
import { allOf, counted, listInWords, sentences, showMarginDb } from "../../../study/text.js";
import type { Station } from "../../../study/types.js";
import { gainCaveats } from "../../documents/caveats.js";
import { addressing } from "../../documents/licensees.js";
import { applicantName, cite, CONTACT_US } from "../../documents/phrases.js";
import { theStations } from "../../documents/stations.js";
import { findingPlots, type Filing, type LetterKind } from "../../views.js";
import { DUTY } from "../duty.js";
import { INTO_LINK, LINK_CHECKS } from "../ends.js";
import { RULE } from "../findings.js";
import type { Microwave } from "../load.js";
import {
  A_CASE,
  callSignsOf,
  carriersOf,
  groupsIn,
  isOpen,
  proposedGroups,
  shownCases,
  tallyOf,
  withStatus,
  worthListing,
} from "./cases.js";
import type { Carrier, ShownCase } from "./cases.js";
import { twelveItems } from "./items.js";
import { criteria, methodOf } from "./method.js";
import { resultTables, termTables } from "./tables.js";

/** A map and a profile are drawn anew for each notice, so only this many of the worst off get them. */
const MAX_ILLUSTRATED = 20;
/** The letter itself lists this many. */
const MAX_CASES_IN_LETTER = 6;
/** The terms are given for every case that is over, and for this many at least. */
const WORKED_CASES = 3;
const MAX_CLEAR_NAMED = 50;

const REMINDER =
  "Keep proof of the date of receipt. Every licensee in the coordination contour is owed notice, even one whose links are clear. Renew the notice if you have not filed after six months.";
const NO_LICENSEE =
  "These links name no licensee. Look each one up in the FCC's Universal Licensing System, and send each holder a copy with only its own links.";

function worstInWords(cases: ShownCase[]): string | undefined {
  const [worst] = withStatus(cases, "coordinate");
  if (!worst) return undefined;
  const { check, link, finding } = worst;
  const objective = finding.defaultObjectives ? "the default objective" : "the objective";
  return `At worst, the interference ${check === INTO_LINK ? "into" : "from"} link ${link.id} is ${showMarginDb(finding.marginDb!)} over ${objective}.`;
}

function body(filing: Filing, cases: ShownCase[], stations: Station[]): Block[] {
  const open = cases.filter(isOpen);
  const linkCount = new Set(cases.map(({ link }) => link)).size;
  return [
    paragraph(
      applicantName(filing),
      ` proposes to operate ${theStations(stations)} in frequencies that ${linkCount === 1 ? "one of your microwave links uses" : `${linkCount} of your microwave links use`}.`,
      ` This is the notice that ${cite(RULE)} and §\u00a0101.103(d) require before it applies to the FCC.`,
      " The attachment has the twelve items of §\u00a025.203(c)(2), and the interference analysis of your links.",
    ),
    paragraph(
      sentences(
        A_CASE,
        tallyOf(cases),
        worstInWords(cases),
        withStatus(cases, "unknown").length > 0 &&
          "Where a case is not settled, the study lacks an input, and this notice makes no claim either way.",
        open.length > MAX_CASES_IN_LETTER &&
          `The first ${MAX_CASES_IN_LETTER} of the ${open.length} open cases follow.`,
      ),
    ),
    ...resultTables(filing, open.slice(0, MAX_CASES_IN_LETTER), false),
    paragraph(
      "Please reply in writing within 30 days of receiving this notice. By our count, that is by ",
      blank("reply date"),
      ". The period may be extended to 45 days by mutual consent. A reply that foresees interference must give the technical details.",
      " If we have no reply in that time, we may file without one. Please also tell us of any error in our data on your links. ",
      CONTACT_US,
    ),
  ];
}

function analysis(filing: Filing, cases: ShownCase[], stations: Station[], isIllustrated: boolean): Block[] {
  const { listed, scope } = worthListing(cases);
  const findings = listed.map(({ finding }) => finding);
  const figures: Block[] = isIllustrated
    ? [
        ...plotBlocks(findingPlots(filing, findings[0])),
        { kind: "map", findings, caption: "The proposed station, and those of your links that are listed above." },
      ]
    : [];
  const terms = termTables(
    filing,
    listed.filter((each, i) => i < WORKED_CASES || each.finding.status === "coordinate"),
  );
  return [
    heading("Interference analysis of your links"),
    ...(scope ? [paragraph(`${scope} We will send those on request.`)] : []),
    ...resultTables(filing, listed, false),
    ...(terms.length > 0 ? [heading("The worst cases, term by term"), ...terms] : []),
    ...figures,
    heading("Method and assumptions"),
    facts([...criteria(filing.study, cases), ...methodOf(cases)]),
    ...gainCaveats(filing, stations),
  ];
}

function clearWarning(clear: Carrier[]): string[] {
  if (clear.length === 0) return [];
  const names = listInWords(
    clear.map(({ name }) => name ?? "the holders of the links that name no licensee"),
    MAX_CLEAR_NAMED,
  );
  const whose = clear.length === 1 ? "whose links are clear. It is" : "whose links are clear. They are";
  return [
    `No notice was written for ${counted(clear.length, "microwave licensee")} ${whose} still owed one, if within the coordination contour: ${names}.`,
  ];
}

export const linkNotices: LetterKind<Microwave> = {
  name: "a notice to the licensee of an affected microwave link",
  checks: [...LINK_CHECKS],
  write(filing, warnings, _, data) {
    const carriers = carriersOf(shownCases(filing, data));
    const duties = filing.report.findings.filter(({ check, status }) => check === DUTY && status === "coordinate");
    if (duties.length > 0) warnings.push(...clearWarning(carriers.filter(({ cases }) => !cases.some(isOpen))));

    const affected = carriers.filter(({ cases }) => cases.some(isOpen));
    const groups = groupsIn(
      proposedGroups(filing),
      affected.flatMap(({ cases }) => cases),
    );
    const itemsOf = new Map(groups.map((group) => [group, twelveItems(filing, group, data)]));
    return affected.map(({ name, cases }, i): Letter => {
      const own = groupsIn(groups, cases);
      const callSigns = callSignsOf(cases.filter(isOpen));
      const links = name ? cases.map(({ link: { id, address } }) => ({ id, licensee: name, address })) : [];
      return {
        label: `To ${name ?? "the licensees of links that name none"}`,
        reminders: [...(name ? [] : [NO_LICENSEE]), REMINDER],
        findings: [...duties, ...cases.flatMap(({ findings }) => findings)],
        ...addressing(links, warnings),
        subject: `Prior coordination notice under ${cite(RULE)}: proposed earth station and ${callSigns.length > 0 && callSigns.length <= 4 ? allOf(callSigns) : "your microwave links"}`,
        body: body(filing, cases, own.flat()),
        attachment: [
          ...own.flatMap((group) => itemsOf.get(group)!),
          ...analysis(filing, cases, own.flat(), i < MAX_ILLUSTRATED),
        ],
      };
    });
  },
};
