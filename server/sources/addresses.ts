// Where public data comes from. Each address is a setting, and none is ever taken from a study or a request.
import { InputError } from "../study/errors.js";
import type { FetchKind, FetchNotice } from "../study/fetched.js";
import { CENSUS_BASE_URL } from "./census-counties.js";
import { parseBaseUrl } from "./download.js";
import { ULS_BASE_URL } from "./fcc-uls.js";
import { USGS_BASE_URL } from "./usgs-tiles.js";

const BTS = "https://services.arcgis.com/xOi1kZaI0eWDREZv/arcgis/rest/services";
const SETTINGS = {
  population: [
    "SIDELOBE_POPULATION_URL",
    "https://tigerweb.geo.census.gov/arcgis/rest/services/TIGERweb/Tracts_Blocks/MapServer",
  ],
  road: ["SIDELOBE_ROADS_URL", "https://geo.dot.gov/server/rest/services/Hosted/HPMS_FULL_{ST}_2024/FeatureServer/0"],
  railroad: ["SIDELOBE_RAILROADS_URL", `${BTS}/NTAD_North_American_Rail_Network_Lines/FeatureServer/0`],
  transit: ["SIDELOBE_TRANSIT_URL", `${BTS}/NTAD_National_Transit_Map_Routes/FeatureServer/0`],
  terrain: ["SIDELOBE_TERRAIN_URL", USGS_BASE_URL],
  boundaries: ["SIDELOBE_BOUNDARIES_URL", CENSUS_BASE_URL],
  links: ["SIDELOBE_LINKS_URL", ULS_BASE_URL],
};
type Source = keyof typeof SETTINGS;

export const PLACE_SOURCES = ["road", "railroad", "transit"] as const;

export function parseLayerUrl(text: string, field: string): URL {
  const url = /[?#]/.test(text) || !URL.canParse(text) ? undefined : parseBaseUrl(text, field);
  if (url && /\/\d+\/$/.test(url.pathname)) return url;
  const message = "must be an ArcGIS layer's address, ending in its number, such as https://host/…/FeatureServer/0";
  throw new InputError({ field, value: text, message });
}

export function addressOf(source: Source): URL {
  const [variable, standard] = SETTINGS[source];
  const isLayer = PLACE_SOURCES.some((each) => each === source);
  return (isLayer ? parseLayerUrl : parseBaseUrl)(process.env[variable] || standard, variable);
}

/** Each state's FIPS code and postal code. */
export const STATES =
  `01AL 02AK 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 15HI 16ID 17IL 18IN 19IA 20KS 21KY 22LA 23ME
  24MD 25MA 26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH 40OK 41OR 42PA 44RI 45SC 46SD 47TN
  48TX 49UT 50VT 51VA 53WA 54WV 55WI 56WY 60AS 66GU 69MP 72PR 78VI`.split(/\s+/);

/** Roads come by state, so an address with {ST} in it stands for one layer in each state of these counties. */
export function layersAt({ href }: URL, countyCodes: string[]): string[] {
  const address = href.replace(/\/$/, "");
  const states = STATES.filter((state) => countyCodes.some((fips) => fips.startsWith(state.slice(0, 2))));
  // Another state's layer would answer that there are no roads.
  const named = /HPMS_FULL_([A-Z]{2})_/.exec(address)?.[1];
  const other = named && named !== "US" && states.find((state) => !state.endsWith(named));
  if (other) {
    const message = `has only the roads of ${named}, but ${other.slice(2)} is near. Write {ST} in place of ${named}`;
    throw new InputError({ file: address, message });
  }
  if (!address.includes("%7BST%7D")) return [address];
  if (states.length === 0)
    throw new InputError({ message: "A contour is in no state, so its roads cannot be fetched" });
  return states.map((state) => address.replaceAll("%7BST%7D", state.slice(2)));
}

const BOX = "A box around each contour, whose middle shows about where the station is.";
const NOTHING = "Nothing about the study: the file is the same for the whole country.";
const REVEALS: Record<FetchKind, string> = {
  population: BOX,
  places: BOX,
  terrain: "The one-degree squares around the stations, which show where they are to about 100 km.",
  boundaries: NOTHING,
  links: NOTHING,
};

export function noticeOf(kind: FetchKind): FetchNotice {
  const sources: readonly Source[] = kind === "places" ? PLACE_SOURCES : [kind];
  return { hosts: [...new Set(sources.map((source) => addressOf(source).host))], reveals: REVEALS[kind] };
}
