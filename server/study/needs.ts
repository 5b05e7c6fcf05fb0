// The inputs that a finding lacks. Each is built once, for the report, the page's links and the letters.
import type { Need } from "./report.js";
import { listInWords } from "./text.js";

/** Each key, for a reader who has never seen a study file. */
const WORDS: Record<string, string> = {
  latDeg: "the position",
  lonDeg: "the position",
  antennaHeightM: "the antenna height",
  "antenna.gainDbi": "the antenna gain",
  "antenna.pattern": "the antenna pattern",
  "antenna.diameterM": "the antenna diameter",
  pointing: "the pointing",
  "pointing.azimuthDeg": "the pointing",
  "pointing.elevationDeg": "the pointing",
  powerControlDb: "the power control range",
  lowMhz: "an emission's frequency",
  highMhz: "an emission's frequency",
  eirpDensityDbwMhz: "an emission's power",
  eirpDbw: "a total EIRP",
  carrierEirpDbw: "a carrier's EIRP",
  carrierCount: "the number of carriers that are on at once",
  designator: "an emission designator",
  "declarations.byBand": "the dates and licenses for each band",
  countyPopulations: "a county population",
  rules: "the edition of the rules",
};

/** A key of a station or a satellite. The remark follows it, so it starts with a space or a comma. */
export const need = (key: string, remark = "", plainRemark = remark): Need => ({
  text: key + remark,
  words: (WORDS[key] ?? key) + plainRemark,
  paths: [key],
});

export const studyNeed = (key: string, remark?: string): Need => ({ ...need(key, remark), isOfStudy: true });
export const eitherNeed = (a: string, b: string): Need => ({ ...need(a, ` or ${b}`, ""), paths: [a, b] });
/** What no one key supplies. */
export const needInWords = (text: string, words = text): Need => ({ text, words, paths: [] });

/** The needs of one entry of a list, such as `emissions[0]`. */
export const within = (entry: string, needs: Need[]): Need[] =>
  needs.map((each) => ({ ...each, text: `${entry}.${each.text}`, paths: each.paths.map((key) => `${entry}.${key}`) }));

/** For a finding that concerns several stations. */
export const ofStation = (station: string, needs: Need[]): Need[] => needs.map((each) => ({ ...each, station }));

export const asksFor = ({ paths }: Need, path: string): boolean => paths.includes(path);

/** As a finding's `missing` lists it, or in plain words. */
export const showNeed = (each: Need, form: "text" | "words" = "text"): string =>
  each.station === undefined ? each[form] : `${each[form]} (${each.station})`;

export const showNeeds = (needs: Need[]): string => listInWords(needs.map((each) => showNeed(each)));
export const distinctNeeds = (needs: Need[]): Need[] => [...new Map(needs.map((it) => [showNeed(it), it])).values()];
