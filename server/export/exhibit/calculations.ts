// The calculation behind each finding, term by term.
import type { Content } from "pdfmake/interfaces.js";
import { findingPlots } from "../../rules/views.js";
import { toDb } from "../../radio/decibels.js";
import { sumWM2 } from "../../rules/feeder-links/pfd-terms.js";
import type { Contribution, Finding, Stretch } from "../../study/report.js";
import { needsAction } from "../../study/status.js";
import { counted } from "../../study/text.js";
import { antennasNote, contributorName } from "../contributions.js";
import type { Dossier } from "../writer.js";
import { facts, figureColumn, heading, note, paragraph, strong, table, textColumn, type Cell } from "./blocks.js";
import { aboutWhom, inWords, margin, number, position, prose, quantity, rangeMhz, resultOf } from "./figures.js";
import { splitByDetail } from "./findings.js";
import { plotFigures } from "./plot.js";

const MAX_ROWS_PER_ROLE = 6;
/** In a long list, a station with less of the sum than this is minor. */
const MINOR_PERCENT = 0.1;
const MAX_PLOTTED_FINDINGS = 6;
const MAX_NOTES = 6;

/** The stations of one role. The minor ones share a row, so that the rows still add up to the total. */
function roleRows(all: Contribution[], role: Contribution["role"]): Cell[][] {
  const own = all.filter((each) => each.role === role);
  const major = own.filter(
    ({ sharePercent }, i) => i === 0 || (i < MAX_ROWS_PER_ROLE && sharePercent >= MINOR_PERCENT),
  );
  const shown = own.length <= major.length + 1 ? own : major;
  const rest = own.slice(shown.length);
  const rows = shown.map((each) => [
    contributorName(each),
    number(each.distanceKm, 3),
    ...[each.azimuthDeg, each.horizonDeg, each.offAxisDeg, each.eirpDbw, each.powerControlDb, each.peakGainDbi].map(
      (value) => number(value),
    ),
    ...[each.gainDbi, each.spreadingLossDb, each.pfdDbwM2Mhz].map((value) => number(value)),
    number(each.sharePercent, 1),
  ]);
  return rest.length === 0 ? rows : [...rows, sumRow(`${rest.length} more ${role}`, rest)];
}

function sumRow(name: string, contributions: Contribution[]): string[] {
  const sharePercent = contributions.reduce((sum, each) => sum + each.sharePercent, 0);
  return [name, ...Array<string>(9).fill(""), number(toDb(sumWM2(contributions))), number(sharePercent, 1)];
}

function contributionTable(contributions: Contribution[]): Content {
  const titles = [
    "Distance\nkm",
    "Azimuth\n°",
    "Elevation\n°",
    "Off axis\n°",
    "EIRP\ndBW",
    "+ Power control dB",
    "− Peak gain\ndBi",
    "+ Off-axis gain\ndBi",
    "− Spread loss\ndB",
    "= PFD",
    "Share\n%",
  ];
  const rows = [...roleRows(contributions, "proposed"), ...roleRows(contributions, "authorized")];
  if (contributions.length > 1) rows.push(sumRow("Sum, in watts", contributions).map(strong));
  const shares = [1.15, 1.05, 1.2, 1, 0.9, 1.1, 1, 1.2, 1.15, 1.05, 0.85];
  return table([textColumn("Station", 2.2), ...titles.map((title, i) => figureColumn(title, shares[i]))], rows, 7);
}

function stretchTable(stretches: Stretch[], unit = ""): Content {
  const crossing = ({ point, trackKm, time }: Stretch["entry"]): string =>
    `${position(point)}\n${[`${number(trackKm, 3)} km along`, time].filter(Boolean).join(", ")}`;
  return table(
    [
      textColumn("Enters", 3),
      textColumn("Leaves", 3),
      figureColumn("Length, km"),
      figureColumn(stretches.some(({ value }) => value !== undefined) ? `Worst, ${unit}` : "", 1.2),
    ],
    stretches.map(({ entry, exit, lengthKm, value }) => [
      crossing(entry),
      crossing(exit),
      number(lengthKm, 3),
      number(value),
    ]),
  );
}

