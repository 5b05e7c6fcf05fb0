// Downloads census blocks or places into one GeoJSON file, which is kept only if it is whole and can be read.
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { defaultCacheDir, fileError, makeFolder, writeWhole } from "../formats/files.js";
import type { DataSource } from "../geo/extent.js";
import { boxesMeet, type Box } from "../geo/polygons/shapes.js";
import { widened } from "../geo/population/ground.js";
import { addressOf, layersAt, PLACE_SOURCES } from "../sources/addresses.js";
import { findLayer, openLayer, queryLayer, type LayerRecord } from "../sources/arcgis.js";
import { InputError } from "../study/errors.js";
import { fetchedChange, type Fetched } from "../study/fetched.js";
import { placesFiles } from "../study/named-files.js";
import { parseStudy } from "../study/parse.js";
import { counted } from "../study/text.js";
import type { Study } from "../study/types.js";
import { extentsToFetch } from "./fetch-extents.js";
import { pathFrom, updateStudy, type FetchOptions } from "./fetch.js";
import { listCounties } from "./load/boundaries/county-list.js";
import { plainName } from "./load/parsed-file.js";
import { loadPlaces } from "./load/places.js";
import { loadPopulation } from "./load/population/index.js";
import { readSources, RECORD_KEY } from "./load/source-record.js";
import { readStudyFile } from "./load/study-file.js";
import { locateStudyFile } from "./load/study-paths.js";

export type LayerKey = "population" | "places";
type Kind = DataSource["kind"];
type Folder = { baseDir: string; confineToBaseDir?: boolean };

interface Download {
  sources: DataSource[];
  /** As JSON. One that lies in two extents is kept once. */
  features: Set<string>;
}

const BLOCK_LAYERS = ["2020 Census Blocks", "Census Blocks"];
/** A field that each publisher's layer has, and the others lack. */
const TELLING_FIELDS = { road: /^fsystemv?$/, railroad: /^rrowner1$/, transit: /^routetype$/ };
/** More than the error of the bundled boundaries, so that no state is missed. */
const STATE_MARGIN_M = 5000;

/** `expected` is the kind that the setting is for, if the address is from one. */
function kindOfLayer(address: string, fields: string[], expected: Kind | undefined): Kind {
  if (expected === "population") return expected;
  const told = PLACE_SOURCES.filter((kind) => fields.some((field) => TELLING_FIELDS[kind].test(plainName(field))));
  if (!expected) return told.length === 1 ? told[0] : "unclassified";
  if (told.length === 0 || told.some((kind) => kind === expected)) return expected;
  throw new InputError({
    file: address,
    message: `is set as the ${expected} layer, but has a ${told[0]} layer's fields`,
  });
}

function withKind(feature: LayerRecord, kind: Kind): LayerRecord {
  if (kind === "population" || kind === "unclassified" || feature.properties?.kind) return feature;
  return { ...feature, properties: { ...feature.properties, kind } };
}

async function addSource(into: Download, url: URL, expected: Kind | undefined, extent: Box, options: FetchOptions) {
  const progress = options.progressOf(`${expected ?? "places"}, from ${url.host}`);
  const asking = { ...options.connection, onRetry: progress.onRetry, redirect: "manual" as const };
  const near = widened(extent, STATE_MARGIN_M);
  const counties = (await listCounties(undefined)).filter(({ area }) => boxesMeet(area.box, near));
  const source: DataSource = { kind: "unclassified", layers: [], date: new Date().toISOString().slice(0, 10), extent };
  for (const given of layersAt(
    url,
    counties.map(({ fips }) => fips),
  )) {
    const address = /\/\d+$/.test(given) ? given : await findLayer(given, BLOCK_LAYERS, asking);
    const layer = await openLayer(address, asking);
    const features = await queryLayer(layer, extent, asking);
    source.kind = kindOfLayer(address, [...layer.fields, ...Object.keys(features[0]?.properties ?? {})], expected);
    source.layers.push(address);
    for (const feature of features) into.features.add(JSON.stringify(withKind(feature, source.kind)));
    progress.onDone(counted(features.length, "feature"));
  }
  into.sources.push(source);
}

