// A document as plain data. The rules and the exhibit write these blocks, and only the renderers know a file format.
import type { Plot } from "./plots.js";
import type { Finding } from "./report.js";

/** A line break within a paragraph. One in a string may print as a space. */
export const NEW_LINE = { isNewLine: true } as const;

/** A `blank` is for the sender to fill in or act on. It prints highlighted, in brackets. */
export type Text = string | { blank: string } | { bold: string } | typeof NEW_LINE | Text[];

export interface Column {
  title: string;
  /** Relative to the other columns. */
  width: number;
  isNumber?: boolean;
}

export type TextKind = "title" | "subtitle" | "section" | "heading" | "verdict" | "paragraph" | "bullet" | "note";

export type Block =
  /** In a PDF, a text moves to the next page unless there is `roomPt` under it. */
  | { kind: TextKind; text: Text; roomPt?: number }
  | { kind: "facts"; rows: [label: Text, value: Text][] }
  | { kind: "table"; columns: Column[]; rows: Text[][]; isSmall?: boolean }
  /** Framed on its findings, or else on the whole study. */
  | { kind: "map"; findings?: Finding[]; caption: string; isSmall?: boolean }
  | { kind: "plot"; plot: Plot; caption: string }
  /** A line to write on. */
  | { kind: "signature"; label: string }
  /** Lists the sections, with their pages. It ends its page. */
  | { kind: "contents" };

/** What a renderer prints around the blocks. */
export interface DocumentFrame {
  /** The kind of document. */
  title: string;
  /** It is then marked so on every page. */
  isDraft?: boolean;
}

export const DRAFT_MARK = "DRAFT: NOT FOR FILING";

/** One with no value is left out. */
export type Fact = [label: Text, value: Text | undefined | false];

export interface Letter {
  /** A few words for the footer. */
  label: string;
  /** What the sender must do first. */
  reminders: string[];
  /** Those that it deals with whatever their check or status, so that the sender is not warned of them. */
  findings?: Finding[];
  addressee: Text[];
  subject: string;
  salutation: Text;
  body: Block[];
  /** The technical statement, which starts a new page. */
  attachment: Block[];
}

/** One with no blocks is left out. */
export interface Section {
  title: string;
  blocks: Block[];
  /** What must fit under its title. */
  roomPt?: number;
}

/** What a rule gives the exhibit: a section of its own, and additions to the common ones. */
export interface ExhibitParts {
  /** The showing under `checks` opens it, and its own blocks follow. Other checks are shown under "Other rules". */
  section?: Section & { checks?: string[] };
  /** The findings that the section's own blocks give, which are then not worked out one by one. */
  summarized?: Finding[];
  /** Under Conclusion. */
  caveats?: string[];
  /** After the map of the whole study. */
  maps?: Block[];
  inputs?: Block[];
  method?: Fact[];
  /** After the terms of one of the rule's own findings. */
  workings?(finding: Finding): Block[];
}

export const blank = (what: string): Text => ({ blank: what });
export const bold = (text: string): Text => ({ bold: text });
export const given = (text: string | undefined): string | undefined => text?.trim() || undefined;
export const orBlank = (text: string | undefined, what: string): Text => given(text) ?? blank(what);
export const joined = (parts: Text[], between: Text): Text => parts.map((part, i) => (i > 0 ? [between, part] : part));
export const onLines = (lines: Text[]): Text => joined(lines, NEW_LINE);

export function plainText(text: Text): string {
  if (typeof text === "string") return text;
  if (Array.isArray(text)) return text.map(plainText).join("");
  return "bold" in text ? text.bold : "blank" in text ? `[${text.blank}]` : "\n";
}

export const paragraph = (...text: Text[]): Block => ({ kind: "paragraph", text });
export const heading = (text: Text, roomPt?: number): Block => ({ kind: "heading", text, roomPt });
export const bullet = (text: Text): Block => ({ kind: "bullet", text });
export const note = (text: Text): Block => ({ kind: "note", text });

export const textColumn = (title: string, width: number): Column => ({ title, width });
export const numberColumn = (title: string, width = 1): Column => ({ title, width, isNumber: true });
export const table = (columns: Column[], rows: Text[][], isSmall = false): Block => ({
  kind: "table",
  columns,
  rows,
  isSmall,
});

export const facts = (list: Fact[]): Block => ({
  kind: "facts",
  rows: list.filter((fact): fact is [Text, Text] => Boolean(fact[1])),
});

/** A long narrow table, folded into groups that stand side by side. */
export function foldedTable(titles: string[], rows: Text[][], groups: number, firstWidth = 1): Block {
  const height = Math.ceil(rows.length / groups);
  const starts = Array.from({ length: groups }, (_, group) => group * height);
  const columns = starts.flatMap((start) => [
    numberColumn("", 0.35),
    ...titles.map((title, i) => numberColumn(start < rows.length ? title : "", i === 0 ? firstWidth : 1)),
  ]);
  const folded = Array.from({ length: height }, (_, i) =>
    starts.flatMap((start) => ["", ...(rows[start + i] ?? titles.map(() => ""))]).slice(1),
  );
  return table(columns.slice(1), folded, true);
}

/** A plot of bars is left out, since the tables give its figures. */
export const plotBlocks = (plots: Plot[]): Block[] =>
  plots.flatMap((plot) => {
    const series = (plot.series ?? []).filter(({ points }) => points.some(([, value]) => value !== null));
    const caption = `${plot.title}. ${plot.caption ?? ""}`.trim();
    return series.length === 0 ? [] : { kind: "plot", plot: { ...plot, series }, caption };
  });