function calculation(finding: Finding): Content[] {
  const {
    rule,
    check,
    value,
    limit,
    unit,
    point,
    windowMhz,
    terms = [],
    contributions,
    stretches,
    notes = [],
  } = finding;
  const against = [quantity(value, unit), limit !== undefined && `against ${quantity(limit, unit)}`]
    .filter(Boolean)
    .join(" ");
  const marginText = finding.marginDb === undefined ? "" : `; margin ${margin(finding.marginDb)} dB`;
  const more = notes.length > MAX_NOTES ? [`The report has ${counted(notes.length - MAX_NOTES, "more note")}.`] : [];
  const roomPt = 100 + 15 * terms.length + (contributions ? 60 + 12 * Math.min(contributions.length, 9) : 0);
  const { addedDb, overlapsLicense } = finding;
  return [
    heading([`${rule}, ${inWords(check)}`, aboutWhom(finding)].filter(Boolean).join(": "), roomPt),
    facts([
      ["Stations added", finding.collocated?.join(", ")],
      ["Place", [finding.place, finding.licensee].filter(Boolean).join("; ")],
      [contributions ? "Worst point" : "Point", point && position(point)],
      ["Window", windowMhz && rangeMhz(windowMhz)],
      [
        "The license's frequencies",
        overlapsLicense !== undefined && `${overlapsLicense ? "Overlap" : "Do not overlap"} the applicant's`,
      ],
      ["Azimuth", !contributions && quantity(finding.azimuthDeg, "°")],
      ["Distance", !contributions && quantity(finding.distanceKm, "km", 3)],
      ["Antenna whose terms follow", check === "umfus-contour" && finding.collocated && finding.station],
      ...terms.map((term): [string, string] => [term.name, quantity(term.value, term.unit)]),
      ["Result", `${resultOf(finding)}${against && `: ${against}`}${marginText}`],
      [
        "The applicant adds",
        addedDb !== undefined && (addedDb < 0.005 ? "less than 0.01 dB" : quantity(addedDb, "dB")),
      ],
      ["Power cut that would comply", quantity(finding.reduceDb, "dB")],
      ["Missing, and left out", finding.missing?.join("; ")],
    ]),
    ...(contributions?.length ? [contributionTable(contributions), ...antennasNote(contributions).map(note)] : []),
    ...(stretches?.length ? [stretchTable(stretches, unit)] : []),
    ...(notes.length > 0 ? [note([...notes.slice(0, MAX_NOTES).map(prose), ...more].join(" "))] : []),
  ];
}

export function calculations({ context, rules, report }: Dossier): Content[] {
  const { full, brief } = splitByDetail(report.findings);
  const worked = full.filter(
    ({ status, terms, contributions, stretches, notes }) =>
      status !== "not-applicable" && (terms ?? contributions ?? stretches ?? (notes?.length ? notes : undefined)),
  );
  if (worked.length === 0) return [];
  // The two checks of one boundary share a plot, and a wide margin needs none.
  const plotKey = ({ contributions, subject }: Finding): string | undefined => contributions && subject;
  const isOthers = ({ contributions }: Finding): number => Number(contributions?.[0]?.role === "authorized");
  const plotted = worked
    .filter(({ status, marginDb }, i) => needsAction(status) || i === 0 || (marginDb ?? Infinity) < 20)
    .sort((a, b) => isOthers(a) - isOthers(b))
    .filter((each, i, all) => !plotKey(each) || all.findIndex((other) => plotKey(other) === plotKey(each)) === i)
    .slice(0, MAX_PLOTTED_FINDINGS);
  const leftOut =
    brief.length === 0
      ? ""
      : ` The ${counted(brief.length, "finding")} listed only under Other license boundaries are not worked here; Sidelobe's JSON report has their terms.`;
  return [
    paragraph(
      `Each calculation is at the worst point or angle, in the worst window. Terms are rounded, so a sum may differ in its last digit.${leftOut}`,
    ),
    ...worked.flatMap((finding) => [
      ...calculation(finding),
      ...plotFigures(
        plotted.includes(finding)
          ? findingPlots({ context, rules }, finding).filter(({ kind }) => kind !== "pattern")
          : [],
      ),
    ]),
  ];
}
