// Delta-Bullington diffraction: ITU-R P.526-15, section 4.5, for horizontal polarization over land.
// The symbols are the Recommendation's. Distances are in km, heights in m, f in GHz, and losses (L, A) in dB.
// A suffix t is for the transmitter, and r for the receiver.
//   d, di, hi   path length; a profile point's distance and height    ae        effective Earth radius
//   hts, hrs    antenna heights above sea level                       hst, hsr  the smooth surface's, at each end
//   h1, h2      antenna heights above the smooth surface              nu        knife-edge diffraction parameter
//   Stim, Srim  steepest slope from an antenna to the profile         db        distance to where those lines cross
//   K, beta     surface admittance, and a factor that depends on it   X, Y      normalized path length and height
//   d1, d2      distances to the point of least clearance             h, hreq   that clearance; the one for no loss

/** The ground from the transmitter to the receiver, which is at the last point. */
interface Path {
  distancesKm: ArrayLike<number>;
  heightsM: ArrayLike<number>;
  /** Above the ground. */
  transmitterM: number;
  receiverM: number;
  frequencyGhz: number;
}

export const EFFECTIVE_RADIUS_KM = 8500;
const PERMITTIVITY = 22;
const CONDUCTIVITY_S_M = 0.003;
/** The formulas need each antenna to be above the smooth surface. */
const LEAST_HEIGHT_M = 0.01;

const wavelengthM = (f: number): number => 0.2998 / f;

/** Section 4.5.1: the profile as one knife edge. With no `hi`, the ground is level at height 0. */
function bullingtonDb(path: Path, hi: ArrayLike<number> | undefined, hts: number, hrs: number): number {
  const { distancesKm: di, frequencyGhz: f } = path;
  const last = di.length - 1;
  const d = di[last];
  let Stim = -Infinity;
  let Srim = -Infinity;
  // The factor of nu that is the same at every point is applied after the loop.
  let unscaledNu = -Infinity;
  for (let i = 1; i < last; i++) {
    const dt = di[i];
    const dr = d - dt;
    const withBulgeM = (hi ? hi[i] : 0) + (500 / EFFECTIVE_RADIUS_KM) * dt * dr;
    Stim = Math.max(Stim, (withBulgeM - hts) / dt);
    Srim = Math.max(Srim, (withBulgeM - hrs) / dr);
    unscaledNu = Math.max(unscaledNu, (withBulgeM - (hts * dr + hrs * dt) / d) / Math.sqrt(dt * dr));
  }
  const isTranshorizon = unscaledNu > 0;
  if (isTranshorizon) {
    const db = (hrs - hts + Srim * d) / (Stim + Srim);
    unscaledNu = ((Stim - (hrs - hts) / d) * db) / Math.sqrt(db * (d - db));
  }
  const nu = unscaledNu * Math.sqrt((0.002 * d) / wavelengthM(f));
  if (!(nu > -0.78)) return 0;
  const Luc = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return Luc + (1 - Math.exp(-Luc / 6)) * (10 + 0.02 * d);
}

/** Section 3.1.1: the first term of the residue series, from the distance term F and the height gains G. */
function firstTermDb(ae: number, d: number, h1: number, h2: number, f: number): number {
  const K = 0.036 / Math.cbrt(ae * f) / ((PERMITTIVITY - 1) ** 2 + ((18 * CONDUCTIVITY_S_M) / f) ** 2) ** 0.25;
  const K2 = K ** 2;
  const beta = (1 + 1.6 * K2 + 0.67 * K2 ** 2) / (1 + 4.5 * K2 + 1.53 * K2 ** 2);
  const X = 21.88 * beta * Math.cbrt(f / ae ** 2) * d;
  const F = X >= 1.6 ? 11 + 10 * Math.log10(X) - 17.6 * X : -20 * Math.log10(X) - 5.6488 * X ** 1.425;
  const G = (heightM: number): number => {
    const B = 0.9575 * beta ** 2 * Math.cbrt(f ** 2 / ae) * heightM; // beta × Y
    const gainDb = B > 2 ? 17.6 * Math.sqrt(B - 1.1) - 5 * Math.log10(B - 1.1) - 8 : 20 * Math.log10(B + 0.1 * B ** 3);
    return Math.max(gainDb, 2 + 20 * Math.log10(K));
  };
  return -F - G(h1) - G(h2);
}

