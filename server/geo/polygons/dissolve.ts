// Joins areas that share borders. A shared border is drawn once in each direction, so its edges cancel.
// That takes a fraction of the time of a general union, and moves no vertex.
import type { Position } from "geojson";
import { nestRings, signedAreaDeg2 } from "./nest-rings.js";
import { placeOf, polygonsContain, type Polygons } from "./shapes.js";

/** Vertices that round to the same step, about 0.1 m, are one. */
const STEPS_PER_DEG = 1e6;
/** A vertex this near a neighbor's edge, about 1 m, lies on it. */
const ON_EDGE_DEG = 1e-5;
/** A ring between two drawings of one border is a sliver if its mean width is under this, about 100 m. */
const SLIVER_WIDTH_DEG = 1e-3;
/** An edge's key is `from × KEY_BASE + to`. This is over any count of vertices, and keeps the key an exact integer. */
const KEY_BASE = 2 ** 26;

/** `from` and `to` number vertices, and `owner` the area that drew the edge. The inside is on the left. */
interface Edge {
  from: number;
  to: number;
  owner: number;
  /** The same edge drawn again, as where generalizing has folded a ring. */
  twin: Edge | undefined;
}

type Edges = Map<number, Edge>;

function addEdge(edges: Edges, from: number, to: number, owner: number): void {
  if (from === to) return;
  const [key, backKey] = [from * KEY_BASE + to, to * KEY_BASE + from];
  const back = edges.get(backKey);
  if (!back) edges.set(key, { from, to, owner, twin: edges.get(key) });
  else if (back.twin) edges.set(backKey, back.twin);
  else edges.delete(backKey);
}

function listOf(edges: Edges): Edge[] {
  const list: Edge[] = [];
  for (const first of edges.values()) {
    for (let edge: Edge | undefined = first; edge; edge = edge.twin) list.push(edge);
  }
  return list;
}

function unsharedEdges(areas: Polygons[], vertices: Position[]): Edges {
  const numbers = new Map<string, number>();
  const numberOf = (position: Position): number => {
    const key = `${Math.round(position[0] * STEPS_PER_DEG)},${Math.round(position[1] * STEPS_PER_DEG)}`;
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = vertices.push(position) - 1));
    return number;
  };
  const edges: Edges = new Map();
  for (const [owner, polygons] of areas.entries()) {
    for (const rings of polygons) {
      for (const [i, ring] of rings.entries()) {
        const path = ring.map(numberOf);
        if (signedAreaDeg2(ring) < 0 === (i === 0)) path.reverse();
        for (let j = 1; j < path.length; j++) addEdge(edges, path[j - 1], path[j], owner);
      }
    }
  }
  return edges;
}

/** Where only one side of a border has a vertex, gives it to the other too, so that the two cancel. */
function cancelAtJunctions(edges: Edges, vertices: Position[]): Edges {
  const starts = listOf(edges).sort((a, b) => vertices[a.from][0] - vertices[b.from][0]);
  const lonsDeg = Float64Array.from(starts, ({ from }) => vertices[from][0]);
  const latsDeg = Float64Array.from(starts, ({ from }) => vertices[from][1]);
  const result: Edges = new Map();
  for (const [at, { from, to, owner }] of starts.entries()) {
    const [a, b] = [vertices[from], vertices[to]];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const lengthDeg = Math.sqrt(dx * dx + dy * dy);
    const [westDeg, eastDeg] = [Math.min(a[0], b[0]) - ON_EDGE_DEG, Math.max(a[0], b[0]) + ON_EDGE_DEG];
    const stops: { vertex: number; alongDeg: number }[] = [];
    let i = at;
    while (i > 0 && lonsDeg[i - 1] >= westDeg) i--;
    for (; i < starts.length && lonsDeg[i] <= eastDeg; i++) {
      const x = lonsDeg[i] - a[0];
      const y = latsDeg[i] - a[1];
      if (Math.abs(x * dy - y * dx) > ON_EDGE_DEG * lengthDeg || starts[i].owner === owner) continue;
      const alongDeg = (x * dx + y * dy) / lengthDeg;
      if (alongDeg > 0 && alongDeg < lengthDeg) stops.push({ vertex: starts[i].from, alongDeg });
    }
    let last = from;
    for (const { vertex } of stops.sort((p, q) => p.alongDeg - q.alongDeg)) {
      addEdge(result, last, vertex, owner);
      last = vertex;
    }
    addEdge(result, last, to, owner);
  }
  return result;
}

