// Finds a program's names in prose that is meant for people.
import { RULEBOOKS } from "../server/rules/editions.js";
import { REMEDY_KINDS } from "../server/study/remedies.js";
import { ENVELOPES } from "../server/study/schema.js";

const CHECK_IDS = Object.values(RULEBOOKS).flatMap(({ rules }) => rules.flatMap(({ checks }) => Object.keys(checks)));
const ENUM_VALUES = [...REMEDY_KINDS, ...ENVELOPES, "not-applicable", "power-control", "out-of-view"];
const HYPHENATED = [...new Set([...CHECK_IDS, ...ENUM_VALUES])].filter((id) => id.includes("-"));

/** Web and mail addresses, and units that look like camel case. */
const ALLOWED = /https?:\/\/\S+|\S+@\S+|\b[\w.]+\.(gov|com|org|int)\b\S*|\b(dB[A-Za-z]*|kHz|hPa|[km]W|mV|e\.g|i\.e)\b/g;
const ENDING = "(?:json|geojson|csv|tiff?|hgt|zip|shp|gpkg|km[lz]|gpx|xlsx|docx|pdf|txt|svg|png)";
const FILE_NAME = new RegExp(`[\\w.-]+\\.${ENDING}\\b`, "g");

const PATHS = [
  /\bexample:\S+/g,
  /(?<=^|[\s(“"])(?:\.{0,2}\/[\w.-]+\/|\.{1,2}\/|[A-Z]:\\)\S+/g,
  new RegExp(`[\\w.-]+[/\\\\][\\w./\\\\-]+\\.${ENDING}\\b`, "g"),
];
const NAMES = [
  /(?<![\w-])--[a-z][\w-]*/g,
  /\b[a-z]\w+(?:\[\d+\]|\.[a-z]\w+)+/g,
  /\b[a-z]+[A-Z]\w*/g,
  new RegExp(`(?<![\\w-])(?:${HYPHENATED.join("|")}|esv|vmes|n?gso)(?![\\w-])`, "g"),
];

/** Every key, check id, enum value, flag and path in some text, once each. A file's base name is allowed. */
export function identifiersIn(text: string): string[] {
  const found: string[] = [];
  const take = (rest: string, pattern: RegExp): string => rest.replace(pattern, (match) => (found.push(match), " "));
  const withoutPaths = PATHS.reduce(take, text.replace(ALLOWED, " "));
  NAMES.reduce(take, withoutPaths.replace(FILE_NAME, " "));
  return [...new Set(found)];
}
