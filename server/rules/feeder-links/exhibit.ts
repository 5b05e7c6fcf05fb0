// What 25.203(l) adds to the exhibit. In a large study, the boundaries that the applicant barely touches get one line each.
import { foldedTable, heading, note, numberColumn, paragraph, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts, Fact, Text } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { fixedLicenses } from "../../study/licenses.js";
import { needsAction } from "../../study/status.js";
import { bandsInWords, decimal, exact, listInWords, quantity } from "../../study/text.js";
import type { Finding, LayerFeature, License, MapNames } from "../../study/types.js";
import { powerControlNotGiven, saying } from "../documents/caveats.js";
import { marginOf, NOT_GIVEN, resultOf } from "../documents/phrases.js";
import { checkOf, type Filing } from "../views.js";
import { contributionTable } from "./contribution-table.js";

const CHECKS = ["licensed-area", "boundary-pfd", "cumulative-pfd"];
const MAX_CLOSE_MAPS = 3;
/** Beyond the boundaries that call for action or are marginal, this many of the closest are given in full. */
const MAX_OTHERS_IN_FULL = 8;

function minorFindings(findings: Finding[]): Finding[] {
  const minor = findings.filter(
    ({ contributions, status, othersOnly, marginal }) =>
      contributions && (othersOnly || (status === "pass" && !marginal)),
  );
  const ownPfd = ({ contributions }: Finding): number =>
    contributions!.find(({ role }) => role === "proposed")?.pfdDbwM2Mhz ?? -Number.MAX_VALUE;
  const brief = new Set(minor.sort((a, b) => ownPfd(b) - ownPfd(a)).slice(MAX_OTHERS_IN_FULL));
  return findings.filter((each) => brief.has(each));
}

/** A row for each license, and a group of columns for each check. */
function briefTable(filing: Filing, brief: Finding[]): Block[] {
  const titleOf = (check: string): string => checkOf(filing, check).title;
  const checks = [...new Map(brief.map((each) => [each.check, each])).values()].sort((a, b) =>
    a.check.localeCompare(b.check),
  );
  const found = new Map(filing.report.findings.map((each) => [JSON.stringify([each.subject, each.check]), each]));
  const licenses = [...new Map(brief.map((each) => [each.subject, each])).values()];
  const rows = licenses.map(({ subject = "", place = "" }) => [
    subject,
    place,
    ...checks.flatMap(({ check }): Text[] => {
      const finding = found.get(JSON.stringify([subject, check]));
      return finding
        ? [finding.value === undefined ? "" : decimal(finding.value), marginOf(finding), resultOf(finding)]
        : ["", "", ""];
    }),
  ]);
  const columns = checks.flatMap(({ check }) => [
    numberColumn(titleOf(check), 1.25),
    numberColumn("Margin, dB"),
    textColumn("Result", 1.7),
  ]);
  const limits = checks.map(
    ({ check, rule, limit, unit }) => `${titleOf(check)} is under ${rule}, against ${quantity(limit!, unit)}.`,
  );
  return [
    heading("Other license boundaries"),
    note(
      `Each of these passes, or is over the threshold only with others' stations while the applicant is more than 20 dB under it, or is given in full above. ${limits.join(" ")}`,
    ),
    table([textColumn("License", 1.3), textColumn("Area", 4.6), ...columns], rows, true),
  ];
}

function areaOf({ ea, counties, geometry }: License): string {
  if (geometry) return "Its own outline";
  return counties ? `Counties ${listInWords(counties, 12)}` : `EA ${ea ?? NOT_GIVEN}`;
}

function licenses({ study, license }: Filing): Block[] {
  const listed = fixedLicenses(study)?.filter(({ id }) => license === undefined || id === license);
  const title = heading("Fixed service licenses");
  if (!listed) return [title, paragraph("The study does not say which licenses exist.")];
  if (listed.length === 0) return [title, paragraph("The study states that there are none.")];
  const rows = listed.map((each) => [
    each.callSign ? `${each.id} (${each.callSign})` : each.id,
    each.licensee ?? NOT_GIVEN,
    each.bands?.length ? `${areaOf(each)}, in ${bandsInWords(each.bands)}` : areaOf(each),
  ]);
  const titles = ["License", "Licensee", "Area"];
  const columns = titles.map((each, i) => textColumn(each, i === 0 ? 1 : 2));
  return [title, rows.length > 40 ? foldedTable(titles, rows, 2) : table(columns, rows)];
}

