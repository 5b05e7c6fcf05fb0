// What a header means. It gives a field only if every word of it is understood.
import type { Quantity } from "../formats/typed/units.js";
import type { ImportField } from "../study/types.js";

export interface FieldSpec extends ImportField {
  /** Headers that mean this field, without their unit. The key and the label always do. */
  synonyms?: string[];
  /** Headers that mean it only if no other column does, such as "X" or "City". Earlier ones win. */
  weakSynonyms?: string[];
  /** For what synonyms cannot say. True or 2 ranks with a synonym, 1 with a weak one, 3 with the key. */
  matches?(header: string): boolean | number;
  /** The unit that a header, or the part after the colon in a map, states. By default, one of `units` as written. */
  unitIn?(text: string): string | undefined;
  /** Claims a column that its header alone cannot, such as "Min" after a latitude. Comes before any header's rank. */
  fits?(surroundings: Surroundings): boolean;
  /** Words that do not change its meaning. */
  knows?: RegExp;
  /** Finds the field in a header's words, parted by spaces, whatever else they say. */
  topic?: RegExp;
  /** Its cells are words that speak for themselves, so its header may have anything in brackets. */
  isText?: boolean;
  /** A column that is left unread counts even beside one that is read, as a second power does. */
  adds?: boolean;
  /** Several columns may hold this field. */
  repeats?: boolean;
}

export interface Surroundings {
  header: string;
  samples: string[];
  nextHeader: string;
  /** The column just before, if it has a field. */
  previous?: { field: string; header: string; samples: string[] };
  fieldsBefore: string[];
}

export const [WEAK, SYNONYM, KEY] = [1, 2, 3];
const MAX_HEADER_LENGTH = 200;

/** Lower-case words, parted at spaces, punctuation and camelCase: `antennaHeightM` gives antenna, height, m. */
export function wordsOf(header: string): string[] {
  const plain = header
    .slice(0, MAX_HEADER_LENGTH)
    .replace(/[°º˚]/g, " deg ")
    .replaceAll("%", " percent ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "");
  const parted = plain
    .replace(/\bm(?=a(m?sl|gl)\b)/i, "m ")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase();
  return parted.match(/[\p{L}\d]+/gu) ?? [];
}

/** A header without case, spacing or punctuation. */
export const squash = (header: string): string => wordsOf(header).join("");

const BRACKETS = /[([][^()[\]]*[)\]]/g;
/** A hint to whoever fills in the table, a range of values, or a footnote's number. */
const ASIDE =
  /[([] ?(optional|required|approx\w*\.?|if (any|known|applicable)|e\.?g\b[^()[\]]*|(see )?(note )?\d|\d[ -]digits?|-?\d+°? ?([-–]|to) ?\+?\d+°?) ?[)\]]/gi;

export const unitOf = (spec: FieldSpec, text: string): string | undefined =>
  spec.unitIn ? spec.unitIn(text) : spec.units.find((unit) => squash(text).endsWith(squash(unit)));

/** The longest run of a header's words that is a unit. */
export function unitIn(header: string, quantity: Quantity): string | undefined {
  // Tokens as typed come first: only they keep the capital that tells mW from MW.
  for (const tokens of [header.slice(0, 200).split(/[\s_()[\],/]+/), wordsOf(header)]) {
    // A unit that is stated twice, as in "Height (m) (m)", is not millimeters.
    const words = tokens.filter((word, i) => word.toLowerCase() !== tokens[i - 1]?.toLowerCase());
    for (let length = Math.min(6, words.length); length > 0; length--) {
      for (let end = words.length; end >= length; end--) {
        const text = words.slice(end - length, end).join("");
        const isPreposition = /^in$/i.test(text) && words.slice(end).some(Boolean);
        const unit = isPreposition ? undefined : quantity.unitOf(text);
        if (unit) return unit;
      }
    }
  }
  return undefined;
}

const knownRanks = new WeakMap<FieldSpec, Map<string, number>>();

function ranksOf(spec: FieldSpec): Map<string, number> {
  let ranks = knownRanks.get(spec);
  if (!ranks) {
    ranks = new Map((spec.weakSynonyms ?? []).map((name, i) => [squash(name), WEAK - i / 1000]));
    for (const name of [spec.label, spec.field, ...(spec.synonyms ?? [])]) ranks.set(squash(name), SYNONYM);
    knownRanks.set(spec, ranks);
  }
  return ranks;
}

function rankOfWords(spec: FieldSpec, header: string): number {
  const words = wordsOf(header);
  const name = words.filter((word) => !spec.knows?.test(word)).join("");
  const unit = spec.unitIn ? undefined : unitOf(spec, header);
  const names = [words.join(""), unit ? name.replace(new RegExp(`(in)?${squash(unit)}$`), "") : name];
  const match = spec.matches?.(header) ?? 0;
  return Math.max(match === true ? SYNONYM : Number(match), ...names.map((each) => ranksOf(spec).get(each) ?? 0));
}

/** How surely a header means a field. Zero if it does not, or if it has a word that is not understood. */
export function rankOf(spec: FieldSpec, header: string): number {
  if (header.length > MAX_HEADER_LENGTH || !/\p{L}/u.test(header)) return 0;
  // Only a key in camelCase is beyond doubt: `name` and `role` are also plain words.
  if (header === spec.field && /[A-Z]/.test(header)) return KEY;
  // Brackets may also name the field again, as in "Economic Area (EA)".
  const plain = header
    .replace(ASIDE, " ")
    .replace(BRACKETS, (part) => (spec.isText || rankOfWords(spec, part) ? " " : part));
  return Math.max(rankOfWords(spec, header), plain === header ? 0 : rankOfWords(spec, plain));
}

/** Whether a header speaks of a field, though it may not be understood as a whole. */
export const speaksOf = (spec: FieldSpec, header: string): boolean =>
  spec.topic?.test(wordsOf(header).join(" ")) ||
  (/[([]/.test(header) && rankOf(spec, header.replace(BRACKETS, " ")) > 0);

export function isKnownHeader(specs: FieldSpec[]): (header: string) => boolean {
  const known = new Map<string, boolean>();
  return (header) => {
    const isKnown = known.get(header) ?? specs.some((spec) => rankOf(spec, header) > 0);
    known.set(header, isKnown);
    return isKnown;
  };
}
