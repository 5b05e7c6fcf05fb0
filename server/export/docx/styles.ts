// The document's page and named styles. Lengths are in twips (1/1440 inch), and type sizes in half points.
import type { INumberingOptions, IParagraphStyleOptions, IStylesOptions } from "docx";

const MARGIN_TWIPS = 1440;
const US_LETTER = { width: 12_240, height: 15_840 };
export const TEXT_WIDTH_TWIPS = US_LETTER.width - 2 * MARGIN_TWIPS;
export const PAGE = {
  size: US_LETTER,
  margin: { top: 1152, bottom: 1296, left: MARGIN_TWIPS, right: MARGIN_TWIPS, header: 576, footer: 576 },
  pageNumbers: { start: 1 },
};

const INK = "1F3550";
export const RULE_LINE = { style: "single", size: 4, color: "B4BCC6" } as const;

const style = (name: string, options: Omit<IParagraphStyleOptions, "id" | "name">): IParagraphStyleOptions => ({
  id: name.replaceAll(" ", ""),
  name,
  basedOn: "Normal",
  quickFormat: true,
  ...options,
});

export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: "Times New Roman", size: 22, language: { value: "en-US" } } },
    heading1: {
      run: { size: 28, bold: true, color: INK },
      paragraph: { keepNext: true, outlineLevel: 0, spacing: { before: 280, after: 80 } },
    },
    heading2: {
      run: { size: 22, bold: true, color: INK },
      paragraph: { keepNext: true, outlineLevel: 1, spacing: { before: 200, after: 80 } },
    },
  },
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    style("Body Text", { paragraph: { spacing: { before: 120, after: 120 } } }),
    style("Letterhead", { run: { size: 28, bold: true, color: INK } }),
    style("Letterhead Details", {
      run: { size: 19 },
      paragraph: { spacing: { after: 160 }, border: { bottom: { ...RULE_LINE, space: 6 } } },
    }),
    style("Reminder", { run: { size: 18, italics: true }, paragraph: { spacing: { after: 80 } } }),
    style("Date", { basedOn: "BodyText" }),
    style("Inside Address", { basedOn: "BodyText" }),
    style("Subject Line", {
      basedOn: "BodyText",
      run: { bold: true },
      paragraph: { indent: { left: 480, hanging: 480 } },
    }),
    style("Salutation", { basedOn: "BodyText", paragraph: { keepNext: true } }),
    style("Closing", { paragraph: { keepNext: true, spacing: { before: 120, after: 240 } } }),
    style("Signature", { paragraph: { keepLines: true } }),
    style("List Bullet", { run: { size: 20 }, paragraph: { spacing: { after: 40 } } }),
    style("Table Text", { run: { size: 18 } }),
    style("Table Heading", { basedOn: "TableText", run: { bold: true } }),
    style("Small Table Text", { basedOn: "TableText", run: { size: 15 } }),
    style("Small Table Heading", { basedOn: "TableHeading", run: { size: 15 } }),
    style("Table Gap", { run: { size: 10 }, paragraph: { keepNext: true } }),
    style("Note", { run: { size: 18 }, paragraph: { spacing: { before: 60, after: 60 } } }),
    style("Figure", { paragraph: { keepNext: true, alignment: "center", spacing: { before: 200 } } }),
    style("Caption", { basedOn: "Note", run: { italics: true }, paragraph: { alignment: "center" } }),
    style("Signature Line", { paragraph: { spacing: { before: 280 } } }),
    style("Draft Mark", { run: { size: 20, bold: true, color: "B91C1C" }, paragraph: { alignment: "right" } }),
    style("Footer", { run: { size: 16, color: "555555" } }),
  ],
};

export const BULLETS = "bullets";
export const NUMBERING: INumberingOptions = {
  config: [
    {
      reference: BULLETS,
      levels: [
        { level: 0, format: "bullet", text: "•", style: { paragraph: { indent: { left: 360, hanging: 240 } } } },
      ],
    },
  ],
};