/** The file is named by its content, so that a download never changes what another study reads. */
async function keep(key: LayerKey, { sources, features }: Download, folder: string): Promise<string> {
  const text = `{"type":"FeatureCollection","${RECORD_KEY}":${JSON.stringify(sources)},"features":[\n${[...features].join(",\n")}\n]}\n`;
  const target = resolve(folder, `${key}-${createHash("sha256").update(text).digest("hex").slice(0, 12)}.geojson`);
  async function finish(path: string): Promise<void> {
    const file = { path, shownAs: [...new Set(sources.flatMap(({ layers }) => layers))].join(", ") };
    const boxes = sources.map(({ extent }) => extent);
    await (key === "places" ? loadPlaces(file) : loadPopulation(file, () => ({ boxes, counties: [] })));
  }
  try {
    await makeFolder(folder);
    await writeWhole(target, [text], { finish });
    return target;
  } catch (error) {
    throw fileError(error, target, "written");
  }
}

/** The study's earlier downloads of the same things, which would give each place twice. */
async function outdatedPlaces(study: Study, fresh: DataSource[], folder: Folder): Promise<string[]> {
  const topicOf = ({ kind, layers }: DataSource): string => (kind === "unclassified" ? layers.join() : kind);
  const topics = fresh.map(topicOf);
  const outdated: string[] = [];
  for (const name of placesFiles(study)) {
    const sources = await locateStudyFile(name, "places", folder)
      .then(({ path }) => readSources(path))
      .catch(() => []);
    if (sources.length > 0 && sources.every((source) => topics.includes(topicOf(source)))) outdated.push(name);
  }
  return outdated;
}

/** With a `baseUrl`, only that layer is asked. */
export async function downloadLayers(
  key: LayerKey,
  study: Study,
  extents: Box[],
  folder: Folder,
  options: FetchOptions,
): Promise<Fetched> {
  const { baseUrl, cacheDir = join(defaultCacheDir(), key) } = options;
  const kinds = key === "population" ? [key] : baseUrl ? [undefined] : PLACE_SOURCES;
  const wanted = kinds.map((kind) => ({ kind, url: baseUrl ?? addressOf(kind!) }));
  const download: Download = { sources: [], features: new Set() };
  for (const { kind, url } of wanted)
    for (const extent of extents) await addSource(download, url, kind, extent, options);
  const file = pathFrom(folder.baseDir, await keep(key, download, cacheDir));
  if (key === "population") return { files: [file], replaced: [], warnings: [] };
  const lacking = PLACE_SOURCES.filter((kind) => !download.sources.some((source) => source.kind === kind));
  const warnings = [
    ...lacking.map((kind) => `This download has no ${kind} layer.`),
    ...(study.noOtherVenuesOrPorts
      ? []
      : [
          "No public layer has event venues or cruise ship ports. Mark any nearby, and declare that there are no others.",
        ]),
  ];
  return { files: [file], replaced: await outdatedPlaces(study, download.sources, folder), warnings };
}

/** Returns the file's path, as the study holds it. */
export async function fetchLayers(
  key: LayerKey,
  path: string,
  roomKm: number | undefined,
  options: FetchOptions,
): Promise<string> {
  const { input, options: file } = await readStudyFile(path);
  const { study, warnings } = parseStudy(input, path);
  options.warn([...file.warnings, ...warnings]);
  const fetched = await downloadLayers(key, study, await extentsToFetch(input, file, roomKm), file, options);
  options.warn(fetched.warnings);
  if (options.save) await updateStudy(path, (saved) => fetchedChange(saved, key, fetched));
  return fetched.files[0];
}
