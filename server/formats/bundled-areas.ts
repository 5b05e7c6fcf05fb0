import type { FeatureCollection, MultiPolygon } from "geojson";
import { readFileSync } from "node:fs";
import { Area, EconomicArea, EconomicAreas } from "../geo/polygons/areas.js";
import { packagePath } from "./package-path.js";

const SOURCE = {
  name: "Census 2017 counties at 1:10,000,000 (us-atlas 3), dissolved into FCC Economic Areas",
};

/** 99% of inland EA borders are within this of the 1:500,000 ones. */
export const BUNDLED_ERROR_M = 1200;

export const LAST_EA = 176;

let eaByCounty: Map<string, number> | undefined;

/** Each county's Economic Area, by its FIPS code. */
export function countyMarkets(): Map<string, number> {
  if (!eaByCounty) {
    const rows = readFileSync(packagePath("data", "county-markets.csv"), "utf8").trim().split("\n").slice(1);
    eaByCounty = new Map(rows.map((row) => row.split(",")).map(([fips, ea]) => [fips, Number(ea)]));
  }
  return eaByCounty;
}

let areas: EconomicAreas | undefined;

export function bundledAreas(): EconomicAreas {
  if (!areas) {
    const text = readFileSync(packagePath("data", "economic-areas.geojson"), "utf8");
    const { features } = JSON.parse(text) as FeatureCollection<MultiPolygon, { ea: number; name: string }>;
    const all = features.map(
      ({ properties, geometry }) =>
        new EconomicArea(properties.ea, properties.name, geometry.coordinates, BUNDLED_ERROR_M),
    );
    areas = new EconomicAreas(all, SOURCE);
  }
  return areas;
}

// EA 174 also holds the Virgin Islands, which all lie east of this meridian.
const VIRGIN_PASSAGE_LON_DEG = -65.15;

/** Puerto Rico, Desecheo, Mona, Vieques and Culebra. */
export function puertoRicoIslands(): Area {
  const { polygons } = bundledAreas().get(174)!;
  return new Area(polygons.filter(([outline]) => outline[0][0] < VIRGIN_PASSAGE_LON_DEG));
}
