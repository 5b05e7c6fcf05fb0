// What ITU-R P.452-18 takes from a path's profile. None of it depends on the frequency or on the share of time.
// The symbols are the Recommendation's, and those of diffraction.ts. Distances are in km, heights in m, angles in mrad.
//   thetaT, thetaR  the horizon's elevation at each end      dlt, dlr  the distance to each horizon
//   theta           the angle between those two rays         hte, hre  antenna heights, for ducting
//   hm              the terrain's roughness                  omega     the share of the path that is over sea
//   dtm, dlm        the longest run of land, and of inland   tau       grows from 0 to 1 with dlm
//   beta0           the percent of time with strong ducts    abeta     the Earth's effective radius at those times
import type { Zone } from "../../geo/terrain/zones.js";
import { obstaclesOf, smoothSurface, type Obstacles, type Section } from "./diffraction.js";

export interface Profile {
  distanceKm: ArrayLike<number>;
  groundM: ArrayLike<number>;
  /** The height of trees and buildings. The default is none. */
  clutterM?: ArrayLike<number>;
  /** The default is inland. */
  zone?: ArrayLike<Zone>;
}

export interface PathSetting {
  /** The antennas, above the ground. */
  fromM: number;
  toM: number;
  deltaN: number;
  /** Of the path's middle. */
  latDeg: number;
}

type Horizons = Record<"thetaT" | "thetaR" | "dlt" | "dlr", number> & { isTranshorizon: boolean };
type Zones = Record<"dtm" | "dlm" | "omega", number>;
type Heights = Record<"hts" | "hrs" | "hstd" | "hsrd" | "hte" | "hre" | "hm", number>;

export type Path = Horizons &
  Zones &
  Heights &
  Record<"d" | "ae" | "theta" | "tau" | "beta0", number> & {
    /** By how much the steepest slope to the ground exceeds that to the other antenna, in m/km. */
    overRay: number;
    /** With the median refraction, and with that of beta0. */
    median: Obstacles;
    refracted: Obstacles;
  };

const EARTH_RADIUS_KM = 6371;
const abeta = 3 * EARTH_RADIUS_KM;
/** Clutter this near an antenna is left out. */
const CLEARING_KM = 0.05;

/** The elevation of a point that is `riseM` higher, and `x` km away. */
const elevation = (riseM: number, x: number, ae: number): number => 1000 * Math.atan(riseM / (1000 * x) - x / (2 * ae));

/** On a clear path, both horizons are taken at the point that comes nearest to blocking it. */
function leastClearPoint({ di, hi, hts, hrs }: Section, ae: number): number {
  const last = di.length - 1;
  const d = di[last];
  let [point, highest] = [1, -Infinity];
  for (let i = 1; i < last; i++) {
    const [dt, dr] = [di[i], d - di[i]];
    const nu = (hi[i] + (500 * dt * dr) / ae - (hts * dr + hrs * dt) / d) / Math.sqrt(dt * dr);
    if (nu >= highest) [point, highest] = [i, nu];
  }
  return point;
}

/** `ilt` and `ilr` are the horizons' places in the profile. */
function horizonsOf(section: Section, ae: number): Horizons & Record<"ilt" | "ilr" | "overRay", number> {
  const { di, hi, hts, hrs } = section;
  const last = di.length - 1;
  const d = di[last];
  const curvature = 500 / ae;
  let ilt = 1;
  let ilr = 1;
  // The elevation rises with the slope, so only the steepest needs an arc tangent.
  let slopeT = -Infinity;
  let slopeR = -Infinity;
  for (let i = 1; i < last; i++) {
    const fromT = (hi[i] - hts) / di[i] - curvature * di[i];
    const fromR = (hi[i] - hrs) / (d - di[i]) - curvature * (d - di[i]);
    if (fromT > slopeT) {
      slopeT = fromT;
      ilt = i;
    }
    if (fromR >= slopeR) {
      slopeR = fromR;
      ilr = i;
    }
  }
  const overRay = slopeT - ((hrs - hts) / d - curvature * d);
  const isTranshorizon = overRay > 0;
  if (!isTranshorizon) ilt = ilr = leastClearPoint(section, ae);
  const [dlt, dlr] = [di[ilt], d - di[ilr]];
  const thetaT = isTranshorizon ? elevation(hi[ilt] - hts, dlt, ae) : elevation(hrs - hts, d, ae);
  const thetaR = isTranshorizon ? elevation(hi[ilr] - hrs, dlr, ae) : elevation(hts - hrs, d, ae);
  return { isTranshorizon, thetaT, thetaR, dlt, dlr, ilt, ilr, overRay };
}

