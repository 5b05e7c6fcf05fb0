// A study's Economic Areas and county licenses, from the user's boundary file as far as it reaches.
import { basename } from "node:path";
import { BUNDLED_ERROR_M, bundledAreas } from "../../../formats/bundled-areas.js";
import type { LocatedFile } from "../../../formats/files.js";
import { Area, EconomicArea, EconomicAreas, OFFSHORE_REACH_M, type CountyGroup } from "../../../geo/polygons/areas.js";
import type { Polygons } from "../../../geo/polygons/shapes.js";
import { counted, listInWords } from "../../../study/text.js";
import type { License } from "../../../study/types.js";
import { openBoundaryFile } from "./cache.js";
import { countiesOf } from "./counties.js";
import { countyGroupsOf } from "./county-groups.js";
import type { BoundaryFile } from "./region.js";

export interface Boundaries {
  areas: EconomicAreas;
  countyGroups: Map<License, CountyGroup>;
  warnings: string[];
}

const PUERTO_RICO_EA = 174;
const DESECHEO = { latDeg: 18.384, lonDeg: -67.481 };

/** Many files leave this island out, though the rules name it. */
function withDesecheo(polygons: Polygons): Polygons {
  if (new Area(polygons).boundaryDistanceM(DESECHEO, OFFSHORE_REACH_M) <= OFFSHORE_REACH_M) return polygons;
  const islands = bundledAreas().get(PUERTO_RICO_EA)!.polygons;
  return [...polygons, ...islands.filter((island) => new Area([island]).contains(DESECHEO))];
}

/** An area keeps the search tree of its boundary, which a server's next check can use. */
const knownAreas = new WeakMap<BoundaryFile, EconomicArea[]>();

function ownAreas(file: BoundaryFile): EconomicArea[] {
  if (!knownAreas.has(file)) {
    const areas = file.areas.map(({ code, polygons }) => {
      const ea = Number(code);
      // Only the Gulf has no bundled boundary.
      const name = bundledAreas().get(ea)?.name ?? "Gulf of Mexico";
      return new EconomicArea(ea, name, ea === PUERTO_RICO_EA ? withDesecheo(polygons) : polygons, file.errorM);
    });
    areas.sort((a, b) => a.ea - b.ea);
    knownAreas.set(file, areas);
  }
  return knownAreas.get(file)!;
}

/** Whatever the file does not hold whole comes from the bundled boundaries, so no area is cut off or lost. */
function areasOf(file: BoundaryFile, fileName: string, warnings: string[]): EconomicAreas {
  const own = ownAreas(file);
  const borrowed = bundledAreas().all.filter(({ ea }) => !own.some((area) => area.ea === ea));
  let name = file.counties.length > 0 ? `${fileName}, dissolved into FCC Economic Areas` : fileName;
  warnings.push(...file.warnings.map((warning) => `${fileName}: ${warning}`));
  if (borrowed.length > 0) {
    const count = counted(borrowed.length, "Economic Area");
    const isFew = own.length < borrowed.length;
    const named = listInWords((isFew ? own : borrowed).map(({ ea }) => `EA ${ea}`));
    const which = isFew
      ? `holds ${named ? `only ${named}` : "no Economic Area"} whole`
      : `lacks all or part of ${named}`;
    warnings.push(
      `${fileName} ${which}. The bundled boundaries, good to about ${BUNDLED_ERROR_M / 1000} km, are used for ${count}.`,
    );
    name += `; for ${count} that it does not hold whole, ${bundledAreas().source.name}`;
  }
  // The user's areas come first, so that they decide where the two sources overlap.
  return new EconomicAreas([...own, ...borrowed], { name });
}

export async function loadBoundaries(located: LocatedFile | undefined, licenses: License[]): Promise<Boundaries> {
  const warnings: string[] = [];
  const file = located && (await openBoundaryFile(located));
  const areas = file ? areasOf(file, basename(located.path), warnings) : bundledAreas();
  const counties = file?.counties.length ? countiesOf(file) : undefined;
  if (file && !counties && licenses.some((license) => license.counties)) {
    warnings.push("The boundary file has no counties, so licenses of counties are drawn from the bundled ones.");
  }
  return { areas, countyGroups: await countyGroupsOf(licenses, counties, warnings), warnings };
}
