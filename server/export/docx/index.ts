// Blocks as a Word file.
import { Document, Footer, Header, ImageRun, Packer, PageNumber, Paragraph, TextRun } from "docx";
import { Table, TableCell, TableOfContents, TableRow } from "docx";
import type { FileChild, IParagraphOptions } from "docx";
import type { Filing } from "../../rules/views.js";
import { bold, DRAFT_MARK, given, onLines, plainText, textColumn } from "../../study/blocks.js";
import type { Block, Column, DocumentFrame, Text } from "../../study/blocks.js";
import type { Plot } from "../../study/types.js";
import { mapSvg } from "../map/index.js";
import { PLOT_ASPECT, plotSvg } from "../plot.js";
import { toPng } from "../svg.js";
import { printable } from "../xml.js";
import { BULLETS, NUMBERING, PAGE, RULE_LINE, STYLES, TEXT_WIDTH_TWIPS } from "./styles.js";

/** A block, or a paragraph in one of the styles of a letter's frame. */
export type DocxBlock = Block | { kind: "styled"; style: string; text: Text; options?: IParagraphOptions };

/** A figure as placed on the page, at 96 to the inch. */
const FIGURE_WIDTH_PX = 624;
const MAP_SIZE = { widthPx: 1440, heightPx: 960 };
/** A longer table may break across pages. */
const MAX_ROWS_KEPT_TOGETHER = 14;
const MAX_CHARACTERS_KEPT_TOGETHER = 1200;
const FACT_COLUMNS = [textColumn("", 28), textColumn("", 72)];
const STYLE_NAMES = {
  title: "Letterhead",
  subtitle: "LetterheadDetails",
  section: "Heading1",
  heading: "Heading2",
  note: "Note",
};

function runsOf(text: Text): TextRun[] {
  if (Array.isArray(text)) return text.flatMap(runsOf);
  const words = printable(plainText(text));
  if (typeof text === "string") return [new TextRun(words)];
  if ("isNewLine" in text) return [new TextRun({ break: 1 })];
  if ("bold" in text) return [new TextRun({ text: words, bold: true })];
  // The library would add a complex-script highlight, which is not in Word's schema.
  return [new TextRun({ text: words, highlight: "yellow", highlightComplexScript: false })];
}

const styled = (style: string, text: Text, options: IParagraphOptions = {}): Paragraph =>
  new Paragraph({ style, children: runsOf(text), ...options });

const bulleted = (text: Text): Paragraph => styled("ListBullet", text, { numbering: { reference: BULLETS, level: 0 } });