/** Closer views, where the applicant's own PFD calls for coordination at a small part of the whole map. */
function closeMaps(findings: Finding[]): Block[] {
  const open = findings.filter(({ status, point, othersOnly }) => needsAction(status) && point && !othersOnly);
  if (new Set(open.map(({ subject, station }) => subject ?? station)).size <= 1) return [];
  const near = open.filter(({ contributions }) => contributions?.every(({ role }) => role === "proposed"));
  return groupBy(near, ({ subject }) => subject!)
    .slice(0, MAX_CLOSE_MAPS)
    .map((own) => {
      const caption = `The applicant's worst point on the boundary of ${own[0].subject}.`;
      return { kind: "map", findings: own, caption, isSmall: true };
    });
}

const METHOD: Fact[] = [
  [
    "Power flux density (PFD)",
    "PFD = on-axis EIRP in the window + power control − peak gain + off-axis gain − 10 log(4πd²), with d in meters. Propagation is free space, with no credit for shielding by terrain: where the horizon is above 0°, the gain is the higher of that toward the horizon and that on the level ray. Stations add in watts, at one point, in one 1 MHz window that the applicant uses. The result is the highest over all points and windows.",
  ],
  [
    "Worst point",
    "The peak along a boundary is bounded, not sampled, so a narrow sidelobe cannot fall between samples. The search ends when no part of the boundary can be over 0.01 dB higher than the point reported, and goes on while the threshold lies between the two.",
  ],
  [
    "Boundaries",
    "A boundary is every ring of an area, shoreline included, with edges straight in longitude and latitude. A result is marginal if the boundary data's own error could turn it. Contours on the map are within 0.05 dB of their level or 5 m of the true line, and decide no finding.",
  ],
];

export function feederExhibit(filing: Filing): ExhibitParts {
  const { findings } = filing.report;
  if (findings.every(({ check, status }) => !CHECKS.includes(check) || status === "not-applicable")) return {};
  const minor = minorFindings(findings);
  return {
    caveats: [
      ...saying(
        findings.filter(({ ifLicensed }) => ifLicensed),
        (some) => `The study lists no licenses, so each nearby area is treated as if licensed, in ${some}.`,
      ),
      ...saying(
        findings.filter(({ othersOnly }) => othersOnly),
        (some) =>
          `In ${some}, the sum of all stations is over the threshold while the applicant alone is more than 20 dB under it.`,
      ),
    ],
    maps: closeMaps(findings),
    section: {
      title: "Protection of the 24 GHz fixed service: § 25.203(l)",
      checks: CHECKS,
      blocks: minor.length > 0 ? briefTable(filing, minor) : [],
    },
    summarized: minor,
    inputs: licenses(filing),
    method: [
      powerControlNotGiven(filing, "a result under 25.203(l) passes only if it would also pass with 20 dB"),
      ...(findings.some(({ contributions }) => contributions) ? METHOD : []),
    ],
    workings: contributionTable,
  };
}

export function feederMapNames(properties: LayerFeature["properties"]): MapNames | undefined {
  switch (properties.kind) {
    case "contour": {
      const legend = `Other PFD levels, ${properties.scope === "applicant" ? "applicant" : "all stations"}`;
      return properties.threshold ? undefined : { legend, label: exact(properties.levelDbwM2Mhz) };
    }
    case "exceedance":
      return { legend: "Boundary over the threshold" };
    case "license-area": {
      const { status, ifLicensed, title: label } = properties;
      const legend = `${ifLicensed ? "Area, if licensed" : "License area"}: ${status.replace("-", " ")}`;
      return { legend: status === "fail" ? "License area that bars the site" : legend, label };
    }
    case "worst-point": {
      const { status, subject, pfdDbwM2Mhz, scope } = properties;
      const label = `${subject}: ${decimal(pfdDbwM2Mhz)}${scope === "cumulative" ? ", all stations" : ""}`;
      return { legend: `Worst point, dBW/m²/MHz: ${status}`, label };
    }
  }
  return undefined;
}
