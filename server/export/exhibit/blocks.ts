// The exhibit's page, and the blocks that it is set from.
import type { Content, CustomTableLayout, TableCell } from "pdfmake/interfaces.js";

export const MARGIN_PT = 54;
export const TEXT_WIDTH_PT = 612 - 2 * MARGIN_PT;
export const GRAY = "#4b5563";
const PADDING_PT = 3;
/** A row with more text than this may be taller than a page, so it must be free to break. */
const MAX_UNBROKEN_CHARACTERS = 600;

export interface Column {
  title: string;
  /** Its share of the table's width. */
  share: number;
  isFigure?: boolean;
}

export type Cell = string | { text: string; bold: boolean };
export type Fact = [name: string, value: string | undefined | false];

export const strong = (text: string): Cell => ({ text, bold: true });
export const textColumn = (title: string, share: number): Column => ({ title, share });
export const figureColumn = (title: string, share = 1): Column => ({ title, share, isFigure: true });

/** Moves to the next page unless there is room under it. pdfmake's own way lays the whole document out again each time. */
export function withRoom(content: Content, roomPt: number): Content {
  const spacer: Content = { canvas: [{ type: "rect", x: 0, y: 0, w: 1, h: roomPt, color: "#fff", fillOpacity: 0 }] };
  return { stack: [{ stack: [content, spacer], unbreakable: true }], margin: [0, 0, 0, -roomPt] };
}

export const heading = (text: string, roomPt = 90): Content =>
  withRoom({ text, bold: true, fontSize: 10, margin: [0, 10, 0, 4] }, roomPt);
export const paragraph = (text: string): Content => ({ text, margin: [0, 0, 0, 6] });
export const note = (text: string): Content => ({ text, fontSize: 8, color: GRAY, margin: [0, 0, 0, 6] });
export const bullets = (items: string[]): Content[] =>
  items.length === 0 ? [] : [{ ul: items.map((text) => ({ text, margin: [0, 0, 0, 3] })), margin: [0, 0, 0, 5] }];

function layout(headerRows: number): CustomTableLayout {
  return {
    hLineWidth: (line) => (line <= headerRows && headerRows > 0 ? 0.6 : 0.3),
    hLineColor: (line) => (line <= headerRows && headerRows > 0 ? GRAY : "#cbd0d7"),
    vLineWidth: () => 0,
    fillColor: (row) => (row < headerRows ? "#eef0f3" : null),
    paddingLeft: () => PADDING_PT,
    paddingRight: () => PADDING_PT,
    paddingTop: () => 1.5,
    paddingBottom: () => 1,
  };
}

/** Every width is fixed, since only then does a long unbroken name wrap. */
export function table(columns: Column[], rows: Cell[][], fontSize = 8): Content {
  const total = columns.reduce((sum, { share }) => sum + share, 0);
  const headerRows = columns.some(({ title }) => title) ? 1 : 0;
  const all = headerRows ? [columns.map(({ title }) => strong(title)), ...rows] : rows;
  const body = all.map((row) =>
    row.map((cell, i): TableCell => ({
      ...(typeof cell === "string" ? { text: cell } : cell),
      alignment: columns[i].isFigure ? "right" : "left",
    })),
  );
  const isShort = (cell: Cell): boolean => {
    const text = typeof cell === "string" ? cell : cell.text;
    return text.length + 40 * text.split("\n").length < MAX_UNBROKEN_CHARACTERS;
  };
  const widths = columns.map(({ share }) => (TEXT_WIDTH_PT * share) / total - 2 * PADDING_PT);
  const dontBreakRows = rows.flat().every(isShort);
  return {
    table: { headerRows, keepWithHeaderRows: dontBreakRows ? headerRows : 0, dontBreakRows, widths, body },
    layout: layout(headerRows),
    fontSize,
    lineHeight: 1.05,
    margin: [0, 0, 0, 8],
  };
}

export function facts(list: Fact[]): Content {
  const rows = list.flatMap(([name, value]) => (value ? [[name, value]] : []));
  return rows.length === 0 ? [] : table([textColumn("", 1), textColumn("", 2.4)], rows, 8.5);
}

/** A long narrow table, folded into groups that stand side by side. */
export function foldedTable(titles: string[], rows: Cell[][], groups: number): Content {
  const height = Math.ceil(rows.length / groups);
  const used = Array.from({ length: groups }, (_, group) => group);
  const gap = figureColumn("", 0.35);
  const columns = used.flatMap((group) => [
    gap,
    ...titles.map((title) => figureColumn(group * height < rows.length ? title : "")),
  ]);
  const folded = Array.from({ length: height }, (_, i) =>
    used.flatMap((group) => ["", ...(rows[group * height + i] ?? titles.map(() => ""))]),
  );
  return table(
    columns.slice(1),
    folded.map((row) => row.slice(1)),
    7,
  );
}

export function figure(svg: string, caption: string): Content {
  return { stack: [{ svg, width: TEXT_WIDTH_PT, margin: [0, 2, 0, 3] }, note(caption)], unbreakable: true };
}
