// The figures in a licensee's letter: the result on each boundary, and the calculation at its worst point.
import { toDb } from "../../radio/decibels.js";
import { heading, note, numberColumn, paragraph, table, textColumn, type Block } from "../../study/blocks.js";
import { coordinates, decimal, exact, megahertz, showMarginDb } from "../../study/text.js";
import type { Contribution, Finding } from "../../study/types.js";
import type { Filing } from "../views.js";
import { contributionTable } from "./contribution-table.js";
import { licenseAreas } from "./fields.js";
import { sumWM2 } from "./pfd-terms.js";

const MAX_AUTHORIZED_ROWS = 6;

const isSum = ({ check }: Finding): boolean => check === "cumulative-pfd";
const sourceOf = (finding: Finding): string => (isSum(finding) ? "With authorized stations" : "Applicant alone");
const authorizedIn = ({ contributions = [] }: Finding): Contribution[] =>
  contributions.filter(({ role }) => role === "authorized");

/** Such as "L1, EA 141 (Denver)". An id that only repeats the area's number is left out. */
export function areaName({ context }: Filing, { subject }: Finding): string {
  const { id, ea, label } = licenseAreas(context).find((license) => license.id === subject)!;
  if (ea === undefined) return id;
  return [`EA${ea}`, `EA ${ea}`].includes(id) ? label : `${id}, ${label}`;
}

function resultOf({ status, marginDb, marginal, missing }: Finding): string {
  if (status === "not-applicable") return "Does not apply";
  if (status === "unknown") return "Not settled: inputs are missing";
  const side = status === "pass" ? "under" : "over";
  return `${showMarginDb(marginDb!)} ${side}${marginal ? "; marginal" : ""}${missing ? "; incomplete" : ""}`;
}

/** `licenses` has each license's findings. */
export function resultsTable(filing: Filing, licenses: Finding[][]): Block {
  const unit = licenses.flat().find((finding) => finding.unit)?.unit;
  const columns = [
    textColumn("License area", 27),
    textColumn("Source and rule", 36),
    numberColumn(unit ? `Highest PFD (${unit})` : "Highest PFD", 16),
    textColumn("Against the threshold", 21),
  ];
  const rows = licenses.flatMap((findings) =>
    findings.map((finding, i) => [
      i === 0 ? areaName(filing, finding) : "",
      `${sourceOf(finding)}, §\u00a0${finding.rule}`,
      finding.value === undefined ? "No figure" : `${finding.missing ? "at least " : ""}${decimal(finding.value)}`,
      resultOf(finding),
    ]),
  );
  return table(columns, rows);
}

function calculation(filing: Filing, finding: Finding): Block[] {
  const { point, distanceKm, azimuthDeg, windowMhz, addedDb, unit, limit } = finding;
  const contributions = finding.contributions!;
  const main = contributions.find(({ role }) => role === "proposed") ?? contributions[0];
  const added =
    addedDb === undefined
      ? ""
      : ` The authorized stations alone give ${decimal(toDb(sumWM2(authorizedIn(finding))))} ${unit} there, and the applicant adds ${showMarginDb(addedDb)}.`;
  return [
    heading(`Calculation for ${areaName(filing, finding)}: ${sourceOf(finding).toLowerCase()}`),
    paragraph(
      `The worst point on the boundary is ${coordinates(point!)}, ${decimal(distanceKm!)} km from “${main.station}” at azimuth ${decimal(azimuthDeg!, 1)}°.`,
      ` The worst window is ${megahertz(windowMhz!)}.${added}`,
    ),
    ...contributionTable(finding, ({ role }, rank) => role === "proposed" || rank < MAX_AUTHORIZED_ROWS),
    note(
      `PFD = EIRP in the window + power control − peak gain + off-axis gain − 10 log(4πd²), in ${unit}. The threshold is ${exact(limit!)}.`,
    ),
  ];
}

/** For one license. A sum that only repeats the applicant's own figure is not worked out twice. */
export function calculations(filing: Filing, findings: Finding[]): Block[] {
  const measured = findings.filter(({ contributions }) => contributions?.length);
  const repeats = (finding: Finding): boolean =>
    isSum(finding) && authorizedIn(finding).length === 0 && measured.some((other) => !isSum(other));
  return measured.flatMap((finding) =>
    repeats(finding)
      ? [note("No authorized station in the study adds to the sum at its worst point.")]
      : calculation(filing, finding),
  );
}
