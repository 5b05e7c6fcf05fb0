// WGS84 geodesics, and Earth-centered vectors for look angles and quick bounds.
import geographiclib from "geographiclib-geodesic";

const { Geodesic } = geographiclib;

export const RADIANS_PER_DEG = Math.PI / 180;
export const EQUATORIAL_RADIUS_M = 6_378_137;
export const MEAN_RADIUS_M = 6_371_009;
export const FLATTENING = 1 / 298.257223563;
export const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export interface Place {
  latDeg: number;
  lonDeg: number;
}

export interface Course {
  distanceM: number;
  /** At the start, from 0 to 360. */
  azimuthDeg: number;
}

export type Vector = [x: number, y: number, z: number];

export const wrap360 = (angleDeg: number): number => angleDeg - 360 * Math.floor(angleDeg / 360);
export const wrap180 = (angleDeg: number): number => angleDeg - 360 * Math.round(angleDeg / 360);

export function course(from: Place, to: Place): Course {
  const wanted = Geodesic.DISTANCE | Geodesic.AZIMUTH;
  const line = Geodesic.WGS84.Inverse(from.latDeg, from.lonDeg, to.latDeg, to.lonDeg, wanted);
  return { distanceM: line.s12!, azimuthDeg: wrap360(line.azi1!) };
}

export function travel(from: Place, { azimuthDeg, distanceM }: Course): Place {
  const wanted = Geodesic.LATITUDE | Geodesic.LONGITUDE;
  const end = Geodesic.WGS84.Direct(from.latDeg, from.lonDeg, azimuthDeg, distanceM, wanted);
  return { latDeg: end.lat2!, lonDeg: end.lon2! };
}

export function primeVerticalRadiusM(sinLat: number): number {
  return EQUATORIAL_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
}

/** The length of a degree of longitude. It is greatest at the equator. */
export function metersPerLonDeg(latDeg: number): number {
  const lat = latDeg * RADIANS_PER_DEG;
  return primeVerticalRadiusM(Math.sin(lat)) * Math.cos(lat) * RADIANS_PER_DEG;
}

/** The length of a degree of latitude. It is greatest at the poles. */
export function metersPerLatDeg(latDeg: number): number {
  const ratio = primeVerticalRadiusM(Math.sin(latDeg * RADIANS_PER_DEG)) / EQUATORIAL_RADIUS_M;
  return EQUATORIAL_RADIUS_M * (1 - ECCENTRICITY_SQUARED) * ratio * ratio * ratio * RADIANS_PER_DEG;
}

export function earthCenteredM({ latDeg, lonDeg }: Place, heightM = 0): Vector {
  const sinLat = Math.sin(latDeg * RADIANS_PER_DEG);
  const radiusM = primeVerticalRadiusM(sinLat);
  const fromAxisM = (radiusM + heightM) * Math.cos(latDeg * RADIANS_PER_DEG);
  return [
    fromAxisM * Math.cos(lonDeg * RADIANS_PER_DEG),
    fromAxisM * Math.sin(lonDeg * RADIANS_PER_DEG),
    (radiusM * (1 - ECCENTRICITY_SQUARED) + heightM) * sinLat,
  ];
}

/** East, north and up at a place, as Earth-centered unit vectors. */
export function localAxes({ latDeg, lonDeg }: Place): { east: Vector; north: Vector; up: Vector } {
  const [sinLat, cosLat] = [Math.sin(latDeg * RADIANS_PER_DEG), Math.cos(latDeg * RADIANS_PER_DEG)];
  const [sinLon, cosLon] = [Math.sin(lonDeg * RADIANS_PER_DEG), Math.cos(lonDeg * RADIANS_PER_DEG)];
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
