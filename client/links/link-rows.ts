// The findings about microwave links, as the table and the map take them.
import { oncePerPad, stationsOf } from "../../server/study/collocated.js";
import { bySeriousness, termLevels, type Level } from "../../server/study/link-findings.js";
import { rankOf, shownMarginDb } from "../../server/study/status.js";
import { decimal, exact, fixed, signed } from "../../server/study/text.js";
import type { Finding, Report, Status } from "../../server/study/types.js";
import type { Column } from "../editor/table/sorting.js";
import { keyOf, STATUS_TEXT } from "../findings.js";
import { resultEdition, type State } from "../state/store.js";

export const DIRECTIONS = { rx: "Into link", tx: "From link" };

export interface LinkRow {
  finding: Finding;
  key: string;
  status: Status;
  direction: string;
}

const NONE: LinkRow[] = [];
const known = new WeakMap<Report, LinkRow[]>();

/** The worst first. It is the same list until the result changes. */
export function linkRows(state: State): LinkRow[] {
  const report = state.analysis?.report;
  const checks = resultEdition(state)?.checks;
  if (!report || !checks) return NONE;
  if (!known.has(report)) {
    const findings = oncePerPad(report.findings.filter(({ check }) => checks[check]?.linkEnd)).sort(bySeriousness);
    const rowOf = (finding: Finding): LinkRow => ({
      finding,
      key: keyOf(finding),
      status: finding.status,
      direction: DIRECTIONS[checks[finding.check].linkEnd!],
    });
    known.set(report, findings.map(rowOf));
  }
  return known.get(report)!;
}

export const selectedLink = (state: State): LinkRow | undefined =>
  state.linkKey === undefined ? undefined : linkRows(state).find(({ key }) => key === state.linkKey);

function marginText({ finding }: LinkRow): string {
  const marginDb = shownMarginDb(finding);
  if (marginDb === undefined) return "unknown";
  return `${finding.isBound ? "≥ " : ""}${signed(marginDb)}${finding.defaultObjectives ? "*" : ""}`;
}

function levelColumn(label: string, term: "long" | "short"): Column<LinkRow> {
  const levelOf = ({ finding }: LinkRow): Level | undefined => termLevels(finding)[term];
  function text(row: LinkRow): string {
    const level = levelOf(row);
    return level ? `${row.finding.isBound ? "≤ " : ""}${decimal(level.levelDbwMhz, 1)}` : "";
  }
  return { label, isNumber: true, value: (row) => levelOf(row)?.levelDbwMhz, text };
}

const LINK_COLUMNS: Column<LinkRow>[] = [
  { label: "Link", value: ({ finding }) => finding.subject },
  { label: "Status", value: ({ status }) => rankOf(status), text: ({ status }) => STATUS_TEXT[status].label },
  // An unknown margin sorts between the links that are over and those that pass, never under thousands of passes.
  {
    label: "Margin, dB",
    isNumber: true,
    value: ({ finding }) => shownMarginDb(finding) ?? -Number.MIN_VALUE,
    text: marginText,
  },
  { label: "Licensee", value: ({ finding }) => finding.licensee },
  { label: "Call sign", value: ({ finding }) => finding.callSign },
  {
    label: "Frequency, MHz",
    value: ({ finding }) => finding.band?.[0],
    text: ({ finding }) => finding.band?.map(exact).join("–") ?? "",
  },
  { label: "Direction", value: ({ direction }) => direction },
  {
    label: "Distance, km",
    isNumber: true,
    value: ({ finding }) => finding.distanceKm,
    text: ({ finding: { distanceKm } }) => (distanceKm === undefined ? "" : fixed(distanceKm, 1)),
  },
  levelColumn("Long term, dBW/MHz", "long"),
  levelColumn("Short term, dBW/MHz", "short"),
  { label: "Station", value: ({ finding }) => stationsOf(finding) },
];

/** Without those that would only repeat: the FCC's links are named for their call signs, and most studies have one station. */
export function columnsFor(rows: LinkRow[]): Column<LinkRow>[] {
  const repeats: Record<string, boolean> = {
    "Call sign": rows.every(({ finding: { subject, callSign = "" } }) => subject!.startsWith(callSign)),
    Station: new Set(rows.map(({ finding }) => stationsOf(finding))).size === 1,
  };
  return LINK_COLUMNS.filter(({ label }) => !repeats[label]);
}
