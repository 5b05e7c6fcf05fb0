// The convex pieces that the tracer cuts the map into. A crossing is a point where the outline meets a side. A facet's
// parts inherit the crossings on its sides, so neighbors always agree on them.
import type { Place } from "../geodesy.js";
import { between } from "./surface.js";

/** A point of the outline. The region lies to the left of the way to the next one. */
export interface Vertex {
  place: Place;
  next: Vertex | undefined;
}

/** A side runs from its corner to the next side's. */
export interface Side {
  corner: Place;
  isCornerInside: boolean;
  crossings: Vertex[];
}

/** Counterclockwise. */
export type Facet = Side[];

/** The line through a place on which `perLon` times the longitude plus `perLat` times the latitude is constant. */
export interface Cut {
  through: Place;
  perLon: number;
  perLat: number;
}

export type FindCrossings = (ends: [Place, Place], endsInside: [boolean, boolean]) => Vertex[];

/** The facet's two parts, or undefined if the cut misses it. */
export function splitFacet(facet: Facet, cut: Cut, findCrossings: FindCrossings): [Facet, Facet] | undefined {
  const { through, perLon, perLat } = cut;
  const offset = (place: Place): number =>
    (place.lonDeg - through.lonDeg) * perLon + (place.latDeg - through.latDeg) * perLat;
  const parts: [Facet, Facet] = [[], []];
  const newSides: Side[] = [];
  for (let i = 0; i < facet.length; i++) {
    const side = facet[i];
    const end = facet[(i + 1) % facet.length].corner;
    const startOffset = offset(side.corner);
    const endOffset = offset(end);
    const part = Number(startOffset > 0);
    if (startOffset > 0 === endOffset > 0) {
      parts[part].push(side);
      continue;
    }
    let count = 0;
    while (count < side.crossings.length && offset(side.crossings[count].place) > 0 === startOffset > 0) count++;
    const corner = between(side.corner, end, startOffset / (startOffset - endOffset));
    const isCornerInside = side.isCornerInside === (count % 2 === 0);
    const newSide: Side = { corner, isCornerInside, crossings: [] };
    newSides.push(newSide);
    parts[part].push(
      { corner: side.corner, isCornerInside: side.isCornerInside, crossings: side.crossings.slice(0, count) },
      newSide,
    );
    parts[1 - part].push({ corner, isCornerInside, crossings: side.crossings.slice(count) });
  }
  if (newSides.length !== 2) return undefined;
  const [first, second] = newSides;
  first.crossings = findCrossings([first.corner, second.corner], [first.isCornerInside, second.isCornerInside]);
  second.crossings = [...first.crossings].reverse();
  return parts;
}

/** A straight piece of the outline, from one of a facet's crossings to another. */
export interface Chord {
  from: Vertex;
  to: Vertex;
  isAlongSide: boolean;
}

/** The ways to join each crossing to a neighbor: around the stretches that are outside, or those that are inside. */
export function pairingsOf(facet: Facet): Chord[][] {
  const vertices: Vertex[] = [];
  const sides: Side[] = [];
  for (const side of facet) {
    for (const vertex of side.crossings) {
      vertices.push(vertex);
      sides.push(side);
    }
  }
  const count = vertices.length;
  return (count > 2 ? [1, count - 1] : [1]).map((step) => {
    const chords: Chord[] = [];
    for (let from = facet[0].isCornerInside ? 0 : 1; from < count; from += 2) {
      const to = (from + step) % count;
      chords.push({ from: vertices[from], to: vertices[to], isAlongSide: sides[from] === sides[to] });
    }
    return chords;
  });
}
