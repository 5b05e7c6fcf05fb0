// The inputs that a finding lacks. Each is built once, for the report, the page's links and the letters.
import { groupBy } from "./group.js";
import type { Need } from "./report.js";
import { listInWords, quotedList, sentences } from "./text.js";

/** Each key, for a reader who has never seen a study file. A key that is not listed here cannot be asked for. */
const WORDS = {
  latDeg: "the position",
  lonDeg: "the position",
  antennaHeightM: "the antenna's height",
  groundElevationM: "the ground elevation",
  "antenna.gainDbi": "the antenna's peak gain",
  "antenna.pattern": "the antenna's pattern",
  "antenna.diameterM": "the antenna's diameter",
  pointing: "the pointing",
  "pointing.azimuthDeg": "the beam's azimuth",
  "pointing.elevationDeg": "the beam's elevation",
  orbit: "the kind of orbit",
  horizon: "the horizon",
  powerControlDb: "the power control range",
  sharedWithTerrestrial: "whether the band is shared with terrestrial services",
  temporary: "whether the station is temporary",
  emissions: "an emission",
  receive: "the bands in which the station receives",
  downlinks: "a downlink",
  lowMhz: "an emission's lowest frequency",
  highMhz: "an emission's highest frequency",
  eirpDensityDbwMhz: "an emission's power",
  eirpDbw: "a total EIRP",
  carrierEirpDbw: "a carrier's EIRP",
  carrierCount: "the number of carriers that are on at once",
  designator: "an emission designator",
  "declarations.atis": "whether the uplink carries automatic transmitter identification",
  "declarations.byBand": "the dates and licenses for each band",
  "declarations.fadeCompensation": "how the station makes up for fades",
  "declarations.frequencyCoordinated": "whether frequency coordination is complete",
  "declarations.ngsoFeederBand": "whether non-geostationary feeder links share the band",
  "declarations.ngsoMssFeederLink": "whether the station is such a feeder link",
  "declarations.ngsoSharing": "whether the application makes the showing or the certification",
  "declarations.protectionAreasCoordinated": "whether the protection area is coordinated",
  "declarations.umfusCoordinated": "whether UMFUS coordination is complete",
  "declarations.video": "whether the station uplinks video",
  countyPopulations: "a county population",
  licenses: "the list of licenses",
  links: "a file of microwave links",
  objectives: "the interference objectives",
  terrain: "terrain",
  noOtherVenuesOrPorts: "whether all event venues and cruise ship ports are marked",
  places: "a file of roads and places",
  placesAreComplete: "whether the roads and places are complete",
  population: "a population file",
  populationIsComplete: "whether the population file is complete",
  rules: "the edition of the rules",
};

export type NeedKey = keyof typeof WORDS;

/** A key of a station or a satellite. The remark follows it, so it starts with a space or a comma. */
export const need = (key: NeedKey, remark = "", plainRemark = remark): Need => ({
  text: key + remark,
  words: WORDS[key] + plainRemark,
  paths: [key],
});

export const studyNeed = (key: NeedKey, remark?: string, plainRemark?: string): Need => ({
  ...need(key, remark, plainRemark),
  isOfStudy: true,
});

export const eitherNeed = (a: NeedKey, b: string, words = WORDS[a]): Need => ({
  text: `${a} or ${b}`,
  words,
  paths: [a, b],
});

/** What no one key supplies. `todo` is for a need that is not met just by adding it. */
export const needInWords = (text: string, words = text, todo?: string): Need => ({
  text,
  words,
  paths: [],
  ...(todo && { todo }),
});

/** The needs of one entry of a list, such as `emissions[0]`. */
export const within = (entry: string, needs: Need[]): Need[] =>
  needs.map((each) => ({ ...each, text: `${entry}.${each.text}`, paths: each.paths.map((key) => `${entry}.${key}`) }));

/** For a finding that concerns several stations. */
export const ofStation = (station: string, needs: Need[]): Need[] => needs.map((each) => ({ ...each, station }));

export const asksFor = ({ paths }: Need, path: string): boolean => paths.includes(path);

/** As a finding's `missing` lists it, or in plain words. */
export const showNeed = (each: Need, form: "text" | "words" = "text"): string =>
  each.station === undefined ? each[form] : `${each[form]} (${each.station})`;

const stationsOf = (needs: Need[]): string =>
  quotedList([...new Set(needs.flatMap(({ station }) => station ?? []))], 4);

/** In plain words, with each thing named once, and each list of stations once. */
export function showNeeds(needs: Need[]): string {
  const things = groupBy(needs, ({ words }) => words).map((alike) => ({ ...alike[0], whose: stationsOf(alike) }));
  const parts = groupBy(things, ({ whose }) => whose).map(
    (group) =>
      listInWords(
        group.map(({ words }) => words),
        8,
      ) + (group[0].whose && ` for ${group[0].whose}`),
  );
  return parts.length > 1 ? `${parts.slice(0, -1).join("; ")}; and ${parts.at(-1)}` : parts.join("");
}

/** What to do about some needs, in whole sentences. */
export function howToSupply(needs: Need[]): string {
  const toAdd = needs.filter(({ todo }) => !todo);
  const others = groupBy(
    needs.filter(({ todo }) => todo),
    ({ todo }) => todo!,
  ).map((alike) => sentences(alike[0].todo, stationsOf(alike) && `That is for ${stationsOf(alike)}.`));
  return sentences(toAdd.length > 0 && `Add ${showNeeds(toAdd)}.`, ...others);
}

export const distinctNeeds = (needs: Need[]): Need[] => [...new Map(needs.map((it) => [showNeed(it), it])).values()];
