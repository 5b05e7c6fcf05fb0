// The findings, and the census blocks behind them, as spreadsheets.
import { stringify } from "csv-stringify/sync";
import { checkOf } from "../rules/views.js";
import { dutyInWords } from "../study/checklist.js";
import { oncePerPad } from "../study/collocated.js";
import { termLevels } from "../study/link-findings.js";
import { shownMarginDb } from "../study/status.js";
import type { Finding } from "../study/types.js";
import type { Writer } from "./writer.js";

function rowOf(finding: Finding) {
  const { status, rule, check, station, subject, licensee, place, value, limit, unit, point } = finding;
  return {
    ...{ status, rule, check, station, subject, licensee, place, value, limit, unit, marginDb: shownMarginDb(finding) },
    latDeg: point?.[1],
    lonDeg: point?.[0],
    distanceKm: finding.distanceKm,
    azimuthDeg: finding.azimuthDeg,
    windowLowMhz: finding.windowMhz?.[0],
    windowHighMhz: finding.windowMhz?.[1],
    marginal: finding.marginal && "yes",
    missing: finding.missing?.join("; "),
    message: finding.message,
    notes: finding.notes?.join(" "),
  };
}

function levelCells(finding: Finding) {
  const { band, objectives, defaultObjectives, isBound } = finding;
  const { long, short } = termLevels(finding);
  return {
    bandLowMhz: band?.[0],
    bandHighMhz: band?.[1],
    longTermPercent: long?.percent,
    longTermLevelDbwMhz: long?.levelDbwMhz,
    longTermObjectiveDbwMhz: long?.objectiveDbwMhz,
    shortTermPercent: short?.percent,
    shortTermLevelDbwMhz: short?.levelDbwMhz,
    shortTermObjectiveDbwMhz: short?.objectiveDbwMhz,
    defaultObjectives: objectives && (defaultObjectives ? "yes" : "no"),
    worstCase: isBound && "yes",
  };
}

/** Line breaks, tabs, terminal escapes, and the marks that reorder a line. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]+/gu;

/** A spreadsheet would run text that starts like a formula. Numbers are left alone, so that -114 stays one. */
function asText(raw: string): string {
  const text = raw.replace(CONTROLS, " ");
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}

function csvOf(rows: object[], columns?: string[]): Uint8Array {
  // Excel needs the byte-order mark to read UTF-8. Where it splits on semicolons, quotes keep a cell whole.
  const options = { header: true, bom: true, record_delimiter: "\r\n", quoted_match: /;/ };
  return Buffer.from(stringify(rows, { ...options, columns, cast: { string: asText } }));
}

export const writeCsv: Writer = (filing) => {
  const { report, study } = filing;
  const { edition, boundarySource } = report;
  const licenses = new Map(study.licenses?.map((license) => [license.id, license]));
  const stations = new Map(study.stations.map((station) => [station.id, station]));
  // Scripts may read columns by position, so new ones go last.
  const rows = oncePerPad(report.findings).map((finding) => {
    const { station = "", subject = "", collocated, overlapsLicense, barredBy } = finding;
    // A satellite may have a license's id.
    const license = checkOf(filing, finding.check).isAboutLicense ? licenses.get(subject) : undefined;
    const antennas = (collocated ?? [station]).flatMap((id) => stations.get(id) ?? []);
    return {
      ...rowOf(finding),
      edition,
      boundarySource,
      collocated: collocated?.join("; "),
      antennaCount: antennas.reduce((sum, { antenna }) => sum + (antenna?.count ?? 1), 0) || undefined,
      callSign: finding.callSign ?? license?.callSign,
      licenseBandsMhz: license?.bands?.map(({ lowMhz, highMhz }) => `${lowMhz}-${highMhz}`).join("; "),
      overlapsLicense: overlapsLicense === undefined ? undefined : overlapsLicense ? "yes" : "no",
      barredBy: barredBy?.join("; "),
      assumptions: report.assumptions.join(" "),
      notChecked: report.notChecked.map(dutyInWords).join(" "),
      ...levelCells(finding),
    };
  });
  return csvOf(rows);
};

const BLOCK_COLUMNS = [
  "geoid",
  "population",
  "share",
  "count",
  "latDeg",
  "lonDeg",
  "station",
  "rule",
  "bandMhz",
  "subject",
  "place",
  "status",
  "missing",
];

/** Every census block that is counted. Those of one station, band and subject add up to that finding's value. */
export const writeBlocksCsv: Writer = ({ report, rules }, warnings) => {
  const rows = oncePerPad(report.findings).flatMap((finding) => {
    const { station, rule, band, subject, place, status, missing } = finding;
    const about = { station, rule, bandMhz: band?.join("-"), subject, place, status, missing: missing?.join("; ") };
    return rules
      .flatMap(({ views, data }) => views.blocks?.(finding, data) ?? [])
      .map((block) => ({ ...block, latDeg: block.point?.[1], lonDeg: block.point?.[0], ...about }));
  });
  if (rows.length === 0)
    warnings.push(
      "No finding counts any census block, so the list is empty. That does not show that nobody is covered.",
    );
  return csvOf(rows, BLOCK_COLUMNS);
};
