// The path from a station to one end of each link, over the terrain where there is any.
import { wrap180, type Course, type Place } from "../../geo/geodesy.js";
import { quickCourse, stepsAlong } from "../../geo/quick-geodesic.js";
import { pointRay, type Ray } from "../../geo/terrain/rays.js";
import { SURELY_INLAND_M, type Zone, type zoneFinder } from "../../geo/terrain/zones.js";
import { pathOf, type Path, type PathSetting } from "../../radio/propagation/path.js";
import { ELEVATION_TOLERANCE_M, type Site } from "../../radio/site.js";
import { reportProgress } from "../../study/progress.js";
import type { Ground } from "../readers.js";
import type { End } from "./ends.js";

/** Another step can move a result by some dB, so it is part of the method. */
const STEP_M = 50;
const LEAST_STEPS = 3;
/** The formulas need an antenna to be above the ground. */
const LEAST_HEIGHT_M = 0.1;
/** Nearer than this, no path can be drawn. */
export const NEAREST_M = 10;
/** Bounds the memory: each sample takes 4 bytes, and its ray's runs about as much. */
const SAMPLES_AT_ONCE = 2_000_000;
const OUTLINE_POINTS = 200;
/** To look up a zone, every tenth point is placed exactly, and the rest between those. */
const ZONE_STRIDE = 10;

export interface PathOverGround {
  /** From the station to the link. */
  model: Path;
  /** Over land to the sea, from the station and from the link. */
  coastsKm: [number, number];
  /** For a plot: pairs of distance in km and ground in m, with both ends and the highest point of each stretch. */
  outline: Float32Array;
}

export interface LinkPath extends Course {
  /** At the link's end, toward the station. */
  backAzimuthDeg: number;
  /** From that end to the link's other one, where that is known. */
  hop?: Course & { riseM?: number };
  /** Absent without terrain all the way, and without either antenna's height. */
  overGround?: PathOverGround;
  lacksTerrain: boolean;
  /** Where a typed ground elevation contradicts the terrain, either may be right. This is the path without any. */
  untyped?: LinkPath;
}

export interface Surroundings {
  ground: Ground | undefined;
  deltaN: number;
  /** Asked for only if some ground is low. */
  zones(): Promise<ReturnType<typeof zoneFinder>>;
}

function outlineOf(groundM: Float32Array, stepKm: number): Float32Array {
  const last = groundM.length - 1;
  const stretch = Math.ceil(last / OUTLINE_POINTS);
  const stretches = Math.ceil((last - 1) / stretch);
  const pairs = new Float32Array(2 * (stretches + 2));
  for (let n = 0; n < stretches; n++) {
    let top = 1 + n * stretch;
    const end = Math.min(last, top + stretch);
    for (let i = top + 1; i < end; i++) if (groundM[i] > groundM[top]) top = i;
    pairs[2 * n + 2] = top * stepKm;
    pairs[2 * n + 3] = groundM[top];
  }
  pairs[1] = groundM[0];
  pairs[2 * stretches + 2] = last * stepKm;
  pairs[2 * stretches + 3] = groundM[last];
  return pairs;
}

/** NaN if there is a gap. */
function lowestOf(groundM: Float32Array): number {
  let lowestM = Infinity;
  for (let i = 0; i < groundM.length; i++) {
    if (groundM[i] >= lowestM) continue;
    if (Number.isNaN((lowestM = groundM[i]))) break;
  }
  return lowestM;
}

let distancesKm = new Float64Array(0);

/** The memory is used again by the next call. */
function evenDistancesKm(points: number, stepKm: number): Float64Array {
  if (distancesKm.length < points) distancesKm = new Float64Array(2 * points);
  const distanceKm = distancesKm.subarray(0, points);
  for (let i = 1; i < points; i++) distanceKm[i] = i * stepKm;
  return distanceKm;
}

/** Where there is sea, the ground is raised to its surface, since some data give the depth. */
function zonesAlong(ray: Ray, groundM: Float32Array, zoneAt: ReturnType<typeof zoneFinder>): Zone[] {
  const anchors = stepsAlong(ray.from, ray.azimuthDeg, ZONE_STRIDE * ray.stepM, Math.ceil(ray.samples / ZONE_STRIDE));
  return Array.from(groundM, (heightM, i) => {
    if (heightM > SURELY_INLAND_M) return "inland";
    const anchor = Math.floor(i / ZONE_STRIDE);
    const [a, b, share] = [anchors[anchor], anchors[anchor + 1], i / ZONE_STRIDE - anchor];
    const place = {
      latDeg: a.latDeg + share * (b.latDeg - a.latDeg),
      lonDeg: a.lonDeg + share * wrap180(b.lonDeg - a.lonDeg),
    };
    const zone = zoneAt(place, heightM);
    if (zone === "sea" && heightM < 0) groundM[i] = 0;
    return zone;
  });
}

/** A typed elevation counts only where it is over the terrain's: one under it would bury the antenna. */
const heightOverM = (terrainM: number, heightM: number, typedGroundM = terrainM): number =>
  Math.max(LEAST_HEIGHT_M, heightM + Math.max(0, typedGroundM - terrainM));

