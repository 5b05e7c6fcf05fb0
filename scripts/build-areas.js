// Writes data/economic-areas.geojson: the us-atlas counties, dissolved into the FCC's Economic Areas.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { area } from "@turf/area";
import { destination } from "@turf/destination";
import { multiPolygon, polygon } from "@turf/helpers";
import { rewind } from "@turf/rewind";
import { merge } from "topojson-client";

const topology = createRequire(import.meta.url)("us-atlas/counties-10m.json");
const dataFile = (name) => new URL(`../data/${name}`, import.meta.url);
const rowsOf = (name) => readFileSync(dataFile(name), "utf8").trim().split("\n").slice(1);

const eaOfCounty = new Map(rowsOf("county-markets.csv").map((row) => [row.slice(0, 5), Number(row.split(",")[1])]));
const names = new Map(rowsOf("economic-areas.csv").map((row) => row.match(/^(\d+),\w+,"?(.*?)"?,[01]$/).slice(1)));

// us-atlas lacks Desecheo. It is drawn as an octagon of about the island's size.
const PUERTO_RICO_EA = 174;
const desecheo = [0, 45, 90, 135, 180, 225, 270, 315].map(
  (bearingDeg) => destination([-67.481, 18.384], 0.75, bearingDeg).geometry.coordinates,
);

/** Merging leaves some rings open, and some with no area. */
function repair(ring) {
  const rounded = ring.map((position) => position.map((degrees) => Number(degrees.toFixed(7))));
  const closed = [...rounded, rounded[0]].filter((position, i, all) => String(position) !== String(all[i - 1]));
  return closed.length >= 4 && area(polygon([closed])) > 1 ? closed : undefined;
}

const countiesOf = new Map();
for (const county of topology.objects.counties.geometries) {
  const ea = eaOfCounty.get(county.id);
  if (!ea) throw new Error(`County ${county.id} is in no Economic Area`);
  countiesOf.set(ea, [...(countiesOf.get(ea) ?? []), county]);
}

const features = [...countiesOf]
  .sort(([a], [b]) => a - b)
  .map(([ea, counties]) => {
    const merged = merge(topology, counties).coordinates;
    if (ea === PUERTO_RICO_EA) merged.push([desecheo]);
    const polygons = merged.map((rings) => rings.map(repair)).filter(([outline]) => outline);
    const coordinates = polygons.map((rings) => rings.filter(Boolean));
    return rewind(multiPolygon(coordinates, { ea, name: names.get(String(ea)) }));
  });

const lines = features.map((feature) => JSON.stringify(feature)).join(",\n");
writeFileSync(dataFile("economic-areas.geojson"), `{"type":"FeatureCollection","features":[\n${lines}\n]}\n`);
console.log(`Wrote ${features.length} Economic Areas`);
