// The radio-climatic zones of ITU-R P.452, from the land of the United States and the ground's height.
import type { Place } from "../geodesy.js";
import type { Area } from "../polygons/areas.js";

export const ZONES = ["coastal", "inland", "sea"] as const;
export type Zone = (typeof ZONES)[number];

const COASTAL_UNDER_M = 100;
const COASTAL_WITHIN_M = 50_000;
/** Off the mapped land, ground this low is sea. Higher ground is foreign, or a shore that the map cuts off. */
const HIGHEST_SEA_M = 5;
/** The Recommendation counts large lakes as sea. Lake Superior lies at 183 m. */
const GREAT_LAKES = { westDeg: -92.2, eastDeg: -76, southDeg: 41.3, northDeg: 49.1, highestM: 186 };

/** Answers are kept by square cells. No place is over 1,600 m from the middle of its large one. */
const LARGE_CELL_DEG = 0.02;
const LARGE_CELL_REACH_M = 1600;
const SMALL_CELL_DEG = 0.001;

function isByGreatLakes({ latDeg, lonDeg }: Place): boolean {
  const { westDeg, eastDeg, southDeg, northDeg } = GREAT_LAKES;
  return lonDeg > westDeg && lonDeg < eastDeg && latDeg > southDeg && latDeg < northDeg;
}

function byCell<T>(cellDeg: number, compute: (middle: Place) => T): (place: Place) => T {
  const known = new Map<number, T>();
  return ({ latDeg, lonDeg }) => {
    const [row, column] = [Math.round(latDeg / cellDeg), Math.round(lonDeg / cellDeg)];
    const key = row * 1e6 + column;
    if (!known.has(key)) known.set(key, compute({ latDeg: row * cellDeg, lonDeg: column * cellDeg }));
    return known.get(key)!;
  };
}

/** Ground above this is inland, wherever it is. */
export const SURELY_INLAND_M = GREAT_LAKES.highestM;

/** A land border counts as a coast, which errs toward more ducting. */
export function zoneFinder(land: Area): (place: Place, groundM: number) => Zone {
  const shoreM = byCell(LARGE_CELL_DEG, (middle) => land.boundaryDistanceM(middle, COASTAL_WITHIN_M));
  const isLandInLargeCell = byCell(LARGE_CELL_DEG, (middle) => land.contains(middle));
  const isLandInSmallCell = byCell(SMALL_CELL_DEG, (middle) => land.contains(middle));
  const isLand = (place: Place): boolean =>
    (shoreM(place) > LARGE_CELL_REACH_M ? isLandInLargeCell : isLandInSmallCell)(place);
  return (place, groundM) => {
    const mayBeWater = groundM <= (isByGreatLakes(place) ? GREAT_LAKES.highestM : HIGHEST_SEA_M);
    if (mayBeWater && !isLand(place)) return "sea";
    // Abroad, the coast is not known.
    const isCoastal = groundM < COASTAL_UNDER_M && (shoreM(place) <= COASTAL_WITHIN_M || !isLand(place));
    return isCoastal ? "coastal" : "inland";
  };
}
