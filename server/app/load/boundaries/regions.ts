// The counties or Economic Areas in a user's file.
import type { Feature, Geometry } from "geojson";
import { isDeepStrictEqual } from "node:util";
import { countyMarkets, LAST_EA } from "../../../formats/bundled-areas.js";
import type { Reading } from "../../../formats/reading.js";
import { readFeatures } from "../../../formats/vector/index.js";
import { polygonsIn } from "../../../formats/vector/positions.js";
import { signedAreaDeg2 } from "../../../geo/polygons/nest-rings.js";
import { closeRing, type Polygons } from "../../../geo/polygons/shapes.js";
import { InputError } from "../../../study/errors.js";
import { geometryProblem } from "../../../study/geometry.js";
import { counted, listInWords } from "../../../study/text.js";
import type { Region } from "./region.js";

type Fields = Map<string, string>;
type CodeOf = (fields: Fields) => string | undefined;

/** Names in capitals, without punctuation or the year that the Census Bureau adds, as in GEOID20. */
function fieldsOf({ id, properties }: Feature<Geometry | null>): Fields {
  const entries = Object.entries<unknown>({ id, ...properties }).flatMap(([name, value]): [string, string][] => {
    const key = name.toUpperCase().replace(/[^A-Z]/g, "");
    return typeof value === "string" || typeof value === "number" ? [[key, String(value).trim()]] : [];
  });
  return new Map(entries);
}

function wholeFips(name: string): CodeOf {
  return (fields) => /^(?:0500000US)?(\d{4,5})$/.exec(fields.get(name) ?? "")?.[1].padStart(5, "0");
}

function splitFips(stateName: string, countyName: string): CodeOf {
  return (fields) => {
    const [state = "", county = ""] = [fields.get(stateName), fields.get(countyName)];
    return /^\d{1,2} \d{1,3}$/.test(`${state} ${county}`)
      ? state.padStart(2, "0") + county.padStart(3, "0")
      : undefined;
  };
}

function eaNumber(name: string): CodeOf {
  return (fields) => {
    const ea = Number(/^(?:B?EA)?[ -]?(\d{1,3})$/i.exec(fields.get(name) ?? "")?.[1]);
    return ea >= 1 && ea <= LAST_EA ? String(ea) : undefined;
  };
}

/** Under a name that says nothing, only a code such as BEA141 is sure to be an EA. */
const marketCode: CodeOf = (fields) => {
  const name = [...fields].find(([, value]) => /^B?EA[ -]?\d+$/i.test(value))?.[0];
  return name && eaNumber(name)(fields);
};

const COUNTY_CODES = [
  ..."GEOID FIPS GEOIDFQ AFFGEOID COUNTYFIPS FIPSCODE STCOFIPS CNTYIDFP ID".split(" ").map(wholeFips),
  splitFips("STATEFP", "COUNTYFP"),
  splitFips("STATEFIPS", "COUNTYFIPS"),
  splitFips("STATEFIPS", "CNTYFIPS"),
  splitFips("STATE", "COUNTY"),
];
const EA_CODES = [..."EA BEA EANUM EANUMBER EANO EAID EACODE ECONOMICAREA".split(" ").map(eaNumber), marketCode];

/** Each feature's code, by the reading that fits the most features. Undefined if none fits half. */
function bestCodes(all: Fields[], readings: CodeOf[], isKnown: (code: string) => boolean) {
  const tries = readings.map((codeOf) => {
    const codes = all.map(codeOf).map((code) => (code && isKnown(code) ? code : undefined));
    return { codes, count: codes.filter(Boolean).length };
  });
  const [best] = tries.sort((a, b) => b.count - a.count);
  return best.count * 2 >= all.length ? best.codes : undefined;
}

/** Without rings that enclose nothing, which generalizing leaves behind. */
function withArea(polygons: Polygons): Polygons {
  const hasArea = (ring: Polygons[0][0] = []): boolean => ring.length > 2 && signedAreaDeg2(closeRing(ring)) !== 0;
  return polygons.filter(([outline]) => hasArea(outline)).map((rings) => rings.filter(hasArea).map(closeRing));
}

export async function readRegions(
  bytes: Uint8Array,
  reading: Reading,
): Promise<{ kind: "counties" | "areas"; regions: Region[] }> {
  const shapes = (await readFeatures(bytes, reading, { inUs: true })).features
    .map((feature, i) => ({
      field: `feature ${i + 1}`,
      fields: fieldsOf(feature),
      polygons: withArea(polygonsIn(feature.geometry)),
    }))
    .filter(({ polygons }) => polygons.length > 0);
  if (shapes.length === 0)
    throw new InputError({ message: "has no polygons; it must hold counties or Economic Areas" });
  const all = shapes.map(({ fields }) => fields);
  const countyCodes = bestCodes(all, COUNTY_CODES, (fips) => countyMarkets().has(fips));
  const codes = countyCodes ?? bestCodes(all, EA_CODES, () => true);
  if (!codes) {
    const message = `has no field of county codes (GEOID, FIPS, or STATEFP and COUNTYFP) or of Economic Areas (EA, or codes such as BEA141). Its fields are: ${listInWords([...all[0].keys()], 20) || "none"}`;
    throw new InputError({ message });
  }

  const regions = new Map<string, Region>();
  const unknown: string[] = [];
  for (const [i, { field, fields, polygons }] of shapes.entries()) {
    const [code, name] = [codes[i], fields.get("NAME") ?? fields.get("NAMELSAD")];
    if (!code) {
      unknown.push(name ? `${field} (${name})` : field);
      continue;
    }
    const problem = geometryProblem({ type: "MultiPolygon", coordinates: polygons }, field);
    if (problem) throw new InputError(problem);
    // Some files give each island a row of its own, and a join can repeat a row.
    const held = regions.get(code)?.polygons ?? [];
    const added = polygons.filter((polygon) => !held.some((other) => isDeepStrictEqual(other, polygon)));
    regions.set(code, { code, name: name ?? code, polygons: [...held, ...added] });
  }
  if (unknown.length > 0) {
    reading.warnings.push(`Left out ${counted(unknown.length, "shape")} with no known code: ${listInWords(unknown)}.`);
  }
  return { kind: countyCodes ? "counties" : "areas", regions: [...regions.values()] };
}
