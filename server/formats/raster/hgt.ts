// SRTM tiles: one square degree of big-endian 16-bit heights, with no header. The name gives the southwest corner.
import { basename } from "node:path";
import { GEOGRAPHIC, type Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { toHeightsM } from "./heights.js";
import { rowBlocks, type SizedFile } from "./samples.js";

const SIDES = [3601, 1201];

export function openHgt(file: SizedFile): Raster {
  const name = /([ns])(\d{2})_?([ew])(\d{3})(?!\d)/.exec(basename(file.path).toLowerCase());
  const southDeg = Number(name?.[2]) * (name?.[1] === "s" ? -1 : 1);
  const westDeg = Number(name?.[4]) * (name?.[3] === "w" ? -1 : 1);
  if (!(southDeg >= -90 && southDeg < 90 && Math.abs(westDeg) <= 180)) {
    throw new InputError({ message: "must be named for its southwest corner, as in N44W072.hgt" });
  }
  const side = SIDES.find((each) => 2 * each * each === file.size);
  if (!side) {
    const message = `has ${file.size} bytes; an SRTM tile has 25934402 (1 arc second) or 2884802 (3 arc seconds)`;
    throw new InputError({ message });
  }
  const stepDeg = 1 / (side - 1);
  const size = { columns: side, rows: side };
  const layout = { ...size, type: Int16Array, isLittleEndian: false, rowPosition: (row: number) => 2 * side * row };
  return {
    crs: GEOGRAPHIC,
    grid: { origin: [westDeg, southDeg + 1], perColumn: [stepDeg, 0], perRow: [0, -stepDeg] },
    ...size,
    ...rowBlocks(file, layout, toHeightsM(file.shownAs, -32768)),
  };
}
