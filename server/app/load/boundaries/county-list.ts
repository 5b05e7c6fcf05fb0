// Every county, with its Partial Economic Area and its population.
import type { LocatedFile } from "../../../formats/files.js";
import { bundledTable } from "../../../formats/tables/bundled.js";
import { Area } from "../../../geo/polygons/areas.js";
import type { County } from "../../../geo/polygons/counties.js";
import { loadCounties, type Counties } from "./counties.js";

function readFacts(): Map<string, Pick<County, "pea" | "population2020">> {
  const rows = bundledTable("partial-economic-areas.csv");
  const peas = new Map(
    rows.map((row) => [row.pea, { pea: Number(row.pea), name: row.name, population2010: Number(row.population_2010) }]),
  );
  const people = new Map(bundledTable("county-populations.csv").map((row) => [row.fips, Number(row.population_2020)]));
  const markets = bundledTable("county-markets.csv");
  return new Map(markets.map(({ fips, pea }) => [fips, { pea: peas.get(pea)!, population2020: people.get(fips) }]));
}

let factsByCounty: ReturnType<typeof readFacts> | undefined;
const known = new WeakMap<object, County>();

function listOf({ byFips, errorM }: Counties): County[] {
  return [...byFips].flatMap(([fips, region]) => {
    const facts = (factsByCounty ??= readFacts()).get(fips);
    if (!facts?.pea || (!region.box && region.polygons.length === 0)) return [];
    if (!known.has(region))
      known.set(region, {
        fips,
        name: region.name || "A county",
        ...facts,
        area: new Area(() => region.polygons, region.box),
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
