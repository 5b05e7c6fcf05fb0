// The areas of licenses that are given by their counties.
import { countyMarkets } from "../../../formats/bundled-areas.js";
import { Area, type CountyGroup } from "../../../geo/polygons/areas.js";
import { dissolve } from "../../../geo/polygons/dissolve.js";
import { signedAreaDeg2 } from "../../../geo/polygons/nest-rings.js";
import { InputError } from "../../../study/errors.js";
import { isUmfus } from "../../../study/licenses.js";
import { listInWords } from "../../../study/text.js";
import type { License } from "../../../study/types.js";
import { loadCounties, type Counties } from "./counties.js";
import { codesIn } from "./county-codes.js";

function refuseUnknownCodes(licenses: License[]): void {
  const message = "is not the FIPS code of a county. It must be the state's two digits, then the county's three";
  const problems = licenses.flatMap(({ counties = [] }, i) =>
    counties.flatMap((value, j) =>
      countyMarkets().has(value) ? [] : [{ field: `licenses[${i}].counties[${j}]`, value, message }],
    ),
  );
  if (problems.length > 0) throw new InputError(problems);
}

/** Undefined unless the source can draw every one of the counties. */
function areaIn({ byFips, errorM }: Counties, counties: string[]): Omit<CountyGroup, "eas"> | undefined {
  const { found, lacking } = codesIn(byFips, counties);
  const parts = found.map((fips) => byFips.get(fips)!.polygons);
  // Generalizing can shrink a small county to nothing.
  const isDrawn = lacking.length === 0 && parts.every((part) => part.some(([ring]) => signedAreaDeg2(ring) !== 0));
  const polygons = isDrawn ? dissolve(parts) : [];
  return polygons.length > 0 ? { area: new Area(polygons), errorM } : undefined;
}

export async function countyGroupsOf(
  licenses: License[],
  own: Counties | undefined,
  warnings: string[],
): Promise<Map<License, CountyGroup>> {
  refuseUnknownCodes(licenses);
  const groups = new Map<License, CountyGroup>();
  // Licenses on different channels often share their counties, and then one area and one search serve them all.
  const known = new Map<string, ReturnType<typeof areaIn>>();
  const ownAreas = new Set<Area | undefined>();
  const coarse: string[] = [];
  const undrawn: string[] = [];
  for (const license of licenses) {
    const { id, counties } = license;
    // A UMFUS license is matched by its counties' codes, and needs no outline.
    if (!counties || isUmfus(license)) continue;
    const key = counties.toSorted().join();
    if (!known.has(key)) {
      const fine = own && areaIn(own, counties);
      if (fine) ownAreas.add(fine.area);
      known.set(key, fine ?? areaIn(await loadCounties(), counties));
    }
    const drawn = known.get(key);
    if (!drawn) undrawn.push(id);
    else if (own && !ownAreas.has(drawn.area)) coarse.push(id);
    const eas = [...new Set(counties.map((fips) => countyMarkets().get(fips)!))];
    groups.set(license, { area: drawn?.area, errorM: drawn?.errorM ?? 0, eas });
  }
  if (coarse.length > 0) {
    warnings.push(
      `The boundary file cannot draw all the counties of ${listInWords(coarse)}, so the bundled ones are used.`,
    );
  }
  if (undrawn.length > 0) {
    warnings.push(
      `The boundaries lack a county of ${listInWords(undrawn)}. Use a county file that has it for the boundaries.`,
    );
  }
  return groups;
}
