// Delta-Bullington diffraction: ITU-R P.526-15, section 4.5, which P.452 uses too.
// The symbols are the Recommendation's. Distances are in km, heights in m, f in GHz, and losses (L, A) in dB.
// A suffix t is for the transmitter, and r for the receiver.
//   d, di, hi   path length; a profile point's distance and height    ae        effective Earth radius
//   hts, hrs    antenna heights above sea level                       hst, hsr  the smooth surface's, at each end
//   h1, h2      antenna heights above the smooth surface              nu        knife-edge diffraction parameter
//   Stim, Srim  steepest slope from an antenna to the profile         db        distance to where those lines cross
//   K, beta     surface admittance, and a factor that depends on it   X, Y      normalized path length and height
//   d1, d2      distances to the point of least clearance             h, hreq   that clearance; the one for no loss

/** The ground from the transmitter to the receiver, which is at the last point, and the antennas over it. */
export interface Section {
  di: ArrayLike<number>;
  hi: ArrayLike<number>;
  hts: number;
  hrs: number;
}

/** All that the loss takes from a profile. None of it depends on the frequency. */
export interface Obstacles {
  ae: number;
  d: number;
  h1: number;
  h2: number;
  /** nu at a wavelength of 1 m, over the actual profile and over the smooth one. */
  actualNu: number;
  smoothNu: number;
}

export interface Wave {
  f: number;
  polarization: "H" | "V";
  /** The share of the path that is over sea. */
  omega: number;
}

export const EFFECTIVE_RADIUS_KM = 8500;
const LAND = { permittivity: 22, conductivitySM: 0.003 };
const SEA = { permittivity: 80, conductivitySM: 5 };
/** The formulas need each antenna to be above the smooth surface. */
const LEAST_HEIGHT_M = 0.01;

export const wavelengthM = (f: number): number => 0.2998 / f;

/** Section 4.5.1: the profile as one knife edge, where the steepest lines from the antennas cross. */
function crossingNu(d: number, hts: number, hrs: number, Stim: number, Srim: number): number | undefined {
  const overRay = Stim - (hrs - hts) / d;
  // A path that just grazes would make db 0/0.
  if (!(overRay > 1e-9)) return undefined;
  const db = (hrs - hts + Srim * d) / (Stim + Srim);
  return overRay * db * Math.sqrt((0.002 * d) / (db * (d - db)));
}

/** On a clear path, the edge is the point with the highest nu. */
function pointNu(d: number, hts: number, hrs: number, dt: number, withBulgeM: number): number {
  const dr = d - dt;
  return (withBulgeM - (hts * dr + hrs * dt) / d) * Math.sqrt((0.002 * d) / (dt * dr));
}

function actualNuOf({ di, hi, hts, hrs }: Section, ae: number): number {
  const last = di.length - 1;
  const d = di[last];
  const curvature = 500 / ae;
  let Stim = -Infinity;
  let Srim = -Infinity;
  for (let i = 1; i < last; i++) {
    const dt = di[i];
    const dr = d - dt;
    const withBulgeM = hi[i] + curvature * dt * dr;
    if (withBulgeM - hts > Stim * dt) Stim = (withBulgeM - hts) / dt;
    if (withBulgeM - hrs > Srim * dr) Srim = (withBulgeM - hrs) / dr;
  }
  const crossing = crossingNu(d, hts, hrs, Stim, Srim);
  if (crossing !== undefined) return crossing;
  let highest = -Infinity;
  for (let i = 1; i < last; i++)
    highest = Math.max(highest, pointNu(d, hts, hrs, di[i], hi[i] + curvature * di[i] * (d - di[i])));
  return highest;
}

/** The same over level ground at height 0. Each figure then has one peak along the path, which halving finds. */
function smoothNuOf(di: ArrayLike<number>, h1: number, h2: number, ae: number): number {
  const d = di[di.length - 1];
  const bulgeM = (dt: number): number => (500 / ae) * dt * (d - dt);
  function peakOf(figure: (dt: number) => number): number {
    let low = 1;
    let high = di.length - 2;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (figure(di[middle]) < figure(di[middle + 1])) low = middle + 1;
      else high = middle;
    }
    return low === high ? figure(di[low]) : -Infinity;
  }
  const Stim = peakOf((dt) => (bulgeM(dt) - h1) / dt);
  const Srim = peakOf((dt) => (bulgeM(dt) - h2) / (d - dt));
  return crossingNu(d, h1, h2, Stim, Srim) ?? peakOf((dt) => pointNu(d, h1, h2, dt, bulgeM(dt)));
}

function bullingtonDb(nuAt1m: number, d: number, f: number): number {
  const nu = nuAt1m / Math.sqrt(wavelengthM(f));
  if (!(nu > -0.78)) return 0;
  const Luc = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return Luc + (1 - Math.exp(-Luc / 6)) * (10 + 0.02 * d);
}

/** Section 3.1.1: the first term of the residue series, from the distance term F and the height gains G. */
function firstTermDb({ d, h1, h2 }: Obstacles, ae: number, { f, polarization, omega }: Wave): number {
  function over({ permittivity, conductivitySM }: typeof LAND): number {
    const loss2 = ((18 * conductivitySM) / f) ** 2;
    const horizontalK = 0.036 / Math.cbrt(ae * f) / ((permittivity - 1) ** 2 + loss2) ** 0.25;
    const K = polarization === "H" ? horizontalK : horizontalK * Math.sqrt(permittivity ** 2 + loss2);
    const K2 = K ** 2;
    const beta = (1 + 1.6 * K2 + 0.67 * K2 ** 2) / (1 + 4.5 * K2 + 1.53 * K2 ** 2);
    const X = 21.88 * beta * Math.cbrt(f / ae ** 2) * d;
    const F = X >= 1.6 ? 11 + 10 * Math.log10(X) - 17.6 * X : -20 * Math.log10(X) - 5.6488 * X ** 1.425;
    const G = (heightM: number): number => {
      const B = 0.9575 * beta ** 2 * Math.cbrt(f ** 2 / ae) * heightM; // beta × Y
      const gainDb =
        B > 2 ? 17.6 * Math.sqrt(B - 1.1) - 5 * Math.log10(B - 1.1) - 8 : 20 * Math.log10(B + 0.1 * B ** 3);
      return Math.max(gainDb, 2 + 20 * Math.log10(K));
    };
    return -F - G(h1) - G(h2);
  }
  return omega === 0 ? over(LAND) : omega * over(SEA) + (1 - omega) * over(LAND);
}