function tableOf(columns: Column[], rows: Text[][], hasNote: boolean, isSmall = false): Table {
  const headings = columns.some(({ title }) => title) ? "top" : "left";
  const totalWidth = columns.reduce((sum, { width }) => sum + width, 0);
  const columnWidths = columns.map(({ width }) => Math.floor((TEXT_WIDTH_TWIPS * width) / totalWidth));
  const allRows = headings === "top" ? [columns.map(({ title }) => onLines(title.split("\n"))), ...rows] : rows;
  const isShort = allRows.length <= MAX_ROWS_KEPT_TOGETHER && plainText(allRows).length <= MAX_CHARACTERS_KEPT_TOGETHER;
  const cellOf = (text: Text, row: number, column: number): TableCell => {
    const isHeading = (headings === "top" ? row : column) === 0;
    // A table in the letter itself may break, or it would leave half of the first page empty.
    const keepNext = row === 0 || ((hasNote || headings === "left") && isShort);
    const alignment = columns[column].isNumber ? "right" : undefined;
    const style = `${isSmall ? "Small" : ""}Table${isHeading ? "Heading" : "Text"}`;
    return new TableCell({
      width: { size: columnWidths[column], type: "dxa" },
      shading: isHeading ? { type: "clear", color: "auto", fill: "EEF1F5" } : undefined,
      children: [styled(style, text, { keepNext, alignment })],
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

/** Hundreds of letters may share a plot. It is drawn once, and the file holds it once. */
const plotImages = new WeakMap<Plot, Buffer>();

async function plotImage(plot: Plot): Promise<Buffer> {
  if (!plotImages.has(plot)) plotImages.set(plot, await toPng(plotSvg(plot), MAP_SIZE.widthPx));
  return plotImages.get(plot)!;
}

function figure(data: Buffer, aspect: number, name: string, caption: string): Paragraph[] {
  const transformation = { width: FIGURE_WIDTH_PX, height: FIGURE_WIDTH_PX / aspect };
  const altText = { name, title: name, description: printable(caption) };
  const image = new ImageRun({ type: "png", data, transformation, altText });
  return [new Paragraph({ style: "Figure", children: [image] }), styled("Caption", caption)];
}

async function elementsOf(filing: Filing, block: DocxBlock, next?: DocxBlock, last?: DocxBlock): Promise<FileChild[]> {
  // Word joins two tables that touch.
  const gap = next?.kind === "table" || next?.kind === "facts" ? [styled("TableGap", "")] : [];
  switch (block.kind) {
    case "styled":
      return [styled(block.style, block.text, block.options)];
    case "paragraph":
      // A letter's last paragraph stays with its closing.
      return [
        styled("BodyText", block.text, {
          keepNext: ["styled", "table", "signature"].includes(next?.kind ?? "") || undefined,
        }),
      ];
    case "verdict":
      return [styled("BodyText", bold(plainText(block.text)))];
    case "bullet":
      return [bulleted(block.text)];
    case "contents":
      return [
        styled("Heading2", "Contents"),
        new TableOfContents("Contents", { hyperlink: true, headingStyleRange: "1-1" }),
      ];
    case "signature":
      return [
        styled("SignatureLine", `${block.label} ${"_".repeat(56 - block.label.length)}`, { keepNext: Boolean(next) }),
      ];
    case "table":
      return [tableOf(block.columns, block.rows, next?.kind === "note", block.isSmall), ...gap];
    case "facts":
      return block.rows.length === 0 ? [] : [tableOf(FACT_COLUMNS, block.rows, next?.kind === "note"), ...gap];
    case "map": {
      const svg = mapSvg(filing, { ...MAP_SIZE, findings: block.findings });
      return figure(await toPng(svg, MAP_SIZE.widthPx), MAP_SIZE.widthPx / MAP_SIZE.heightPx, "Map", block.caption);
    }
    case "plot":
      return figure(await plotImage(block.plot), PLOT_ASPECT, "Plot", block.caption);
    default:
      return [styled(STYLE_NAMES[block.kind], block.text, { pageBreakBefore: last?.kind === "contents" || undefined })];
  }
}

/** Each part starts a new page, with its own page numbers and its label in the footer. */
export async function renderDocx(
  filing: Filing,
  { title, isDraft }: DocumentFrame,
  parts: { label: string; blocks: DocxBlock[] }[],
): Promise<Uint8Array> {
  const { study, report, version, inputHash } = filing;
  const sections = [];
  for (const { label, blocks } of parts) {
    const children = [];
    for (const [i, block] of blocks.entries())
      children.push(...(await elementsOf(filing, block, blocks[i + 1], blocks[i - 1])));
    const page = new TextRun({ children: [" · Page ", PageNumber.CURRENT] });
    const footer = new Footer({
      children: [
        new Paragraph({ style: "Footer", children: [...runsOf(label), page] }),
        styled("Footer", `${report.edition} · Calculated with Sidelobe ${version} · Inputs ${inputHash.slice(0, 12)}`),
      ],
    });
    const headers = isDraft ? { default: new Header({ children: [styled("DraftMark", DRAFT_MARK)] }) } : undefined;
    sections.push({
      properties: { type: "nextPage" as const, page: PAGE },
      headers,
      footers: { default: footer },
      children,
    });
  }
  const creator = printable(given(study.applicant?.name) ?? `Sidelobe ${version}`);
  const about = { title, creator, lastModifiedBy: creator };
  // Without page numbers in the contents, Word would ask to update them each time the file is opened.
  const hasContents = parts.some(({ blocks }) => blocks.some(({ kind }) => kind === "contents"));
  const pageNumbers = hasContents ? (await import("docx/layout")).estimatePageNumbersWith({ guess: true }) : undefined;
  return Packer.toBuffer(new Document({ ...about, pageNumbers, styles: STYLES, numbering: NUMBERING, sections }));
}
