// The figures in a licensee's letter: the result on each boundary, and the calculation at its worst point.
import { toDb } from "../../radio/decibels.js";
import { sumWM2 } from "./pfd-terms.js";
import type { Contribution, Finding } from "../../study/report.js";
import { counted, showMarginDb } from "../../study/text.js";
import { antennasNote, contributorName } from "../../export/contributions.js";
import { heading, note, paragraph, type Block, type Column, type Text } from "../../export/letters/letter.js";
import { coordinates, decimal, exact, megahertz } from "../../export/letters/phrases.js";

const MAX_AUTHORIZED_ROWS = 6;

const isSum = ({ check }: Finding): boolean => check === "cumulative-pfd";
const sourceOf = (finding: Finding): string => (isSum(finding) ? "With authorized stations" : "Applicant alone");
const authorizedIn = ({ contributions = [] }: Finding): Contribution[] =>
  contributions.filter(({ role }) => role === "authorized");

/** Such as "L1, EA 141 (Denver)". An id that only repeats the area's number is left out. */
export function areaName({ subject, place }: Finding): string {
  if (place!.split(" (")[0].replace(" ", "") === subject!.replace(" ", "")) return place!;
  return place === `license area ${subject}` ? subject! : `${subject}, ${place}`;
}

function resultOf({ status, marginDb, marginal, missing }: Finding): string {
  if (status === "not-applicable") return "Does not apply";
  if (status === "unknown") return "Not settled: inputs are missing";
  const side = status === "pass" ? "under" : "over";
  return `${showMarginDb(marginDb!)} ${side}${marginal ? "; marginal" : ""}${missing ? "; incomplete" : ""}`;
}

/** `licenses` has each license's findings. */
export function resultsTable(licenses: Finding[][]): Block {
  const unit = licenses.flat().find((finding) => finding.unit)?.unit;
  const columns: Column[] = [
    { title: "License area", width: 27 },
    { title: "Source and rule", width: 36 },
    { title: unit ? `Highest PFD (${unit})` : "Highest PFD", width: 16, isNumber: true },
    { title: "Against the threshold", width: 21 },
  ];
  const rows = licenses.flatMap((findings) =>
    findings.map((finding, i) => [
      i === 0 ? areaName(finding) : "",
      `${sourceOf(finding)}, §\u00a0${finding.rule}`,
      finding.value === undefined ? "No figure" : `${finding.missing ? "at least " : ""}${decimal(finding.value)}`,
      resultOf(finding),
    ]),
  );
  return { kind: "table", columns, rows };
}

function termsTable(finding: Finding): Block {
  const titles = [
    "Distance (km)",
    "Off axis (°)",
    "EIRP in window (dBW)",
    "Power control (dB)",
    "Peak gain (dBi)",
    "Off-axis gain (dBi)",
    "Spreading loss (dB\u00a0m²)",
    "PFD",
  ];
  const columns = [{ title: "Station", width: 19 }, ...titles.map((title) => ({ title, width: 11, isNumber: true }))];
  const sumRow = (label: string, pfdDb: number): Text[] => [label, ...titles.slice(1).map(() => ""), decimal(pfdDb)];
  const smallest = new Set(authorizedIn(finding).slice(MAX_AUTHORIZED_ROWS));
  const rows: Text[][] = finding
    .contributions!.filter((each) => !smallest.has(each))
    .map((each) => [
      contributorName(each),
      decimal(each.distanceKm, 3),
      ...[
        each.offAxisDeg,
        each.eirpDbw,
        each.powerControlDb,
        each.peakGainDbi,
        each.gainDbi,
        each.spreadingLossDb,
        each.pfdDbwM2Mhz,
      ].map((value) => decimal(value)),
    ]);
  if (smallest.size > 0) rows.push(sumRow(counted(smallest.size, "other station"), toDb(sumWM2([...smallest]))));
  if (rows.length > 1) rows.push(sumRow("Power sum", finding.value!));
  return { kind: "table", columns, rows };
}

function calculation(finding: Finding): Block[] {
  const { point, distanceKm, azimuthDeg, windowMhz, addedDb, unit, limit } = finding;
  const contributions = finding.contributions!;
  const main = contributions.find(({ role }) => role === "proposed") ?? contributions[0];
  const added =
    addedDb === undefined
      ? ""
      : ` The authorized stations alone give ${decimal(toDb(sumWM2(authorizedIn(finding))))} ${unit} there, and the applicant adds ${showMarginDb(addedDb)}.`;
  return [
    heading(`Calculation for ${areaName(finding)}: ${sourceOf(finding).toLowerCase()}`),
    paragraph(
      `The worst point on the boundary is ${coordinates(point!)}, ${decimal(distanceKm!)} km from “${main.station}” at azimuth ${decimal(azimuthDeg!, 1)}°.`,
      ` The worst window is ${megahertz(windowMhz!)}.${added}`,
    ),
    termsTable(finding),
    note(
      `PFD = EIRP in the window + power control − peak gain + off-axis gain − 10 log(4πd²), in ${unit}. The threshold is ${exact(limit!)}.`,
    ),
    ...antennasNote(contributions).map((each) => note(each)),
  ];
}

/** For one license. A sum that only repeats the applicant's own figure is not worked out twice. */
export function calculations(findings: Finding[]): Block[] {
  const measured = findings.filter(({ contributions }) => contributions?.length);
  const repeats = (finding: Finding): boolean =>
    isSum(finding) && authorizedIn(finding).length === 0 && measured.some((other) => !isSum(other));
  return measured.flatMap((finding) =>
    repeats(finding)
      ? [note("No authorized station in the study adds to the sum at its worst point.")]
      : calculation(finding),
  );
}