/** Section 3.2: a smooth sphere, at any distance. `aem` is the Earth radius at which the path would just graze. */
function sphericalDb(obstacles: Obstacles, wave: Wave): number {
  const { ae, d, h1, h2 } = obstacles;
  const rootsSum = Math.sqrt(h1) + Math.sqrt(h2);
  const dlos = Math.sqrt(0.002 * ae) * rootsSum;
  if (d >= dlos) return firstTermDb(obstacles, ae, wave);

  const c = (h1 - h2) / (h1 + h2);
  const m = (250 * d ** 2) / (ae * (h1 + h2));
  const angle = Math.acos(1.5 * c * Math.sqrt((3 * m) / (m + 1) ** 3));
  const b = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + angle) / 3);
  const d1 = (d / 2) * (1 + b);
  const d2 = d - d1;
  const h = ((h1 - (500 * d1 ** 2) / ae) * d2 + (h2 - (500 * d2 ** 2) / ae) * d1) / d;
  const hreq = 17.456 * Math.sqrt((d1 * d2 * wavelengthM(wave.f)) / d);
  if (!(h <= hreq)) return 0;
  const aem = 500 * (d / rootsSum) ** 2;
  return (1 - h / hreq) * Math.max(0, firstTermDb(obstacles, aem, wave));
}

/** A least-squares line through the profile, and the same lowered for diffraction (hstd and hsrd). */
export type SmoothSurface = Record<"hst" | "hsr" | "hstd" | "hsrd", number>;

/** Section 4.5.2. `hobs` is the highest obstruction. */
export function smoothSurface({ di, hi, hts, hrs }: Section): SmoothSurface {
  const last = di.length - 1;
  const d = di[last];
  const slope = (hrs - hts) / d;
  let v1 = 0;
  let v2 = 0;
  let hobs = 0;
  let alphaObt = 0;
  let alphaObr = 0;
  for (let i = 1; i <= last; i++) {
    v1 += (di[i] - di[i - 1]) * (hi[i] + hi[i - 1]);
    v2 += (di[i] - di[i - 1]) * (hi[i] * (2 * di[i] + di[i - 1]) + hi[i - 1] * (di[i] + 2 * di[i - 1]));
    if (i === last) break;
    const hobi = hi[i] - hts - slope * di[i];
    if (hobi > hobs) hobs = hobi;
    if (hobi > alphaObt * di[i]) alphaObt = hobi / di[i];
    if (hobi > alphaObr * (d - di[i])) alphaObr = hobi / (d - di[i]);
  }
  const loweredM = (alpha: number): number => (hobs > 0 ? (hobs * alpha) / (alphaObt + alphaObr) : 0);
  const [hst, hsr] = [(2 * v1 * d - v2) / d ** 2, (v2 - v1 * d) / d ** 2];
  return {
    hst,
    hsr,
    hstd: Math.min(hi[0], hst - loweredM(alphaObt)),
    hsrd: Math.min(hi[last], hsr - loweredM(alphaObr)),
  };
}

export function obstaclesOf(section: Section, { hstd, hsrd }: SmoothSurface, ae: number): Obstacles {
  const { di, hts, hrs } = section;
  const h1 = Math.max(LEAST_HEIGHT_M, hts - hstd);
  const h2 = Math.max(LEAST_HEIGHT_M, hrs - hsrd);
  return { ae, d: di[di.length - 1], h1, h2, actualNu: actualNuOf(section, ae), smoothNu: smoothNuOf(di, h1, h2, ae) };
}

export type Diffraction = Record<"actualDb" | "smoothDb" | "sphereDb" | "lossDb", number>;

/** The Bullington loss over the actual profile, plus what that method misses of the loss over a smooth Earth. */
export function diffractionOver(obstacles: Obstacles, wave: Wave): Diffraction {
  const Lba = bullingtonDb(obstacles.actualNu, obstacles.d, wave.f);
  const Lbs = bullingtonDb(obstacles.smoothNu, obstacles.d, wave.f);
  const Lsph = sphericalDb(obstacles, wave);
  return { actualDb: Lba, smoothDb: Lbs, sphereDb: Lsph, lossDb: Lba + Math.max(Lsph - Lbs, 0) };
}

interface LandPath {
  distancesKm: ArrayLike<number>;
  heightsM: ArrayLike<number>;
  /** Above the ground. */
  transmitterM: number;
  receiverM: number;
  frequencyGhz: number;
}

/** P.526 by itself: horizontal polarization over land, with standard refraction. */
export function deltaBullington({ distancesKm: di, heightsM: hi, ...path }: LandPath): Diffraction {
  const section = { di, hi, hts: hi[0] + path.transmitterM, hrs: hi[hi.length - 1] + path.receiverM };
  const obstacles = obstaclesOf(section, smoothSurface(section), EFFECTIVE_RADIUS_KM);
  return diffractionOver(obstacles, { f: path.frequencyGhz, polarization: "H", omega: 0 });
}
