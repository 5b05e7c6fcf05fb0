// Census blocks, as polygons or as points.
import Delaunator from "delaunator";
import Flatbush from "flatbush";
import { RADIANS_PER_DEG } from "../geodesy.js";
import type { County } from "../polygons/counties.js";
import { boxOf, closeRing, type Box, type Polygons } from "../polygons/shapes.js";
import { Ground, widened } from "./ground.js";
import { byArea, coveredOf, landIn, middleOf, type Block, type Covered, type Population } from "./index.js";

/** How far to look for points that surround a contour. Farther ones say nothing about who lives inside it. */
const SURROUNDING_M = [1000, 5000, 20_000, 50_000];

function surround(blocks: Block[], polygons: Polygons): boolean {
  if (blocks.length < 3) return false;
  const points = blocks.map(({ box }): [number, number] => [box[0], box[1]]);
  const hull = new Ground([[closeRing([...Delaunator.from(points).hull].map((i) => points[i]))]]);
  return polygons.every(([outline]) => outline.every((position) => hull.contains(position)));
}

/** The blocks that are nearest to some corner of the ground. Their people may well live on it. */
function nearestTo(blocks: Block[], { polygons, box }: Ground): Set<Block> {
  if (blocks.length === 0) return new Set();
  const squeeze = Math.cos(middleOf(box).latDeg * RADIANS_PER_DEG);
  const index = new Flatbush(blocks.length);
  for (const block of blocks) index.add(block.box[0] * squeeze, block.box[1]);
  index.finish();
  return new Set(polygons.flat(2).map(([lonDeg, latDeg]) => blocks[index.neighbors(lonDeg * squeeze, latDeg, 1)[0]]));
}

function byPoint(blocksIn: (box: Box) => Block[], hasAnyIn: (county: County) => boolean) {
  const around = (polygons: Polygons): Block[] | undefined => {
    for (const reachM of SURROUNDING_M) {
      const near = blocksIn(widened(boxOf(polygons), reachM));
      if (surround(near, polygons)) return near;
    }
    return undefined;
  };
  return {
    covered(polygons: Polygons): Covered[] {
      if (polygons.length === 0) return [];
      const ground = new Ground(polygons);
      const inside = coveredOf(blocksIn(ground.box), ground);
      const nearest = nearestTo(around(polygons) ?? blocksIn(widened(ground.box, SURROUNDING_M[1])), ground);
      const serials = new Set(inside.map(({ block }) => block.serial));
      const outside = [...nearest].filter(({ serial }) => !serials.has(serial));
      return [...inside, ...outside.map((block) => ({ block, share: 0 }))];
    },
    hasDataFor(polygons: Polygons, county: County): boolean {
      const land = landIn(polygons, county);
      return hasAnyIn(county) && (land.length > 0 ? land : polygons).every((part) => around([part]) !== undefined);
    },
  };
}

/** A file's blocks, which are all polygons or all points. */
export interface IndexedBlocks {
  arePoints: boolean;
  /** The people of the blocks that have a county's code, by that code. */
  peopleByFips: Record<string, number>;
  /** Those whose boxes meet a box. A block need not be the same object each time. */
  blocksIn: (box: Box) => Block[];
}

export function blockPopulation({ arePoints, peopleByFips, blocksIn }: IndexedBlocks): Population {
  const known = new WeakMap<County, number[]>();
  /** The people of each block that is in a county by its position alone. */
  const placedIn = (county: County): number[] => {
    if (!known.has(county)) {
      const placed = blocksIn(county.area.box).filter(({ fips, box }) => !fips && county.area.contains(middleOf(box)));
      known.set(
        county,
        placed.map(({ people }) => people || 0),
      );
    }
    return known.get(county)!;
  };
  const totalIn = (county: County): number =>
    placedIn(county).reduce((sum, people) => sum + people, peopleByFips[county.fips] ?? 0);
  const hasAnyIn = (county: County): boolean => county.fips in peopleByFips || placedIn(county).length > 0;
  if (arePoints) return { form: "points", totalIn, ...byPoint(blocksIn, hasAnyIn) };
  return { form: "blocks", totalIn, blocksIn, ...byArea(({ box }) => blocksIn(box)) };
}
