// Every county, with its Partial Economic Area and its population.
import { Area } from "../../../geo/polygons/areas.js";
import type { County, PartialEconomicArea } from "../../../geo/polygons/counties.js";
import { bundledTable } from "../../../formats/tables/bundled.js";
import type { LocatedFile } from "../../../formats/files.js";
import { loadCounties, type Counties } from "./counties.js";

let peaByCounty: Map<string, PartialEconomicArea> | undefined;

function peas(): Map<string, PartialEconomicArea> {
  if (peaByCounty) return peaByCounty;
  const rows = bundledTable("partial-economic-areas.csv");
  const byNumber = new Map(
    rows.map((row) => [row.pea, { pea: Number(row.pea), name: row.name, population2010: Number(row.population_2010) }]),
  );
  return (peaByCounty = new Map(bundledTable("county-markets.csv").map(({ fips, pea }) => [fips, byNumber.get(pea)!])));
}

let peopleByCounty: Map<string, number> | undefined;

const censusPopulations = (): Map<string, number> =>
  (peopleByCounty ??= new Map(
    bundledTable("county-populations.csv").map((row) => [row.fips, Number(row.population_2020)]),
  ));

const known = new WeakMap<object, County>();

function listOf({ byFips, errorM }: Counties): County[] {
  return [...byFips].flatMap(([fips, region]) => {
    const pea = peas().get(fips);
    if (!pea || region.polygons.length === 0) return [];
    if (!known.has(region))
      known.set(region, {
        fips,
        name: region.name || "A county",
        pea,
        population2020: censusPopulations().get(fips),
        area: new Area(region.polygons),
        errorM,
      });
    return known.get(region)!;
  });
}

/** Those of the user's boundary file come first. The bundled ones fill in the rest. */
export async function listCounties(file: LocatedFile | undefined): Promise<County[]> {
  const own = listOf(await loadCounties(file));
  if (!file) return own;
  const held = new Set(own.map(({ fips }) => fips));
  return [...own, ...listOf(await loadCounties()).filter(({ fips }) => !held.has(fips))];
}
