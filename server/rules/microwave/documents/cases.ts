// The cases as a document gives them: once for a pad or for like antennas, and by licensee.
import { course } from "../../../geo/geodesy.js";
import { given } from "../../../study/blocks.js";
import { groupBy } from "../../../study/group.js";
import { needsAction } from "../../../study/status.js";
import { grouped, listInWords } from "../../../study/text.js";
import type { Finding, Link, Station } from "../../../study/types.js";
import { holderOf } from "../../documents/licensees.js";
import { likeAntennas } from "../../documents/like-antennas.js";
import { COLLOCATED_M, linkedGroups } from "../../pads.js";
import type { Filing } from "../../views.js";
import { isLinkCheck, LINK_CHECKS, type LinkCheck } from "../ends.js";
import type { Microwave } from "../load.js";

export interface ShownCase {
  check: LinkCheck;
  link: Link;
  /** The worst of `findings`. */
  finding: Finding;
  findings: Finding[];
}

export interface Carrier {
  /** Undefined for the links that name no licensee. */
  name: string | undefined;
  cases: ShownCase[];
}

export const isOpen = ({ finding }: ShownCase): boolean => needsAction(finding.status);

export const withStatus = (cases: ShownCase[], status: Finding["status"]): ShownCase[] =>
  cases.filter(({ finding }) => finding.status === status);

export const byOutcome = (cases: ShownCase[]): ShownCase[][] =>
  (["coordinate", "unknown", "pass"] as const).map((status) => withStatus(cases, status));

export const firstEachWay = (cases: ShownCase[], count: number): ShownCase[] =>
  LINK_CHECKS.flatMap((check) => cases.filter((each) => each.check === check).slice(0, count));

/** These are for each way. The FCC's whole file gives thousands of cases. */
const WORST_UNSETTLED = 20;
const NEAREST_PASSES = 5;

/** Every case that is over, and the worst of the rest. `scope` says what that leaves out. */
export function worthListing(cases: ShownCase[]): { listed: ShownCase[]; scope: string | undefined } {
  const [over, unsettled, passes] = byOutcome(cases);
  const [worst, nearest] = [firstEachWay(unsettled, WORST_UNSETTLED), firstEachWay(passes, NEAREST_PASSES)];
  const leftOut = listInWords(
    [
      worst.length < unsettled.length && `${grouped(unsettled.length - worst.length, 0)} of those that are not settled`,
      nearest.length < passes.length &&
        `${grouped(passes.length - nearest.length, 0)} of those that meet the objectives`,
    ].filter((part) => part !== false),
  );
  const scope = leftOut ? `The tables give the worst cases first, and leave out ${leftOut}.` : undefined;
  return { listed: [...over, ...worst, ...nearest], scope };
}

/** Like antennas that stand together. Farther apart, each has a horizon and paths of its own. */
export function proposedGroups({ study, context }: Filing): Station[][] {
  const siteOf = new Map(context.sites.map((site) => [site.id, site]));
  const standTogether = (a: Station, b: Station): boolean =>
    siteOf.has(a.id) && siteOf.has(b.id) && course(siteOf.get(a.id)!, siteOf.get(b.id)!).distanceM <= COLLOCATED_M;
  return likeAntennas(study.stations.filter(({ role }) => role === "proposed")).flatMap((alike) =>
    linkedGroups(alike, standTogether),
  );
}

/** Most serious first, as the report has them. */
export function shownCases(filing: Filing, { file }: Microwave): ShownCase[] {
  const links = new Map(file?.content.links.map((link) => [link.id, link]));
  const groupOf = new Map(proposedGroups(filing).flatMap((group, i) => group.map(({ id }) => [id, i])));
  return groupBy(
    filing.report.findings.filter(({ check }) => isLinkCheck(check)),
    ({ check, subject, band, station, collocated }) =>
      JSON.stringify([check, subject, band, collocated ?? groupOf.get(station!)]),
  ).map((findings) => {
    const [finding] = findings;
    return { check: finding.check as LinkCheck, link: links.get(finding.subject!)!, finding, findings };
  });
}

/** The worst off first. */
export const carriersOf = (cases: ShownCase[]): Carrier[] =>
  groupBy(cases, ({ link }) => holderOf({ id: "", licensee: link.licensee })).map((own) => ({
    name: given(own[0].link.licensee),
    cases: own,
  }));

export const callSignsOf = (cases: ShownCase[]): string[] => [
  ...new Set(cases.flatMap(({ link }) => given(link.callSign) ?? [])),
];

/** The groups of like antennas that have a part in some cases. */
export function groupsIn(groups: Station[][], cases: ShownCase[]): Station[][] {
  const ids = new Set(cases.flatMap(({ findings }) => findings.map(({ station }) => station)));
  return groups.filter((group) => group.some(({ id }) => ids.has(id)));
}

export const A_CASE = "A case is one link, one way.";

/** Such as "Of 60 cases, 4 are over an objective, 1 is not settled and 55 meet the objectives." */
export function tallyOf(cases: ShownCase[]): string {
  const outcomes = [
    ["coordinate", "is over an objective", "are over an objective"],
    ["unknown", "is not settled", "are not settled"],
    ["pass", "meets the objectives", "meet the objectives"],
  ] as const;
  const parts = outcomes.flatMap(([status, one, many]) => {
    const { length } = withStatus(cases, status);
    return length === 0 ? [] : { length, words: length === 1 ? one : many };
  });
  const all = grouped(cases.length, 0);
  if (cases.length > 1 && withStatus(cases, "unknown").length === cases.length)
    return `None of the ${all} cases is settled.`;
  if (parts.length === 1) return `${cases.length === 1 ? "The one case" : `All ${all} cases`} ${parts[0].words}.`;
  const said = parts.map(({ length, words }) => `${grouped(length, 0)} ${words}`);
  return `Of ${all} cases, ${said.slice(0, -1).join(", ")} and ${said.at(-1)}.`;
}