/** Section 3.2: a smooth sphere, at any distance. `aem` is the Earth radius at which the path would just graze. */
function sphericalDb(d: number, h1: number, h2: number, f: number): number {
  const ae = EFFECTIVE_RADIUS_KM;
  const rootsSum = Math.sqrt(h1) + Math.sqrt(h2);
  const dlos = Math.sqrt(0.002 * ae) * rootsSum;
  if (d >= dlos) return firstTermDb(ae, d, h1, h2, f);

  const c = (h1 - h2) / (h1 + h2);
  const m = (250 * d ** 2) / (ae * (h1 + h2));
  const angle = Math.acos(1.5 * c * Math.sqrt((3 * m) / (m + 1) ** 3));
  const b = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + angle) / 3);
  const d1 = (d / 2) * (1 + b);
  const d2 = d - d1;
  const h = ((h1 - (500 * d1 ** 2) / ae) * d2 + (h2 - (500 * d2 ** 2) / ae) * d1) / d;
  const hreq = 17.456 * Math.sqrt((d1 * d2 * wavelengthM(f)) / d);
  if (!(h <= hreq)) return 0;
  const aem = 500 * (d / rootsSum) ** 2;
  return (1 - h / hreq) * Math.max(0, firstTermDb(aem, d, h1, h2, f));
}

/** Section 4.5.2: a least-squares line through the profile, lowered for its highest obstruction, `hobs`. */
function smoothSurfaceM({ distancesKm: di, heightsM: hi }: Path, hts: number, hrs: number): [hst: number, hsr: number] {
  const last = di.length - 1;
  const d = di[last];
  let v1 = 0;
  let v2 = 0;
  let hobs = -Infinity;
  let alphaObt = -Infinity;
  let alphaObr = -Infinity;
  for (let i = 1; i <= last; i++) {
    v1 += (di[i] - di[i - 1]) * (hi[i] + hi[i - 1]);
    v2 += (di[i] - di[i - 1]) * (hi[i] * (2 * di[i] + di[i - 1]) + hi[i - 1] * (di[i] + 2 * di[i - 1]));
    if (i === last) break;
    const hobi = hi[i] - (hts * (d - di[i]) + hrs * di[i]) / d;
    hobs = Math.max(hobs, hobi);
    alphaObt = Math.max(alphaObt, hobi / di[i]);
    alphaObr = Math.max(alphaObr, hobi / (d - di[i]));
  }
  const loweredM = (alpha: number): number => (hobs > 0 ? (hobs * alpha) / (alphaObt + alphaObr) : 0);
  return [
    Math.min(hi[0], (2 * v1 * d - v2) / d ** 2 - loweredM(alphaObt)),
    Math.min(hi[last], (v2 - v1 * d) / d ** 2 - loweredM(alphaObr)),
  ];
}

/** The Bullington loss over the actual profile, plus what that method misses of the loss over a smooth Earth. */
export function deltaBullington(path: Path): { actualDb: number; smoothDb: number; sphereDb: number; lossDb: number } {
  const { distancesKm: di, heightsM: hi, frequencyGhz: f } = path;
  const last = di.length - 1;
  const hts = hi[0] + path.transmitterM;
  const hrs = hi[last] + path.receiverM;
  const [hst, hsr] = smoothSurfaceM(path, hts, hrs);
  const h1 = Math.max(LEAST_HEIGHT_M, hts - hst);
  const h2 = Math.max(LEAST_HEIGHT_M, hrs - hsr);
  const Lba = bullingtonDb(path, hi, hts, hrs);
  const Lbs = bullingtonDb(path, undefined, h1, h2);
  const Lsph = sphericalDb(di[last], h1, h2, f);
  return { actualDb: Lba, smoothDb: Lbs, sphereDb: Lsph, lossDb: Lba + Math.max(Lsph - Lbs, 0) };
}
