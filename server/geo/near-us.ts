// Whether positions can be what they claim. A shape in the wrong place touches nothing, and so would pass every test.
import type { Position } from "geojson";
import { InputError } from "../study/errors.js";
import { boxesMeet, boxOf, type Box } from "./polygons/shapes.js";

/** Generous, since a national file of railroads runs on into Canada and Mexico. */
const NEAR_US: Box[] = [
  [-180, 10, -50, 75], // North America, Hawaii and the Caribbean
  [-180, -20, -155, 10], // American Samoa and the equatorial islands
  [168, 49, 180, 56], // The western Aleutians
  [142, 11, 149, 23], // Guam and the Northern Marianas
  [165, 18, 168, 21], // Wake Island
];

export const isNearUs = (lonDeg: number, latDeg: number): boolean =>
  NEAR_US.some((box) => lonDeg >= box[0] && latDeg >= box[1] && lonDeg <= box[2] && latDeg <= box[3]);

/** Whether every position in a box is near. False if a side is NaN. */
export const isAllNearUs = (box: Box): boolean =>
  NEAR_US.some((near) => box[0] >= near[0] && box[1] >= near[1] && box[2] <= near[2] && box[3] <= near[3]);

/** Refuses a line that has its latitudes first and, with `inUs`, one that is nowhere near the United States. */
export function refuseMisplaced(line: Position[], field: string, inUs: boolean): void {
  const far = line.filter(([lonDeg, latDeg]) => !isNearUs(lonDeg, latDeg));
  if (far.length === 0) return;
  const swapped = far.find(([first, second]) => Math.abs(second) > 90 || isNearUs(second, first));
  if (swapped) {
    const message = "seems to have its latitude first. It must be [longitude, latitude] in that order; swap the two";
    throw new InputError({ field, value: swapped, message });
  }
  const box = boxOf([[line]]);
  if (!inUs || NEAR_US.some((near) => boxesMeet(near, box))) return;
  const [lonDeg, latDeg] = far[0];
  const cause = isNearUs(-lonDeg, latDeg)
    ? "A longitude west of Greenwich needs its minus sign"
    : lonDeg === 0 && latDeg === 0
      ? "Programs write 0, 0 for a position that they lack"
      : "Check the coordinate system, and the order and signs of longitude and latitude";
  throw new InputError({ field, value: far[0], message: `is far outside the United States. ${cause}` });
}
