// Blocks as a PDF.
import pdfmake from "pdfmake";
import type { Content, ContentText, CustomTableLayout, Style } from "pdfmake/interfaces.js";
import type { Filing } from "../../rules/views.js";
import { bold, DRAFT_MARK, plainText, textColumn } from "../../study/blocks.js";
import type { Block, Column, DocumentFrame, Text, TextKind } from "../../study/blocks.js";
import { FONT_FAMILY, FONT_FILES, shorten } from "../font.js";
import { mapSvg } from "../map/index.js";
import { plotSvg } from "../plot.js";
import { Typesetter } from "./printable.js";

const MARGIN_PT = 54;
const TEXT_WIDTH_PT = 612 - 2 * MARGIN_PT;
const GRAY = "#4b5563";
const MARK_WIDTH_PT = 140;
const DRAFT_STYLE: Style = { bold: true, fontSize: 9, color: "#b91c1c", alignment: "right" };
const PADDING_PT = 3;
/** A row with more text than this may be taller than a page, so it must be free to break. */
const MAX_UNBROKEN_CHARACTERS = 600;
const MAX_ROWS_KEPT_TOGETHER = 6;
const FACT_COLUMNS = [textColumn("", 1), textColumn("", 3.2)];

const STYLES: Record<TextKind, Style> = {
  title: { bold: true, fontSize: 20, margin: [0, 0, 0, 2] },
  subtitle: { fontSize: 12, color: GRAY, margin: [0, 0, 0, 10] },
  section: { bold: true, fontSize: 12, margin: [0, 12, 0, 5] },
  heading: { bold: true, fontSize: 9.5, margin: [0, 7, 0, 3] },
  verdict: { bold: true, fontSize: 10.5, margin: [0, 0, 0, 6] },
  paragraph: { margin: [0, 0, 0, 6] },
  bullet: { margin: [0, 0, 0, 3] },
  note: { fontSize: 7.5, color: GRAY, margin: [0, 0, 0, 6] },
};
const USUAL_ROOM_PT: Partial<Record<TextKind, number>> = { section: 110, heading: 60 };

/** Moves to the next page unless there is room under it. pdfmake's own way lays the whole document out again each time. */
function withRoom(content: Content, roomPt: number): Content {
  const spacer: Content = { canvas: [{ type: "rect", x: 0, y: 0, w: 1, h: roomPt, color: "#fff", fillOpacity: 0 }] };
  return { stack: [{ stack: [content, spacer], unbreakable: true }], margin: [0, 0, 0, -roomPt] };
}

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

function runsOf(text: Text, typesetter: Typesetter): ContentText[] {
  if (Array.isArray(text)) return text.flatMap((part) => runsOf(part, typesetter));
  const style = typeof text === "string" ? {} : "blank" in text ? { background: "yellow" } : { bold: "bold" in text };
  return [{ text: typesetter.text(plainText(text)), ...style }];
}

/** Every width is fixed, since only then does a long unbroken name wrap. */
function tableOf(columns: Column[], rows: Text[][], fontSize: number, typesetter: Typesetter): Content {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const headerRows = columns.some(({ title }) => title) ? 1 : 0;
  const body = (headerRows ? [columns.map(({ title }) => bold(title)), ...rows] : rows).map((row) =>
    row.map((cell, i): Content => ({
      text: runsOf(cell, typesetter),
      alignment: columns[i].isNumber ? "right" : "left",
    })),
  );
  const isShort = (text: string): boolean => text.length + 40 * text.split("\n").length < MAX_UNBROKEN_CHARACTERS;
  const widths = columns.map(({ width }) => (TEXT_WIDTH_PT * width) / total - 2 * PADDING_PT);
  const dontBreakRows = rows.flat().map(plainText).every(isShort);
  const table = { headerRows, keepWithHeaderRows: dontBreakRows ? headerRows : 0, dontBreakRows, widths, body };
  return body.length === 0
    ? []
    : {
        table,
        layout: layout(headerRows),
        unbreakable: dontBreakRows && body.length <= MAX_ROWS_KEPT_TOGETHER,
        fontSize,
        lineHeight: 1.05,
        margin: [0, 0, 0, 8],
      };
}

