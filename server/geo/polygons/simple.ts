// Whether rings cross or touch, by Shamos and Hoey's sweep from west to east. Two edges can cross only after they have
// been neighbors along the sweep's meridian, so no other pairs are tried.
import type { Position } from "geojson";

interface Vertex {
  x: number;
  y: number;
  /** The edges that leave it eastward, and how many reach it from the west. North breaks a tie. */
  leaving: Edge[];
  arriving: number;
}

interface Edge {
  from: Vertex;
  to: Vertex;
}

const westToEast = (a: Vertex, b: Vertex): number => a.x - b.x || a.y - b.y;

/** 1 north of an edge's line, −1 south of it, and 0 on it or too near to tell. */
function sideOf({ from, to }: Edge, { x, y }: Vertex): number {
  const left = (to.x - from.x) * (y - from.y);
  const right = (to.y - from.y) * (x - from.x);
  return Math.abs(left - right) <= 1e-14 * Math.abs(left) ? 0 : Math.sign(left - right);
}

const cross = (a: Edge | undefined, b: Edge | undefined): boolean =>
  !!a && !!b && sideOf(a, b.from) * sideOf(a, b.to) < 0 && sideOf(b, a.from) * sideOf(b, a.to) < 0;

function verticesOf(ring: Position[]): Vertex[] {
  const vertices = ring
    .filter((position, i) => i > 0 && (position[0] !== ring[i - 1][0] || position[1] !== ring[i - 1][1]))
    .map((position): Vertex => ({ x: position[0], y: position[1], leaving: [], arriving: 0 }));
  vertices.forEach((a, i) => {
    const b = vertices[(i + 1) % vertices.length];
    const edge = westToEast(a, b) < 0 ? { from: a, to: b } : { from: b, to: a };
    edge.from.leaving = edge.from.leaving.length === 0 ? [edge] : [edge.from.leaving[0], edge];
    edge.to.arriving++;
  });
  return vertices;
}

/** True only if no closed ring crosses or touches itself or another. */
export function areSimple(rings: Position[][]): boolean {
  const lists = rings.map(verticesOf);
  if (lists.some(({ length }) => length < 3)) return false;
  const vertices = lists.flat().sort(westToEast);
  // The edges that the meridian cuts, from south to north.
  const open: Edge[] = [];
  return vertices.every((vertex, i) => {
    if (i > 0 && westToEast(vertices[i - 1], vertex) === 0) return false;
    let at = 0;
    for (let end = open.length; at < end;) {
      const middle = (at + end) >> 1;
      if (sideOf(open[middle], vertex) > 0) at = middle + 1;
      else end = middle;
    }
    const { leaving, arriving } = vertex;
    for (let k = 0; k < arriving; k++) if (open.at(at + k)?.to !== vertex) return false;
    if (at + arriving < open.length && sideOf(open[at + arriving], vertex) === 0) return false;
    const turn = leaving.length === 2 ? sideOf(leaving[0], leaving[1].to) : 1;
    if (turn === 0) return false;
    if (turn < 0) leaving.reverse();
    if (arriving === 1) open[at] = leaving[0];
    else open.splice(at, arriving, ...leaving);
    const after = at + leaving.length;
    return !(at > 0 && cross(open[at - 1], open.at(at))) && !(after > 0 && cross(open[after - 1], open.at(after)));
  });
}
