// Text, tables and maps as Word's elements.
import { ImageRun, Paragraph, Table, TableCell, TableRow, TextRun, type IParagraphOptions } from "docx";
import type { Dossier } from "../writer.js";
import { mapPng } from "../map/index.js";
import { NEW_LINE, type Block, type Column, type Text } from "./letter.js";
import { BULLETS, RULE_LINE, TEXT_WIDTH_TWIPS } from "./styles.js";

export type Element = Paragraph | Table;

/** As placed on the page, at 96 to the inch. */
const MAP_SIZE_PX = { width: 624, height: 416 };
const DRAWN_SIZE_PX = { widthPx: 1440, heightPx: 960 };
/** A longer table may break across pages. */
const MAX_ROWS_KEPT_TOGETHER = 14;
const FACT_COLUMNS: Column[] = [
  { title: "", width: 28 },
  { title: "", width: 72 },
];

/** Control characters, and whatever else XML cannot hold, become spaces. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff\u2028\u2029]+/gu, " ");

export function runsOf(text: Text): TextRun[] {
  if (Array.isArray(text)) return text.flatMap(runsOf);
  if (typeof text === "string") return [new TextRun(printable(text))];
  if ("isNewLine" in text) return [new TextRun({ break: 1 })];
  // The library would add a complex-script highlight, which is not in Word's schema.
  return [new TextRun({ text: `[${printable(text.blank)}]`, highlight: "yellow", highlightComplexScript: false })];
}

export const styled = (style: string, text: Text, options: IParagraphOptions = {}): Paragraph =>
  new Paragraph({ style, children: runsOf(text), ...options });

export const onLines = (style: string, lines: Text[]): Paragraph =>
  styled(
    style,
    lines.map((line, i): Text => (i > 0 ? [NEW_LINE, line] : line)),
  );

function tableOf(columns: Column[], rows: Text[][], headings: "top" | "left", hasNote: boolean): Table {
  const totalWidth = columns.reduce((sum, { width }) => sum + width, 0);
  const columnWidths = columns.map(({ width }) => Math.floor((TEXT_WIDTH_TWIPS * width) / totalWidth));
  const allRows = headings === "top" ? [columns.map(({ title }) => title), ...rows] : rows;
  const cellOf = (text: Text, row: number, column: number): TableCell => {
    const isHeading = (headings === "top" ? row : column) === 0;
    // A table in the letter itself may break, or it would leave half of the first page empty.
    const keepNext = row === 0 || ((hasNote || headings === "left") && allRows.length <= MAX_ROWS_KEPT_TOGETHER);
    const alignment = columns[column].isNumber ? "right" : undefined;
    return new TableCell({
      width: { size: columnWidths[column], type: "dxa" },
      shading: isHeading ? { type: "clear", color: "auto", fill: "EEF1F5" } : undefined,
      children: [styled(isHeading ? "TableHeading" : "TableText", text, { keepNext, alignment })],
    });
  };
  const sides = ["top", "bottom", "left", "right", "insideHorizontal", "insideVertical"];
  return new Table({
    width: { size: TEXT_WIDTH_TWIPS, type: "dxa" },
    layout: "fixed",
    columnWidths,
    margins: { top: 30, bottom: 30, left: 70, right: 70 },
    borders: Object.fromEntries(sides.map((side) => [side, RULE_LINE])),
    rows: allRows.map(
      (cells, row) =>
        new TableRow({
          cantSplit: true,
          tableHeader: (headings === "top" && row === 0) || undefined,
          children: cells.map((text, column) => cellOf(text, row, column)),
        }),
    ),
  });
}

async function elementsOfBlock(dossier: Dossier, block: Block, next: Block | undefined): Promise<Element[]> {
  switch (block.kind) {
    case "paragraph":
      // A letter's last paragraph stays with the signature.
      return [styled("BodyText", block.text, { keepNext: !next || next.kind === "table" || undefined })];
    case "heading":
      return [styled("Heading2", block.text)];
    case "note":
      return [styled("Note", block.text)];
    case "bullet":
      return [styled("ListBullet", block.text, { numbering: { reference: BULLETS, level: 0 } })];
    case "table":
      return [tableOf(block.columns, block.rows, "top", next?.kind === "note")];
    case "facts":
      // Word joins two tables that touch.
      return [
        tableOf(FACT_COLUMNS, block.rows, "left", next?.kind === "note"),
        ...(next?.kind === "table" ? [styled("TableGap", "")] : []),
      ];
    case "map": {
      const data = await mapPng(dossier, { ...DRAWN_SIZE_PX, findings: block.findings });
      const altText = { name: "Map", title: "Map", description: printable(block.caption) };
      const image = new ImageRun({ type: "png", data, transformation: MAP_SIZE_PX, altText });
      return [new Paragraph({ style: "Figure", children: [image] }), styled("Caption", block.caption)];
    }
  }
}

export async function elementsOf(dossier: Dossier, blocks: Block[]): Promise<Element[]> {
  const elements: Element[] = [];
  for (const [i, block] of blocks.entries()) elements.push(...(await elementsOfBlock(dossier, block, blocks[i + 1])));
  return elements;
}