function contentOf(filing: Filing, block: Block, typesetter: Typesetter): Content {
  const styled = (kind: TextKind, text: Text): ContentText => ({ text: runsOf(text, typesetter), ...STYLES[kind] });
  const figure = (svg: string, caption: string): Content => ({
    stack: [{ svg: typesetter.text(svg), width: TEXT_WIDTH_PT, margin: [0, 2, 0, 3] }, styled("note", caption)],
    unbreakable: true,
  });
  switch (block.kind) {
    case "facts":
      return tableOf(FACT_COLUMNS, block.rows, 8, typesetter);
    case "table":
      return tableOf(block.columns, block.rows, block.isSmall ? 7 : 8, typesetter);
    case "map": {
      const options = { widthPx: TEXT_WIDTH_PT, heightPx: block.isSmall ? 300 : 380, findings: block.findings };
      return figure(mapSvg(filing, options), block.caption);
    }
    case "plot":
      return figure(plotSvg(block.plot), block.caption);
    case "signature":
      return { columns: [{ text: block.label, width: 80 }, { text: "_".repeat(64) }], margin: [0, 14, 0, 0] };
    case "bullet":
      return { ul: [styled("bullet", block.text)] };
    case "contents":
      return {
        toc: { title: styled("heading", "Contents"), textMargin: [0, 0, 0, 0] },
        unbreakable: true,
        pageBreak: "after",
      };
    default: {
      const { kind, text, roomPt = USUAL_ROOM_PT[kind] } = block;
      const bookmark = kind === "section" && { outline: true, outlineText: plainText(text), tocItem: true };
      const content = { ...styled(kind, text), ...bookmark };
      return roomPt ? withRoom(content, roomPt) : content;
    }
  }
}

/** Adds to `warnings` what the font could not print. */
export function renderPdf(
  filing: Filing,
  { title, isDraft }: DocumentFrame,
  blocks: Block[],
  warnings: string[],
): Promise<Uint8Array> {
  const { study, version, inputHash } = filing;
  const typesetter = new Typesetter();
  const content = blocks.map((block) => contentOf(filing, block, typesetter));
  warnings.push(...typesetter.warnings);
  const names = typesetter.text([study.applicant?.name, study.name].filter(Boolean).join(" · ")).replaceAll("\n", " ");
  const small = { fontSize: 7.5, color: GRAY };

  pdfmake.setFonts({ [FONT_FAMILY]: FONT_FILES });
  // It fetches nothing, and reads no file but its font.
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => Object.values(FONT_FILES).includes(path));
  const pdf = pdfmake.createPdf({
    pageSize: "LETTER",
    pageMargins: [MARGIN_PT, 60, MARGIN_PT, 56],
    info: { title: [title, study.name].filter(Boolean).join(": "), creator: `Sidelobe ${version}` },
    language: "en-US",
    defaultStyle: { font: FONT_FAMILY, fontSize: 9, lineHeight: 1.12 },
    header: (page) => ({
      columns: [
        { text: page > 1 ? shorten(names, small.fontSize, TEXT_WIDTH_PT - MARK_WIDTH_PT - 10) : "" },
        { text: isDraft ? DRAFT_MARK : "", ...DRAFT_STYLE, width: MARK_WIDTH_PT },
      ],
      ...small,
      margin: [MARGIN_PT, 34, MARGIN_PT, 0],
    }),
    footer: (page, pages) => ({
      columns: [
        { text: `${title} · Sidelobe ${version} · inputs ${inputHash.slice(0, 12)}` },
        { text: `Page ${page} of ${pages}`, alignment: "right", width: 90 },
      ],
      ...small,
      margin: [MARGIN_PT, 16, MARGIN_PT, 0],
    }),
    content,
  });
  return pdf.getBuffer();
}
