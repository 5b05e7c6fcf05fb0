// From NAD27 to WGS84. NAD83 is taken as WGS84, since they differ by only a meter or two.
import { InputError } from "../study/errors.js";
import { round } from "../study/text.js";
import type { Place } from "./geodesy.js";
import type { Crs } from "./terrain/raster.js";

export const rounded = (latDeg: number, lonDeg: number): Place => ({
  latDeg: round(latDeg, 7),
  lonDeg: round(lonDeg, 7),
});

/** Gives a function that shifts a place from NAD27, or gives undefined where no shift is known. */
export async function loadNad27Shift(): Promise<(place: Place) => Place | undefined> {
  const { crsFromKeys } = await import("./crs.js");
  const byDegree = new Map<string, Crs | undefined>();
  const crsAt = (center: [number, number]): Crs | undefined => {
    try {
      return crsFromKeys({ GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4267 }, center);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  return (place) => {
    const center: [number, number] = [Math.floor(place.lonDeg) + 0.5, Math.floor(place.latDeg) + 0.5];
    const key = center.join();
    if (!byDegree.has(key)) byDegree.set(key, crsAt(center));
    const old = byDegree.get(key)?.project(place);
    // `old` is the place shifted into NAD27. The shift is the same to millimeters at both, so its opposite undoes it.
    return old && rounded(2 * place.latDeg - old[1], 2 * place.lonDeg - old[0]);
  };
}
