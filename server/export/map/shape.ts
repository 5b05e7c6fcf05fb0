// Geometry as pixels, cut to the view.
import { bboxClip } from "@turf/bbox-clip";
import type { Geometry, MultiLineString, Polygon, Position } from "geojson";
import { boxesMeet, boxOf, polygonsContain, type Box } from "../../geo/polygons/shapes.js";
import type { Pixel } from "../svg.js";
import { View } from "./view.js";

export interface Shape {
  /** To be filled, even-odd. */
  rings: Pixel[][];
  /** To be stroked. */
  lines: Pixel[][];
  points: Pixel[];
}

interface Parts {
  rings?: Position[][];
  lines?: Position[][];
  points?: Position[];
}

const STEPS_ACROSS_VIEW = 60;
const LEAST_STEP_PX = 0.35;

export function partsOf(geometry: Geometry): Parts[] {
  switch (geometry.type) {
    case "Point":
      return [{ points: [geometry.coordinates] }];
    case "MultiPoint":
      return [{ points: geometry.coordinates }];
    case "LineString":
      return [{ lines: [geometry.coordinates] }];
    case "MultiLineString":
      return [{ lines: geometry.coordinates }];
    case "Polygon":
      return [{ rings: geometry.coordinates }];
    case "MultiPolygon":
      return [{ rings: geometry.coordinates.flat() }];
    case "GeometryCollection":
      return geometry.geometries.flatMap(partsOf);
  }
}

/** Edges are straight in longitude and latitude, so long ones bend on the map. */
function trace(view: View, line: Position[], shiftDeg: number): Pixel[] {
  const stepDeg = (view.box[2] - view.box[0]) / STEPS_ACROSS_VIEW;
  const pixels: Pixel[] = [];
  for (const [i, [lonDeg, latDeg]] of line.entries()) {
    const [fromLonDeg, fromLatDeg] = line[Math.max(0, i - 1)];
    const steps = Math.max(1, Math.ceil(Math.abs(lonDeg - fromLonDeg) / stepDeg));
    for (let step = 1; step <= steps; step++) {
      const along = (from: number, to: number): number => from + ((to - from) * step) / steps;
      const pixel = view.project([along(fromLonDeg, lonDeg) + shiftDeg, along(fromLatDeg, latDeg)]);
      const last = pixels.at(-1);
      const isNew = !last || Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) >= LEAST_STEP_PX;
      if (isNew || i === line.length - 1) pixels.push(pixel);
    }
  }
  return pixels;
}

/** Where an area is split at 180°, the cut is no part of its outline. */
function outlineOf(ring: Position[]): Position[][] {
  const lines: Position[][] = [[]];
  for (const [i, position] of ring.entries()) {
    if (Math.abs(position[0]) === 180 && ring[i - 1]?.[0] === position[0]) lines.push([]);
    lines.at(-1)!.push(position);
  }
  return lines;
}

export function shapeOf(view: View, geometry: Geometry): Shape {
  const shape: Shape = { rings: [], lines: [], points: [] };
  for (const { rings = [], lines = [], points = [] } of partsOf(geometry)) {
    shape.points.push(...points.map((point) => view.pixelOf(point)).filter((pixel) => view.contains(pixel)));
    for (const shiftDeg of [-360, 0, 360]) {
      const box: Box = [view.box[0] - shiftDeg, view.box[1], view.box[2] - shiftDeg, view.box[3]];
      const isNear = (line: Position[]): boolean => boxesMeet(box, boxOf([[line]]));
      const nearRings = rings.filter(isNear);
      for (const ring of nearRings) {
        const { coordinates } = bboxClip({ type: "Polygon", coordinates: [ring] }, box).geometry as Polygon;
        for (const cut of coordinates) shape.rings.push(trace(view, cut, shiftDeg));
      }
      for (const line of [...lines.filter(isNear), ...nearRings.flatMap(outlineOf)]) {
        const cut = bboxClip({ type: "LineString", coordinates: line }, box).geometry;
        const pieces = cut.type === "LineString" ? [cut.coordinates] : (cut as MultiLineString).coordinates;
        for (const piece of pieces) shape.lines.push(trace(view, piece, shiftDeg));
      }
    }
  }
  return shape;
}

export function covers({ rings }: Shape, [x, y]: Pixel): boolean {
  return rings.filter((ring) => polygonsContain([[ring]], { lonDeg: x, latDeg: y })).length % 2 === 1;
}

/** Points of its lines that are in view, a few pixels apart. */
export function alongLines(view: View, { lines }: Shape, stepPx = 8): Pixel[] {
  const pixels = lines.flatMap((line) =>
    line.flatMap(([x, y], i) => {
      const [fromX, fromY] = line[Math.max(0, i - 1)];
      const steps = Math.max(1, Math.ceil(Math.hypot(x - fromX, y - fromY) / stepPx));
      return Array.from({ length: steps }, (_, k): Pixel => [
        x + ((fromX - x) * k) / steps,
        y + ((fromY - y) * k) / steps,
      ]);
    }),
  );
  return pixels.filter((pixel) => view.contains(pixel));
}

export const hasLineInView = (view: View, shape: Shape): boolean => alongLines(view, shape).length > 0;

export const isInView = (view: View, shape: Shape): boolean =>
  shape.points.length > 0 || hasLineInView(view, shape) || covers(shape, [view.widthPx / 2, view.heightPx / 2]);
