// Where a shield could best be left open. These are guesses, which spare trials: the rule's own tests decide.
import { travel, wrap360 } from "../../../geo/geodesy.js";
import { placeOf, type Polygons } from "../../../geo/polygons/shapes.js";
import { quickCourse } from "../../../geo/quick-geodesic.js";
import type { UmfusContext } from "../data.js";
import type { Footprint } from "../footprint.js";

export const WEDGE_DEG = 10;
const WEDGES = 360 / WEDGE_DEG;

/** By azimuth, roughly the ground that the loss takes out of the contour. In free space, 6 dB halves its reach. */
function wedgesOf({ site, polygons }: Footprint, lossDb: number): Polygons[] {
  const reachesM = new Array<number>(WEDGES).fill(0);
  for (const position of polygons.flat(2)) {
    const { azimuthDeg, distanceM } = quickCourse(site, placeOf(position));
    const i = Math.floor(wrap360(azimuthDeg) / WEDGE_DEG) % WEDGES;
    reachesM[i] = Math.max(reachesM[i], distanceM);
  }
  return reachesM.map((farM, i) => {
    const nearM = farM * 10 ** (-lossDb / 20);
    const corner = (edge: number, distanceM: number): number[] => {
      const { lonDeg, latDeg } = travel(site, { azimuthDeg: edge * WEDGE_DEG, distanceM });
      return [lonDeg, latDeg];
    };
    const ring = [corner(i, nearM), corner(i + 1, nearM), corner(i + 1, farM), corner(i, farM), corner(i, nearM)];
    return farM > 0 ? [[ring]] : [];
  });
}

/** The wedge in the middle of the longest run of free ones, if some are free and some are not. */
function middleOfLongest(isFree: boolean[]): number[] {
  const runs = isFree.map((_, first) => isFree.findIndex((_, step) => !isFree[(first + step) % WEDGES]));
  const longest = Math.max(...runs);
  return longest > 0 ? [(runs.indexOf(longest) + Math.floor(longest / 2)) % WEDGES] : [];
}

/** The azimuth at which each wedge starts, the likeliest first. */
export function likelyOpeningsDeg(context: UmfusContext, footprints: Footprint[], lossDb: number): number[] {
  const people = new Array<number>(WEDGES).fill(0);
  const hasPlace = new Array<boolean>(WEDGES).fill(false);
  for (const [i, wedge] of footprints.flatMap((footprint) => [...wedgesOf(footprint, lossDb).entries()])) {
    if (wedge.length === 0) continue;
    for (const { block, share } of context.population?.content.covered(wedge) ?? []) people[i] += share * (block.people || 0);
    if (context.places?.content.touching(wedge).length) hasPlace[i] = true;
  }
  const costs = people.map((count, i) => (hasPlace[i] ? Infinity : count));
  const wedges = [
    ...middleOfLongest(costs.map((cost) => cost === 0)),
    ...middleOfLongest(hasPlace.map((has) => !has)),
    costs.indexOf(Math.min(...costs)),
  ];
  return [...new Set(wedges)].map((i) => i * WEDGE_DEG);
}
