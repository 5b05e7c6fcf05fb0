// From a boundary file's bytes to whole Economic Areas. This is the slow step, whose result is cached.
import { BUNDLED_ERROR_M, bundledAreas, countyMarkets } from "../../../formats/bundled-areas.js";
import { startReading } from "../../../formats/reading.js";
import { metersPerLatDeg, metersPerLonDeg } from "../../../geo/geodesy.js";
import { dissolve } from "../../../geo/polygons/dissolve.js";
import { signedAreaDeg2 } from "../../../geo/polygons/nest-rings.js";
import type { Polygons } from "../../../geo/polygons/shapes.js";
import { listInWords } from "../../../study/text.js";
import { codesIn } from "./county-codes.js";
import type { BoundaryFile, Region } from "./region.js";
import { readRegions } from "./regions.js";

/** The median edge of the Census 1:500,000 counties is under this. */
const FINE_EDGE_M = 500;
const BUNDLED_EDGE_M = 6600;
/** The bundled boundaries' worst error. */
const MAX_ERROR_M = 10_000;
/** Drawings at different scales differ by less, so an EA with less of the bundled one's area is cut off. */
const LEAST_AREA_SHARE = 0.8;
/** With less than this, it may be cut off or only drawn more finely, so the user is told. */
const DOUBTFUL_AREA_SHARE = 0.98;
const LEAST_MAINLAND_SHARE = 0.7;

const sizesDeg2 = (polygons: Polygons): number[] => polygons.map(([outline]) => Math.abs(signedAreaDeg2(outline)));
const areaDeg2 = (polygons: Polygons): number => sizesDeg2(polygons).reduce((sum, size) => sum + size, 0);
const mainlandDeg2 = (polygons: Polygons): number => sizesDeg2(polygons).reduce((a, b) => Math.max(a, b), 0);

/** Takes the error to grow with the spacing of the vertices, as it does for the bundled boundaries. */
function errorOf(regions: Region[]): number {
  const edgesM: number[] = [];
  for (const ring of regions.flatMap(({ polygons }) => polygons.flat())) {
    const [lonScaleM, latScaleM] = [metersPerLonDeg(ring[0][1]), metersPerLatDeg(ring[0][1])];
    for (let i = 1; i < ring.length; i++) {
      const edgeM = Math.hypot((ring[i][0] - ring[i - 1][0]) * lonScaleM, (ring[i][1] - ring[i - 1][1]) * latScaleM);
      if (edgeM > 0) edgesM.push(edgeM);
    }
  }
  const medianM = Float64Array.from(edgesM).sort()[edgesM.length >> 1];
  if (medianM <= FINE_EDGE_M) return 0;
  return Math.min(MAX_ERROR_M, Math.ceil((BUNDLED_ERROR_M * medianM) / BUNDLED_EDGE_M / 100) * 100);
}

function dissolveCounties(counties: Region[], warnings: string[]): Region[] {
  const byCode = new Map(counties.map((county) => [county.code, county]));
  const members = new Map<number, string[]>();
  for (const [fips, ea] of countyMarkets()) members.set(ea, [...(members.get(ea) ?? []), fips]);
  const areas: Region[] = [];
  const faults: string[] = [];
  for (const [ea, codes] of members) {
    const { found, lacking } = codesIn(byCode, codes);
    if (found.length === 0) continue;
    if (lacking.length > 0) {
      faults.push(`EA ${ea} (lacks ${listInWords(lacking, 3)})`);
      continue;
    }
    const polygons = dissolve(found.map((fips) => byCode.get(fips)!.polygons));
    // Counties that were generalized one by one share no borders, and stay in pieces.
    const isJoined = mainlandDeg2(polygons) > LEAST_MAINLAND_SHARE * mainlandDeg2(bundledAreas().get(ea)!.polygons);
    if (isJoined) areas.push({ code: String(ea), name: "", polygons });
    else faults.push(`EA ${ea} (its counties do not join up)`);
  }
  if (faults.length > 0) warnings.push(`These cannot be built from its counties: ${listInWords(faults)}.`);
  return areas;
}

function wholeAreas(regions: Region[], warnings: string[]): Region[] {
  const cut: string[] = [];
  const doubtful: string[] = [];
  // An area may come in pieces, such as one for each state.
  const areas = regions.flatMap((region) => {
    const polygons = dissolve(region.polygons.map((polygon) => [polygon]));
    const bundled = bundledAreas().get(Number(region.code));
    const share = areaDeg2(polygons) / areaDeg2(bundled?.polygons ?? []);
    if (!(share >= DOUBTFUL_AREA_SHARE)) (share > LEAST_AREA_SHARE ? doubtful : cut).push(`EA ${region.code}`);
    return share > LEAST_AREA_SHARE ? [{ ...region, polygons }] : [];
  });
  if (doubtful.length > 0) {
    warnings.push(
      `It draws ${listInWords(doubtful)} over 2% smaller than the bundled boundaries do. Check that no part is cut off.`,
    );
  }
  if (cut.length > 0) warnings.push(`It has under ${LEAST_AREA_SHARE * 100}% of the ground of ${listInWords(cut)}.`);
  return areas;
}

export async function buildBoundaries(bytes: Uint8Array): Promise<BoundaryFile> {
  const reading = startReading();
  const { kind, regions } = await readRegions(bytes, reading);
  const { warnings } = reading;
  const areas = (kind === "counties" ? dissolveCounties : wholeAreas)(regions, warnings);
  return { counties: kind === "counties" ? regions : [], areas, errorM: errorOf(regions), warnings };
}
