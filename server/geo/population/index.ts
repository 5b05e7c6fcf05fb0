// Where people live, as census blocks or the cells of a grid, and which of them some ground covers.
import type { Need } from "../../study/types.js";
import { featureCollection, multiPolygon } from "@turf/helpers";
import { intersect } from "@turf/intersect";
import { RADIANS_PER_DEG, type Place } from "../geodesy.js";
import type { County } from "../polygons/counties.js";
import { boxOf, polygonsOf, type Box, type Polygons } from "../polygons/shapes.js";
import { areaM2, sharedAreaM2 } from "../polygons/shared-area.js";
import { Ground } from "./ground.js";

export interface Block {
  /** The GEOID, where the file gives or spells one. A file may give several blocks the same. */
  id?: string;
  /** Its place among the file's blocks, which tells it from the others. A grid's cells have none. */
  serial?: number;
  /** NaN where it is not known. */
  people: number;
  /** Empty for a point. */
  polygons: Polygons;
  box: Box;
  /** The county that the file gives it. */
  fips?: string;
  /** Whether the file shows it to be a block group or a tract. */
  isCoarse?: boolean;
}

export interface Covered {
  block: Block;
  /** The share of the block that is covered. Zero for a point outside that is the nearest to some of the outline. */
  share: number;
}

export interface Population {
  form: "blocks" | "points" | "cells";
  covered(polygons: Polygons): Covered[];
  /** Whether the file has data for all of the ground that lies in a county. */
  hasDataFor(polygons: Polygons, county: County): boolean;
  totalIn(county: County): number;
  /** What is needed before a pass can rest on these figures, if they may be too low. */
  doubt?: Need;
  /** Those whose boxes meet a box. Only for blocks with outlines. */
  blocksIn?: (box: Box) => Block[];
  /** Where the file's figures make no sense, so that a check of a contour there is refused. */
  suspectBoxes?: Box[];
}

export const middleOf = ([west, south, east, north]: Box): Place => ({
  lonDeg: (west + east) / 2,
  latDeg: (south + north) / 2,
});

export function coveredOf(blocks: Iterable<Block>, ground: Ground): Covered[] {
  const covered: Covered[] = [];
  for (const block of blocks) {
    const { polygons, box } = block;
    const share = polygons.length === 0 ? Number(ground.contains(box)) : ground.shareOf(polygons, box);
    if (share > 0) covered.push({ block, share });
  }
  return covered;
}

/** The part of some ground that is in a county. */
export function landIn(polygons: Polygons, { area }: County): Polygons {
  if (sharedAreaM2(polygons, area.polygons) > areaM2(polygons) - 0.5) return polygons;
  try {
    const common = intersect(featureCollection([multiPolygon(polygons), multiPolygon(area.polygons)]));
    return common ? polygonsOf(common.geometry) : [];
  } catch {
    // Clipping can fail on slivers. Asking for data on all of the ground errs on the safe side.
    return polygons;
  }
}

/** Whether some blocks fill the ground once. Blocks that overlap could hide a gap, so they do not. */
function fills(covered: Covered[], polygons: Polygons, [, south, , north]: Box): boolean {
  const wholeM2 = areaM2(polygons);
  const filledM2 = covered.reduce((sum, { block, share }) => sum + share * areaM2(block.polygons), 0);
  // The first term is for the blocks' rounded coordinates. The second is the error of `sharedAreaM2`.
  const tolerance = 2e-5 + ((north - south) * RADIANS_PER_DEG) ** 2 / 8;
  return Math.abs(wholeM2 - filledM2) <= 0.5 + tolerance * wholeM2;
}

/** For blocks or grid cells that are polygons. `blocksOn` finds those that may touch some ground. */
export function byArea(blocksOn: (ground: Ground) => Iterable<Block>): Pick<Population, "covered" | "hasDataFor"> {
  // One contour is asked about several times: for its counties, its count, and any gaps.
  const known = new WeakMap<Polygons, Covered[]>();
  const covered = (polygons: Polygons): Covered[] => {
    if (!known.has(polygons)) {
      const ground = new Ground(polygons);
      known.set(polygons, coveredOf(blocksOn(ground), ground));
    }
    return known.get(polygons)!;
  };
  return {
    covered,
    hasDataFor(polygons, county) {
      const land = landIn(polygons, county);
      // A coarse shoreline can put the whole contour at sea. Even then, the file must have some block under it.
      if (land.length === 0) return covered(polygons).length > 0;
      const found = covered(land);
      return found.length > 0 && fills(found, land, boxOf(land));
    },
  };
}
