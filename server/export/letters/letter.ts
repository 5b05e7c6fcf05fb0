// A letter as plain data. Each kind of letter builds these, and only docx.ts knows the file format.
import type { Finding } from "../../study/report.js";
import type { Dossier } from "../writer.js";

/** Something that the sender must fill in or act on. It prints highlighted, in brackets. */
export interface Blank {
  blank: string;
}

/** A line break within a paragraph. One in a string prints as a space. */
export const NEW_LINE = { isNewLine: true } as const;

export type Text = string | Blank | typeof NEW_LINE | Text[];

export interface Column {
  title: string;
  /** Relative to the other columns. */
  width: number;
  isNumber?: boolean;
}

export type Block =
  | { kind: "paragraph" | "heading" | "bullet" | "note"; text: Text }
  | { kind: "facts"; rows: [label: string, value: Text][] }
  | { kind: "table"; columns: Column[]; rows: Text[][] }
  | { kind: "map"; findings: Finding[]; caption: string };

export interface Letter {
  /** A few words for the footer. */
  label: string;
  /** What the sender must do first. */
  reminders: string[];
  addressee: Text[];
  subject: string;
  salutation: Text;
  body: Block[];
  /** The technical statement, which starts a new page. */
  attachment: Block[];
}

export interface LetterKind {
  /** The checks whose findings can call for this letter. */
  checks: string[];
  /** `everyFinding` is the whole study's, even where the dossier is cut down to one license. */
  write(dossier: Dossier, warnings: string[], everyFinding: Finding[]): Letter[];
}

export const blank = (what: string): Blank => ({ blank: what });
export const given = (text: string | undefined): string | undefined => text?.trim() || undefined;
export const orBlank = (text: string | undefined, what: string): Text => given(text) ?? blank(what);

export function addressLines(address: string | undefined, what: string): Text[] {
  const lines = (address ?? "").split(/[\n-\r\u0085\u2028\u2029]/).flatMap((line) => given(line) ?? []);
  return lines.length > 0 ? lines : [blank(what)];
}

export const paragraph = (...text: Text[]): Block => ({ kind: "paragraph", text });
export const heading = (...text: Text[]): Block => ({ kind: "heading", text });
export const bullet = (...text: Text[]): Block => ({ kind: "bullet", text });
export const note = (...text: Text[]): Block => ({ kind: "note", text });

/** In order of first appearance. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}
