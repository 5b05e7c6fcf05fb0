import { dot, earthCenteredM, localAxes, RADIANS_PER_DEG, wrap360, type Place, type Vector } from "./geodesy.js";

export const GSO_RADIUS_M = 42_164_170;

export interface Direction {
  azimuthDeg: number;
  elevationDeg: number;
}

/** Gives the unit vector (east, north, up) from a place to the geostationary satellite at any longitude. */
export function orbitView(place: Place, heightM: number): (satelliteLonDeg: number) => Vector {
  const [xM, yM, zM] = earthCenteredM(place, heightM);
  const { east, north, up } = localAxes(place);
  return (satelliteLonDeg) => {
    const lon = satelliteLonDeg * RADIANS_PER_DEG;
    const lineM: Vector = [GSO_RADIUS_M * Math.cos(lon) - xM, GSO_RADIUS_M * Math.sin(lon) - yM, -zM];
    const rangeM = Math.sqrt(dot(lineM, lineM));
    return [dot(lineM, east) / rangeM, dot(lineM, north) / rangeM, dot(lineM, up) / rangeM];
  };
}

export function directionOf([east, north, up]: Vector): Direction {
  return {
    azimuthDeg: wrap360(Math.atan2(east, north) / RADIANS_PER_DEG),
    elevationDeg: Math.atan2(up, Math.hypot(east, north)) / RADIANS_PER_DEG,
  };
}

export function unitVector(azimuthDeg: number, elevationDeg: number): Vector {
  const level = Math.cos(elevationDeg * RADIANS_PER_DEG);
  const azimuth = azimuthDeg * RADIANS_PER_DEG;
  return [level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(elevationDeg * RADIANS_PER_DEG)];
}

/** Geometric look angles, with no refraction. */
export function lookAngles(place: Place, heightM: number, satelliteLonDeg: number): Direction {
  return directionOf(orbitView(place, heightM)(satelliteLonDeg));
}

export const angleFromCosineDeg = (cosine: number): number =>
  Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS_PER_DEG;
