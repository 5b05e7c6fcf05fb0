// Reads all of an ArcGIS REST layer's features in a box, or fails.
import type { Feature, Geometry } from "geojson";
import { isObject } from "../formats/json.js";
import type { Box } from "../geo/polygons/shapes.js";
import { InputError } from "../study/errors.js";
import { downloadText, type DownloadOptions } from "./download.js";

export type LayerRecord = Feature<Geometry | null>;

export interface ArcgisLayer {
  address: string;
  fields: string[];
  /** Pages need a fixed order, and this field gives one. */
  idField: string;
}

/** The members that are read, of every kind of answer. */
interface Answer {
  layers?: { id: number; name: string }[];
  fields?: { name: string; type?: string }[];
  objectIdField?: string;
  count?: number;
  features?: LayerRecord[];
}

const PAGE_SIZE = 1000;
const MOST_FEATURES = 200_000;

function parseAnswer(text: string): Answer {
  let answer: unknown;
  try {
    answer = JSON.parse(text);
  } catch {
    throw new Error("is not JSON, or was cut short");
  }
  if (!isObject(answer)) throw new Error("is not a JSON object");
  // An error comes with status 200.
  if (answer.error) throw new Error(`is an error: ${JSON.stringify(answer.error).slice(0, 300)}`);
  return answer;
}

function ask<T>(address: string, query: Record<string, string>, read: (answer: Answer) => T, options: DownloadOptions) {
  const url = new URL(`${address}?${new URLSearchParams(query).toString()}`);
  return downloadText(url, (text) => read(parseAnswer(text)), { timeoutMs: 90_000, ...options }).catch((error) => {
    // The query is long, and tells the user nothing.
    throw error instanceof InputError ? new InputError({ ...error.problems[0], file: address }) : error;
  });
}

/** The address of a service's layer, by the first of some names that one has. */
export async function findLayer(service: string, names: string[], options: DownloadOptions): Promise<string> {
  const layers = await ask(service, { f: "json" }, ({ layers }) => (Array.isArray(layers) ? layers : []), options);
  const [found] = names.flatMap((name) => layers.filter((layer) => layer?.name === name));
  if (Number.isInteger(found?.id)) return `${service}/${found.id}`;
  throw new InputError({ file: service, message: `has no layer named ${names.join(" or ")}. Give the layer's number` });
}

export function openLayer(address: string, options: DownloadOptions): Promise<ArcgisLayer> {
  function read({ fields, objectIdField }: Answer): ArcgisLayer {
    const listed = Array.isArray(fields) ? fields : [];
    const idField = objectIdField ?? listed.find(({ type }) => type === "esriFieldTypeOID")?.name ?? "OBJECTID";
    return { address, fields: listed.map(({ name }) => String(name)), idField };
  }
  return ask(address, { f: "json" }, read, options);
}

function countOf({ count }: Answer): number {
  if (count === undefined || !Number.isInteger(count) || count < 0) throw new Error("has no count");
  return count;
}

function featuresOf({ features }: Answer): LayerRecord[] {
  if (!Array.isArray(features) || !features.every(isObject)) throw new Error("has no list of features");
  return features;
}

export async function queryLayer(layer: ArcgisLayer, box: Box, options: DownloadOptions): Promise<LayerRecord[]> {
  const address = `${layer.address}/query`;
  const refusal = (message: string) => new InputError({ file: layer.address, message });
  const within = {
    where: "1=1",
    geometry: box.join(),
    geometryType: "esriGeometryEnvelope",
    inSR: "4326",
    spatialRel: "esriSpatialRelIntersects",
  };
  const count = await ask(address, { ...within, returnCountOnly: "true", f: "json" }, countOf, options);
  if (count > MOST_FEATURES)
    throw refusal(`has ${count} features around the contours, over the limit of ${MOST_FEATURES}. Use a file instead`);

  const paged = { ...within, outFields: "*", returnGeometry: "true", outSR: "4326", orderByFields: layer.idField };
  const found = new Map<unknown, LayerRecord>();
  // A page may be shorter than was asked, with no sign that more follows. Only an empty one is surely the end.
  while (found.size <= count) {
    const range = { resultOffset: String(found.size), resultRecordCount: String(PAGE_SIZE) };
    const page = await ask(address, { ...paged, ...range, f: "geojson" }, featuresOf, options);
    if (page.length === 0) break;
    for (const feature of page) {
      const key: unknown = feature.properties?.[layer.idField] ?? feature.id ?? JSON.stringify(feature);
      if (found.has(key)) throw refusal("sent a feature twice, so its pages cannot be trusted to hold them all");
      found.set(key, feature);
    }
  }
  if (found.size !== count)
    throw refusal(`counts ${count} features but sent ${found.size}, so the download is not used. Try again`);
  return [...found.values()];
}