/** Each point owns the stretch halfway to its neighbors. */
function zonesOf({ distanceKm: di, zone }: Profile): Zones {
  const last = di.length - 1;
  if (!zone) return { dtm: di[last], dlm: di[last], omega: 0 };
  let [dtm, dlm, seaKm, landKm, inlandKm] = [0, 0, 0, 0, 0];
  for (let i = 0; i <= last; i++) {
    const ownedKm = (di[Math.min(i + 1, last)] - di[Math.max(i - 1, 0)]) / 2;
    if (zone[i] === "sea") seaKm += ownedKm;
    landKm = zone[i] === "sea" ? 0 : landKm + ownedKm;
    inlandKm = zone[i] === "inland" ? inlandKm + ownedKm : 0;
    dtm = Math.max(dtm, landKm);
    dlm = Math.max(dlm, inlandKm);
  }
  return { dtm, dlm, omega: seaKm / di[last] };
}

function ductingPercent(dtm: number, tau: number, latDeg: number): number {
  const phi = Math.abs(latDeg);
  const mu1 = Math.min(1, (10 ** (-dtm / (16 - 6.6 * tau)) + 10 ** (-5 * (0.496 + 0.354 * tau))) ** 0.2);
  return phi <= 70 ? 10 ** (1.67 - 0.015 * phi) * mu1 ** (0.065 + 0.0176 * phi) : 4.17 * mu1 ** 1.3;
}

function withClutter({ distanceKm: di, groundM, clutterM }: Profile): ArrayLike<number> {
  if (!clutterM) return groundM;
  const d = di[di.length - 1];
  return Float64Array.from(groundM, (hi, i) =>
    di[i] < CLEARING_KM || di[i] > d - CLEARING_KM ? hi : hi + clutterM[i],
  );
}

/** How far the ground between two points rises over a line. */
function highestOverM({ di, hi }: Section, first: number, last: number, startM: number, slope: number): number {
  let highestM = -Infinity;
  for (let i = first; i <= last; i++) highestM = Math.max(highestM, hi[i] - startM - slope * di[i]);
  return highestM;
}

export function pathOf(profile: Profile, { fromM, toM, deltaN, latDeg }: PathSetting): Path {
  const { distanceKm: di, groundM: hi } = profile;
  const last = di.length - 1;
  const d = di[last];
  const ae = (EARTH_RADIUS_KM * 157) / (157 - deltaN);
  const [hts, hrs] = [hi[0] + fromM, hi[last] + toM];
  const section = { di, hi, hts, hrs };
  const { isTranshorizon, thetaT, thetaR, dlt, dlr, ilt, ilr, overRay } = horizonsOf(section, ae);
  const { dtm, dlm, omega } = zonesOf(profile);
  const tau = 1 - Math.exp(-4.12e-4 * dlm ** 2.41);

  const smooth = smoothSurface(section);
  const [startM, endM] = [Math.min(smooth.hst, hi[0]), Math.min(smooth.hsr, hi[last])];
  const hm = highestOverM(section, Math.min(ilt, ilr), Math.max(ilt, ilr), startM, (endM - startM) / d);

  const cluttered = { di, hi: withClutter(profile), hts, hrs };
  return {
    d,
    ae,
    hts,
    hrs,
    isTranshorizon,
    thetaT,
    thetaR,
    dlt,
    dlr,
    overRay,
    dtm,
    dlm,
    omega,
    tau,
    hm,
    theta: (1000 * d) / ae + thetaT + thetaR,
    beta0: ductingPercent(dtm, tau, latDeg),
    hstd: smooth.hstd,
    hsrd: smooth.hsrd,
    hte: hts - startM,
    hre: hrs - endM,
    median: obstaclesOf(cluttered, smooth, ae),
    refracted: obstaclesOf(cluttered, smooth, abeta),
  };
}
