// The one step that every shape from a user passes through, whether from a map file or from a study.
import type { Geometry, Position } from "geojson";
import { round } from "../../study/text.js";
import { wrap180 } from "../geodesy.js";
import { refuseMisplaced } from "../near-us.js";
import { nestByContainment, signedAreaDeg2 } from "./nest-rings.js";
import { boxOf, clipRing, closeRing, geometryOf, type Polygons } from "./shapes.js";

/** Rounded, so that two shapes that share a corner still do. */
const withLongitude = (position: Position, lonDeg: number): Position => position.with(0, round(lonDeg, 9));

const isOffMap = ([lonDeg]: Position): boolean => Math.abs(lonDeg) > 180;

/** An edge along the whole width of the map is meant. Any other over 180° long goes the short way, across 180°. */
const needsWrapping = (ring: Position[]): boolean =>
  ring.some((position, i) => {
    const stepDeg = i === 0 ? 0 : Math.abs(position[0] - ring[i - 1][0]);
    return isOffMap(position) || (stepDeg > 180 && stepDeg < 360);
  });

/** With longitudes that run on past 180°, rather than jump. */
function unwrapped(ring: Position[], nearLonDeg: number): Position[] {
  let lonDeg = nearLonDeg;
  return ring.map((position) => withLongitude(position, (lonDeg += wrap180(position[0] - lonDeg))));
}

/** Moves a polygon onto the map, in two parts if it lies across 180°. */
function cutAt180(rings: Position[][]): Polygons {
  const turnsDeg = 360 * Math.floor((boxOf([rings])[0] + 180) / 360);
  return [turnsDeg, turnsDeg + 360].flatMap((shiftDeg) => {
    const [outline, ...holes] = rings
      .map((ring) => ring.map((position) => withLongitude(position, position[0] - shiftDeg)))
      .map((ring) => clipRing(clipRing(ring, -180, 1), 180, -1));
    const hasArea = (ring: Position[]): boolean => ring.length > 0 && signedAreaDeg2(ring) !== 0;
    return hasArea(outline) ? [[outline, ...holes.filter(hasArea)]] : [];
  });
}

function mendPolygon(given: Position[][], field: string, inUs: boolean): Polygons {
  const rings = given.filter((ring) => ring.length > 0).map(closeRing);
  for (const ring of rings) mendLine(ring, field, inUs);
  if (rings.some(needsWrapping)) {
    return nestByContainment(rings.map((ring) => unwrapped(ring, rings[0][0][0]))).flatMap(cutAt180);
  }
  const nested = nestByContainment(rings);
  const isAsGiven = nested.length === 1 && nested[0].length === given.length && nested[0][0] === rings[0];
  return isAsGiven ? [given] : nested;
}

function mendLine(line: Position[], field: string, inUs: boolean): Position[] {
  const wrapped = line.some(isOffMap)
    ? line.map((position) => (isOffMap(position) ? withLongitude(position, wrap180(position[0])) : position))
    : line;
  refuseMisplaced(wrapped, field, inUs);
  return wrapped;
}

const isSameList = <T>(a: T[], b: T[]): boolean => a.length === b.length && a.every((each, i) => each === b[i]);

/**
 * Nests rings by which lies inside which, brings longitudes within 180°, and refuses a shape that is misplaced.
 * The coordinates must be numbers, in degrees. A shape that needs nothing comes back as the same object.
 */
export function mendGeometry(geometry: Geometry, field: string, inUs: boolean): Geometry {
  switch (geometry.type) {
    case "GeometryCollection": {
      const geometries = geometry.geometries.map((part) => mendGeometry(part, field, inUs));
      return isSameList(geometries, geometry.geometries) ? geometry : { ...geometry, geometries };
    }
    case "Point": {
      const [coordinates] = mendLine([geometry.coordinates], field, inUs);
      return coordinates === geometry.coordinates ? geometry : { ...geometry, coordinates };
    }
    case "MultiPoint": {
      const coordinates = geometry.coordinates.flatMap((point) => mendLine([point], field, inUs));
      return isSameList(coordinates, geometry.coordinates) ? geometry : { ...geometry, coordinates };
    }
    case "LineString": {
      const coordinates = mendLine(geometry.coordinates, field, inUs);
      return coordinates === geometry.coordinates ? geometry : { ...geometry, coordinates };
    }
    case "MultiLineString": {
      const coordinates = geometry.coordinates.map((line) => mendLine(line, field, inUs));
      return isSameList(coordinates, geometry.coordinates) ? geometry : { ...geometry, coordinates };
    }
    default: {
      const given = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
      const polygons = given.flatMap((rings) => mendPolygon(rings, field, inUs));
      return isSameList(polygons, given) ? geometry : geometryOf(polygons);
    }
  }
}
