// Finds places by name. The list is one static file, searched here, so that no query reaches a log.
import type { Position } from "geojson";

type Row = [name: string, code: string, lonDeg: number, latDeg: number, ...extentDeg: number[]];

/** As scripts/places.js writes it. Towns come largest first. */
export interface GazetteerFile {
  states: Record<string, string>;
  towns: Row[];
  counties: Row[];
  areas: Row[];
}

export interface Place {
  label: string;
  kind: "Town" | "County" | "Economic Area" | "Coordinates";
  lonDeg: number;
  latDeg: number;
  /** What to call a station there. */
  name?: string;
  /** The corners of a county or an area. */
  corners?: Position[];
}

export interface Entry {
  place: Place;
  /** The ways to type the place in full. */
  spellings: string[];
  words: string[];
}

const MAX_MATCHES = 8;
const SHORT_FORMS: Record<string, string> = { saint: "st", sainte: "ste", fort: "ft", mount: "mt" };

/** Lowercase words without accents, ʻokina or punctuation. */
const plainWords = (text: string): string[] =>
  text
    .normalize("NFD")
    .replace(/[\p{M}ʻʼ‘’'`.]/gu, "")
    .toLowerCase()
    .replace(/^b?ea ?0*(?=\d)/, "ea ")
    .match(/[\p{L}\d]+/gu) ?? [];

const shortened = (word: string): string => (Object.hasOwn(SHORT_FORMS, word) ? SHORT_FORMS[word] : word);
const spelling = (text: string): string => plainWords(text).map(shortened).join(" ");

function entryOf(kind: Place["kind"], label: string, row: Row, spellings: string[]): Entry {
  const [name, , lonDeg, latDeg, ...extentDeg] = row;
  const where = extentDeg.length > 0 ? { corners: [extentDeg.slice(0, 2), extentDeg.slice(2)] } : { name };
  const words = plainWords(spellings.join(" "));
  // Both forms are kept, so that a half-typed "sain" finds St. Louis.
  const longForms = Object.keys(SHORT_FORMS).filter((long) => words.includes(SHORT_FORMS[long]));
  return {
    place: { label, kind, lonDeg, latDeg, ...where },
    spellings: spellings.map(spelling),
    words: [...new Set([...words, ...words.map(shortened), ...longForms])],
  };
}

export function indexPlaces({ states, towns, counties, areas }: GazetteerFile): Entry[] {
  const inState = (kind: Place["kind"]) => (row: Row) => {
    const [name, state] = row;
    return entryOf(kind, `${name}, ${state}`, row, [name, `${name} ${state}`, `${name} ${states[state]}`]);
  };
  return [
    ...towns.map(inState("Town")),
    ...counties.map(inState("County")),
    ...areas.map((row) => entryOf("Economic Area", `EA ${row[1]}: ${row[0]}`, row, [`EA ${row[1]}`, row[1], row[0]])),
  ];
}

/** Every typed word must begin a word of the place. Whole names come first, then names that start with the text. */
export function findPlaces(entries: Entry[], text: string): Place[] {
  const typed = plainWords(text);
  if (typed.length === 0) return [];
  const whole = spelling(text);
  const rankOf = ({ spellings }: Entry) =>
    spellings.includes(whole) ? 0 : spellings.some((each) => each.startsWith(whole)) ? 1 : 2;
  return entries
    .filter(({ words }) => typed.every((start) => words.some((word) => word.startsWith(start))))
    .map((entry) => ({ place: entry.place, rank: rankOf(entry) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_MATCHES)
    .map(({ place }) => place);
}