function overGround(ray: Ray, groundM: Float32Array, zone: Zone[] | undefined, setting: PathSetting): PathOverGround {
  const last = groundM.length - 1;
  const stepKm = ray.stepM / 1000;
  const model = pathOf({ distanceKm: evenDistancesKm(groundM.length, stepKm), groundM, zone }, setting);
  const coastsKm: [number, number] = zone?.includes("sea")
    ? [zone.indexOf("sea") * stepKm, (last - zone.lastIndexOf("sea")) * stepKm]
    : [Infinity, Infinity];
  return { model, coastsKm, outline: outlineOf(groundM, stepKm) };
}

function rayTo(from: Place, { azimuthDeg, distanceM }: Course): Ray {
  const steps = Math.max(LEAST_STEPS, Math.ceil(distanceM / STEP_M));
  return { from, azimuthDeg, stepM: distanceM / steps, samples: steps + 1 };
}

function* inBatches<T extends { ray: Ray }>(items: T[]): Generator<T[]> {
  let [batch, samples] = [[] as T[], 0];
  for (const item of items) {
    batch.push(item);
    samples += item.ray.samples;
    if (samples < SAMPLES_AT_ONCE) continue;
    yield batch;
    [batch, samples] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** False where either is missing. */
const contradicts = ({ groundElevationM = NaN }: End, terrainM: number): boolean =>
  Math.abs(groundElevationM - terrainM) > ELEVATION_TOLERANCE_M;

/** An end that lies off the terrain has nothing but its typed elevation. */
const terrainFirstM = ({ groundElevationM = NaN }: End, terrainM: number): number =>
  Number.isNaN(terrainM) ? groundElevationM : terrainM;

/** All of a path but the ground between its ends. `nearM` and `farM` are the terrain at the link's two ends. */
function pathTo(site: Site, near: End, far: End, nearM: number, farM: number): LinkPath {
  const along = far.place && quickCourse(near.place!, far.place);
  function hopOver(nearGroundM: number, farGroundM: number): LinkPath["hop"] {
    // Ends at one place say nothing of where the antenna points.
    if (!along || along.distanceM < NEAREST_M) return undefined;
    const riseM = farGroundM + (far.heightM ?? NaN) - (nearGroundM + (near.heightM ?? NaN));
    return { ...along, riseM: Number.isNaN(riseM) ? undefined : riseM };
  }
  const { azimuthDeg, distanceM } = quickCourse(site, near.place!);
  const path: LinkPath = {
    azimuthDeg,
    distanceM,
    backAzimuthDeg: quickCourse(near.place!, site).azimuthDeg,
    hop: hopOver(near.groundElevationM ?? nearM, far.groundElevationM ?? farM),
    lacksTerrain: Number.isNaN(nearM),
  };
  if (site.contradictsTerrain || contradicts(near, nearM) || contradicts(far, farM))
    path.untyped = { ...path, hop: hopOver(terrainFirstM(near, nearM), terrainFirstM(far, farM)) };
  return path;
}

/** A path to each `near` end, which must have a place. */
export async function pathsTo(site: Site, hops: { near: End; far: End }[], around: Surroundings): Promise<LinkPath[]> {
  const { ground } = around;
  const ends = hops.flatMap(({ near, far }) => [near.place!, far.place ?? near.place!]);
  const terrainM = (await ground?.heightsM(ends.map(pointRay))) ?? new Float32Array(ends.length).fill(NaN);
  const paths = hops.map(({ near, far }, i) => pathTo(site, near, far, terrainM[2 * i], terrainM[2 * i + 1]));
  if (!ground || site.station.antennaHeightM === undefined) return paths;

  // In order of azimuth, so that the rays of a batch cross the same tiles.
  const drawn = paths
    .map((path, i) => ({ path, near: hops[i].near, ray: rayTo(site, path) }))
    .filter(({ path, near }) => !path.lacksTerrain && near.heightM !== undefined && path.distanceM >= NEAREST_M)
    .sort((a, b) => a.path.azimuthDeg - b.path.azimuthDeg);
  let done = 0;
  for (const batch of inBatches(drawn)) {
    reportProgress("Reading the terrain toward the links", done, drawn.length);
    const heightsM = await ground.heightsM(batch.map(({ ray }) => ray));
    let start = 0;
    for (const { path, near, ray } of batch) {
      const groundM = heightsM.subarray(start, (start += ray.samples));
      const lowestM = lowestOf(groundM);
      path.lacksTerrain = Number.isNaN(lowestM);
      if (path.lacksTerrain) continue;
      const zone = lowestM > SURELY_INLAND_M ? undefined : zonesAlong(ray, groundM, await around.zones());
      const over = (stationGroundM?: number, linkGroundM?: number): PathOverGround =>
        overGround(ray, groundM, zone, {
          fromM: heightOverM(groundM[0], site.antennaHeightM, stationGroundM),
          toM: heightOverM(groundM[ray.samples - 1], near.heightM!, linkGroundM),
          deltaN: around.deltaN,
          latDeg: stepsAlong(site, ray.azimuthDeg, ((ray.samples - 1) * ray.stepM) / 2, 1)[1].latDeg,
        });
      path.overGround = over(site.station.groundElevationM, near.groundElevationM);
      if (path.untyped) path.untyped.overGround = over();
    }
    done += batch.length;
  }
  return paths;
}