/**
 * The edge that follows each one. Where several meet, a path goes on to another area's edge, by the sharpest turn.
 * That closes a gap or an overlap between two drawings of one border as a loop of its own.
 */
function successorsOf(edges: Edge[], vertices: Position[]): Map<Edge, Edge> {
  const meetings = new Map<number, { arriving: Edge[]; leaving: Edge[] }>();
  for (const { from } of edges) meetings.set(from, { arriving: [], leaving: [] });
  for (const edge of edges) {
    meetings.get(edge.from)!.leaving.push(edge);
    meetings.get(edge.to)!.arriving.push(edge);
  }
  const heading = ({ from, to }: Edge): number =>
    Math.atan2(vertices[to][1] - vertices[from][1], vertices[to][0] - vertices[from][0]);
  const rank = ([a, b]: Edge[]): number => (a.owner === b.owner ? 3 : 0) + Math.cos(heading(a) - heading(b));
  const successors = new Map<Edge, Edge>();
  for (const { arriving, leaving } of meetings.values()) {
    if (arriving.length === 1) {
      successors.set(arriving[0], leaving[0]);
      continue;
    }
    const free = new Set(leaving);
    const turns = arriving.flatMap((a) => leaving.map((b) => [a, b])).sort((p, q) => rank(p) - rank(q));
    for (const [a, b] of turns) if (!successors.has(a) && free.delete(b)) successors.set(a, b);
  }
  return successors;
}

/** Loops that pass no vertex twice. As many edges leave a vertex as reach it, so every edge is in one. */
function loopsOf(edges: Edges, vertices: Position[]): Edge[][] {
  const successors = successorsOf(listOf(edges), vertices);
  const loops: Edge[][] = [];
  for (const first of successors.keys()) {
    const path: Edge[] = [];
    const stepOf = new Map<number, number>();
    for (let edge = first, next = successors.get(edge); next; edge = next, next = successors.get(edge)) {
      successors.delete(edge);
      stepOf.set(edge.from, path.push(edge) - 1);
      const start = stepOf.get(edge.to);
      if (start === undefined) continue;
      const loop = path.splice(start);
      for (const { from } of loop) stepOf.delete(from);
      loops.push(loop);
    }
  }
  return loops;
}

function isThin(ring: Position[]): boolean {
  let lengthDeg = 0;
  for (let i = 1; i < ring.length; i++)
    lengthDeg += Math.hypot(ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]);
  return (2 * Math.abs(signedAreaDeg2(ring))) / lengthDeg < SLIVER_WIDTH_DEG;
}

/** The areas as one, without the borders between them. Rings must be closed. */
export function dissolve(areas: Polygons[]): Polygons {
  const vertices: Position[] = [];
  const loops = loopsOf(cancelAtJunctions(unsharedEdges(areas, vertices), vertices), vertices);
  const sure: Position[][] = [];
  const thin: Position[][] = [];
  for (const loop of loops) {
    const ring = [...loop, loop[0]].map(({ from }) => vertices[from]);
    // What one area draws by itself is a real island or lake, however thin.
    const isBetweenAreas = loop.some(({ owner }) => owner !== loop[0].owner);
    (isBetweenAreas && isThin(ring) ? thin : sure).push(ring);
  }
  const land = nestRings(sure);
  // A thin ring between areas is a sliver, unless it lies offshore, like a barrier island that a county line crosses.
  const islands = thin.filter(
    (ring) => signedAreaDeg2(ring) > 0 && !ring.some((position) => polygonsContain(land, placeOf(position))),
  );
  return [...land, ...islands.map((ring) => [ring])];
}
