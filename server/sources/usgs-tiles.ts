// The USGS 3DEP 1 arc-second product: one GeoTIFF per square degree, named for its northwest corner.
import { travel, wrap180, type Place } from "../geo/geodesy.js";

export const USGS_BASE_URL = "https://prd-tnm.s3.amazonaws.com/StagedProducts/Elevation/1/TIFF/current/";

const RAY_SPACING_DEG = 0.25;

export const tileFile = (name: string): string => `USGS_1_${name}.tif`;
export const tileUrl = (base: URL, name: string): URL => new URL(`${name}/${tileFile(name)}`, base);

function tileName(southDeg: number, unwrappedWestDeg: number): string {
  const northDeg = southDeg + 1;
  const westDeg = Math.floor(wrap180(unwrappedWestDeg + 0.5));
  const digits = (valueDeg: number, count: number) => String(Math.abs(valueDeg)).padStart(count, "0");
  return `${northDeg < 0 ? "s" : "n"}${digits(northDeg, 2)}${westDeg < 0 ? "w" : "e"}${digits(westDeg, 3)}`;
}

/** The names of the tiles that come within a distance of any of the places. */
export function tilesAround(places: readonly Place[], radiusM: number): string[] {
  const names = new Set<string>();
  for (const place of places) {
    // In each row of tiles, the circle runs from its westernmost point there to its easternmost.
    const spans = new Map<number, number[]>();
    for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += RAY_SPACING_DEG) {
      const { latDeg, lonDeg } = travel(place, { azimuthDeg, distanceM: radiusM });
      const span = spans.get(Math.floor(latDeg)) ?? [];
      span.push(Math.floor(place.lonDeg + wrap180(lonDeg - place.lonDeg)));
      spans.set(Math.floor(latDeg), span);
    }
    for (const [southDeg, span] of spans) {
      const last = Math.max(...span);
      for (let westDeg = Math.min(...span); westDeg <= last; westDeg++) names.add(tileName(southDeg, westDeg));
    }
  }
  return [...names].sort();
}
