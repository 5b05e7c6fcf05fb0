// Files that people bring tables in, but that are not read. Each is refused by name, with the way to convert it.
import { InputError } from "../../study/errors.js";
import { bufferOf } from "../files.js";
import { isZip, zipNames } from "../zip.js";

const SAVE_AS = "open it in Excel or LibreOffice, and use Save As to make an XLSX or CSV file";
const COPY = "copy its table into a spreadsheet, and save that as XLSX or CSV";

const BY_START: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, `an old Excel workbook (.xls); ${SAVE_AS}`],
  [/^%PDF-/, `a PDF; ${COPY}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, "a picture; type its table into a spreadsheet, and save that as XLSX or CSV"],
  [/^\{\\rtf/, `rich text (RTF); ${COPY}`],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|table|\?xml)/i, `a web page or XML; ${SAVE_AS}`],
];
/** Old Office files share one container, and differ in the names of their streams. */
const BY_STREAM = [
  ["EncryptedPackage", "a workbook or document with a password; open it, and save a copy without one"],
  ["WordDocument", `a Word document (.doc); ${COPY}`],
];
const BY_MEMBER: [RegExp, string][] = [
  [/^xl\/workbook\.bin$/, `a binary Excel workbook (.xlsb); ${SAVE_AS}`],
  [/^content\.xml$/, `an OpenDocument file (ODS); ${SAVE_AS}`],
  [/\.iwa$|(^|\/)Index\.zip$/, "an Apple Numbers file; in Numbers, choose File, Export To, Excel"],
  [/^word\//, `a Word document (.docx); ${COPY}`],
];

export function refuseOtherFormat(bytes: Uint8Array): void {
  const file = bufferOf(bytes);
  const start = file.toString("latin1", 0, 200);
  const names = isZip(bytes) ? zipNames(bytes) : [];
  const found =
    BY_STREAM.find(([stream]) => start.startsWith("\xd0\xcf") && file.includes(stream, 0, "utf16le")) ??
    BY_START.find(([signature]) => signature.test(start)) ??
    BY_MEMBER.find(([member]) => names.some((name) => member.test(name)));
  if (found) throw new InputError({ message: `is ${found[1]}` });
}
