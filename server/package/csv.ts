// The findings as a spreadsheet.
import { stringify } from "csv-stringify/sync";
import type { Finding } from "../study/report.js";
import type { Writer } from "./dossier.js";

function rowOf(finding: Finding) {
  const { status, rule, check, station, subject, licensee, place, value, limit, unit, marginDb, point } = finding;
  return {
    ...{ status, rule, check, station, subject, licensee, place, value, limit, unit, marginDb },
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

/** A spreadsheet would run text that starts like a formula. Numbers are left alone, so that -114 stays one. */
const asText = (text: string): string => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);

export const writeCsv: Writer = ({ report }) => {
  const { edition, boundarySource } = report;
  const rows = report.findings.map((finding) => ({ ...rowOf(finding), edition, boundarySource }));
  // Excel needs the byte-order mark to read UTF-8. Where it splits on semicolons or tabs, quotes keep a cell whole.
  const options = { header: true, bom: true, record_delimiter: "\r\n", quoted_match: /[;\t\r\n]/ };
  return Buffer.from(stringify(rows, { ...options, cast: { string: asText } }));
};
