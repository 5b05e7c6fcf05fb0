import { zipSync } from "fflate";

/** Text, a number, or a cell's own attributes and content. */
export type Cell = string | number | [attributes: string, content: string] | undefined;

function cellXml(cell: Cell, at: string): string {
  if (cell === undefined) return "";
  if (Array.isArray(cell)) return `<c r="${at}" ${cell[0]}>${cell[1]}</c>`;
  return typeof cell === "number"
    ? `<c r="${at}"><v>${cell}</v></c>`
    : `<c r="${at}" t="inlineStr"><is><t>${cell}</t></is></c>`;
}

export function sheetXml(rows: Cell[][], { merges = [] as string[], hiddenRow = 0 } = {}): string {
  const data = rows.map((cells, i) => {
    const xml = cells.map((cell, k) => cellXml(cell, `${String.fromCharCode(65 + k)}${i + 1}`));
    return `<row r="${i + 1}" hidden="${i + 1 === hiddenRow}">${xml.join("")}</row>`;
  });
  return `<sheetData>${data.join("")}</sheetData><mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
}

/** Style 1 has the number format `format`. A sheet named "Old" is hidden. */
export function workbook(sheets: Record<string, string>, { format = "General", settings = "", strings = "" } = {}) {
  const each = (make: (name: string) => string) => Object.keys(sheets).map(make).join("");
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="r">${settings}<sheets>${each((name) => `<sheet name="${name}" state="${name === "Old" ? "hidden" : "visible"}" r:id="${name}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((name) => `<Relationship Id="${name}" Target="/xl/worksheets/${name}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${format.replaceAll('"', "&quot;")}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      Object.entries(sheets).map(([name, xml]) => [`xl/worksheets/${name}.xml`, `<worksheet>${xml}</worksheet>`]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, Buffer.from(xml)])));
}
