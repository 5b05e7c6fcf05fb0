// What a workbook's number format adds to a number: a date, a percent or a unit (ECMA-376 part 1, 18.8.30 and 18.8.31).
// Its rounding is left out, since the stored figure is the better one.

const DAY_MS = 86_400_000;
/** Quoted text, an escaped letter, padding, a bracket, or one character. */
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]|./gis;

/** The code of a format that a workbook gives by its number alone, as far as it matters here. */
export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return "0%";
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return isDate ? "yyyy-mm-dd" : "General";
}

/** Excel shows 15 digits, and stores the noise after them. */
const digitsOf = (value: number): string => String(Number(value.toPrecision(15)));

function dateText(days: number, is1904: boolean): string {
  const epochMs = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  // A workbook's times have no zone, and are fractions of a day that miss the second by a hair.
  const date = new Date(epochMs + Math.round((days * DAY_MS) / 10) * 10);
  return isNaN(date.getTime()) ? "#DATE!" : date.toISOString().replace(/(\.000)?Z$/, "");
}

function literalOf(tokens: string[]): string {
  const text = tokens.map((token) => (/^[[_*]/.test(token) ? "" : token.replace(/^"(.*)"$|^\\(.)/s, "$1$2"))).join("");
  return /[\p{L}°'"′″%]/u.test(text) ? text.replace(/^[\s,.()+-]+/, " ").replace(/^([^(]*)\)$/, "$1") : "";
}

/** One of a format's parts, which semicolons divide. */
interface Section {
  applies?: (value: number) => boolean;
  before: string;
  after: string;
  scale: number;
  isDate: boolean;
}

function sectionOf(tokens: string[]): Section {
  const [, relation, limit] = /\[([<>=]+)(-?[\d.]+)\]/.exec(tokens.join("")) ?? [];
  const applies = relation ? (value: number) => relation.includes("<=>"[Math.sign(value - +limit) + 1]) : undefined;
  // Degrees, minutes and seconds are often kept as a span of hours.
  if (tokens.some((token) => /^\[h+\]$/i.test(token)) && /[°º]/.test(tokens.join(""))) {
    const after = /[NSEW]\W*$/.exec(
      literalOf(tokens.slice(tokens.findLastIndex((token) => /^[ms0]$/.test(token)) + 1)),
    );
    return { applies, before: "", after: after?.[0] ?? "", scale: 24, isDate: false };
  }
  const isDigit = (token: string) => /^([0#?]|general)$/i.test(token);
  const [first, last] = [tokens.findIndex(isDigit), tokens.findLastIndex(isDigit)];
  const isDate = tokens.some((token, i) => /^([ymdhs]|\[[hms]+\])$/i.test(token) && (first < 0 || i < first));
  if (first < 0) return { applies, before: "", after: "", scale: 1, isDate };
  const [before, after] = [literalOf(tokens.slice(0, first)), literalOf(tokens.slice(last + 1))];
  // Each comma after the digits divides by 1,000, so that 25050 can show as 25.05 GHz.
  const commas = after ? /^,*/.exec(tokens.slice(last + 1).join(""))![0].length : 0;
  return { applies, before, after, scale: (tokens.includes("%") ? 100 : 1) / 1000 ** commas, isDate };
}

/** Gives a function from a cell's number to its text. */
export function numberFormatter(code: string, is1904: boolean): (value: number) => string {
  const parts: string[][] = [[]];
  for (const token of code.slice(0, 255).match(TOKEN) ?? []) {
    if (token === ";") parts.push([]);
    else parts.at(-1)!.push(token);
  }
  const sections = parts.slice(0, 3).map(sectionOf);
  const [positive, negative = positive] = sections;
  // As in 0.0"E";0.0"W", where the letter takes the place of the minus.
  const hasSides = /[NE]/.test(positive.before + positive.after) && /[SW]/.test(negative.before + negative.after);
  return (value) => {
    const bySign = value < 0 ? negative : positive;
    const section = positive.applies ? (sections.find(({ applies }) => applies?.(value) ?? true) ?? positive) : bySign;
    if (section.isDate) return dateText(value, is1904);
    const shown = hasSides && section !== positive ? Math.abs(value) : value;
    return `${section.before}${digitsOf(shown * section.scale)}${section.after}`;
  };
}
