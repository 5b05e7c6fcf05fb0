// The loss in clear air: ITU-R P.452-18, section 4. There is a function for each mechanism, and one for their blend.
// The symbols are the Recommendation's, and those of path.ts. f is in GHz, p in percent of the time, and losses in dB.
//   Lbfsg  free space with gases      Lb0p, Lb0b  line of sight for p, and for beta0      Ld50, Ldp  diffraction
//   Lbs    troposcatter               Lba         ducting and layer reflection            Lb         all together
import { diffractionOver } from "./diffraction.js";
import { gasesDbKm, type Air } from "./gases.js";
import type { Path } from "./path.js";

export const FREQUENCY_RANGE_MHZ = [100, 50_000] as const;

export interface Terminal {
  /** Along the ray, toward the horizon. */
  gainDbi: number;
  /** Over land to the sea, along the path. */
  coastKm: number;
}

export interface Signal {
  frequencyMhz: number;
  polarization: "H" | "V";
  climate: Air & { n0: number };
  from: Terminal;
  to: Terminal;
}

export type Losses = Record<"Lb" | "Lbfsg" | "Lb0p" | "Lb0b" | "Ldsph" | "Ld50" | "Ldp" | "Lbs" | "Lba", number>;

const { log10, exp, sqrt, min, tanh } = Math;

const vaporGM3 = (omega: number): number => 7.5 + 2.5 * omega;
/** The air is drier at the height of a scattering volume. */
const SCATTER_VAPOR_GM3 = 3;

const freeSpaceDb = (f: number, distanceKm: number, gasDbKm: number): number =>
  92.4 + 20 * log10(f * distanceKm) + gasDbKm * distanceKm;

/** Multipath and focusing, which lower the loss for less than half of the time. */
const enhancementDb = (toHorizonsKm: number, p: number): number => 2.6 * (1 - exp(-0.1 * toHorizonsKm)) * log10(p / 50);

/** Lb0p over land, as if nothing stood in the way. */
export function lineOfSightDb(distanceKm: number, frequencyMhz: number, p: number, air: Air): number {
  const f = frequencyMhz / 1000;
  return freeSpaceDb(f, distanceKm, gasesDbKm(f, vaporGM3(0), air)) + enhancementDb(distanceKm, p);
}

/** The Recommendation's own approximation to the inverse of the normal distribution. */
function inverseNormal(probability: number): number {
  const s = sqrt(-2 * Math.log(probability));
  return (
    (2.515516698 + 0.802853 * s + 0.010328 * s ** 2) / (1 + 1.432788 * s + 0.189269 * s ** 2 + 0.001308 * s ** 3) - s
  );
}

function troposcatter({ d, theta }: Path, f: number, { climate, from, to }: Signal): (p: number) => number {
  const Lf = 25 * log10(f) - 2.5 * log10(f / 2) ** 2;
  const Lc = 0.051 * exp(0.055 * (from.gainDbi + to.gainDbi));
  const Ag = gasesDbKm(f, SCATTER_VAPOR_GM3, climate) * d;
  const medianDb = 190 + Lf + 20 * log10(d) + 0.573 * theta - 0.15 * climate.n0 + Lc + Ag;
  return (p) => medianDb - 10.1 * (-log10(p / 50)) ** 0.7;
}

/** What one end adds to the loss of getting into a duct: its horizon's shielding, less the coupling over a near sea. */
function ductEntryDb(f: number, omega: number, end: Record<"theta" | "dl" | "hs" | "dc", number>): number {
  const { theta, dl, hs, dc } = end;
  const above = theta - 0.1 * dl;
  const As = above > 0 ? 20 * log10(1 + 0.361 * above * sqrt(f * dl)) + 0.264 * above * Math.cbrt(f) : 0;
  const Ac = omega >= 0.75 && dc <= dl && dc <= 5 ? -3 * exp(-0.25 * dc ** 2) * (1 + tanh(0.07 * (50 - hs))) : 0;
  return As + Ac;
}

function ducting(path: Path, f: number, { from, to }: Signal, gasDbKm: number): (p: number) => number {
  const { d, ae, dlt, dlr, thetaT, thetaR, hte, hre, hm, omega } = path;
  const Alf = f < 0.5 ? 45.375 - 137 * f + 92.5 * f ** 2 : 0;
  const entriesDb =
    ductEntryDb(f, omega, { theta: thetaT, dl: dlt, hs: path.hts, dc: from.coastKm }) +
    ductEntryDb(f, omega, { theta: thetaR, dl: dlr, hs: path.hrs, dc: to.coastKm });
  const Af = 102.45 + 20 * log10(f * (dlt + dlr)) + Alf + entriesDb;
  const angle = (1000 * d) / ae + min(thetaT, 0.1 * dlt) + min(thetaR, 0.1 * dlr);
  const fixedDb = Af + 5e-5 * ae * Math.cbrt(f) * angle + gasDbKm * d;

  // beta is beta0, less for the path's geometry (mu2) and for rough ground (mu3).
  const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * d ** 3.1 * path.tau);
  const mu2 = min(1, ((500 * d ** 2) / (ae * (sqrt(hte) + sqrt(hre)) ** 2)) ** alpha);
  const mu3 = hm > 10 ? exp(-4.6e-5 * (hm - 10) * (43 + 6 * min(d - dlt - dlr, 40))) : 1;
  const beta = path.beta0 * mu2 * mu3;
  const logBeta = log10(beta);
  const Gamma =
    1.076 * (2.0058 - logBeta) ** -1.012 * exp(-(9.51 - 4.8 * logBeta + 0.198 * logBeta ** 2) * 1e-6 * d ** 1.13);
  return (p) => fixedDb - 12 + (1.2 + 3.7e-3 * d) * log10(p / beta) + 12 * (p / beta) ** Gamma;
}

/** `scale` × ln(e^(a/scale) + e^(b/scale)), which cannot overflow. A negative scale gives a soft minimum. */
function softMaximum(a: number, b: number, scale: number): number {
  const leading = scale > 0 ? Math.max(a, b) : min(a, b);
  return leading + scale * Math.log1p(exp(-Math.abs((a - b) / scale)));
}

/** `Fi` runs from 0 at the median to 1 at beta0. Fj fades to line of sight, and Fk to ducting with distance. */
function blend({ d, omega, beta0, overRay }: Path, parts: Omit<Losses, "Lb" | "Ldsph">, p: number, Fi: number): number {
  const { Lbfsg, Lb0p, Lb0b, Ld50, Ldp, Lbs, Lba } = parts;
  const Fj = (1 - tanh(8 * overRay)) / 2;
  const Fk = (1 - tanh(0.075 * (d - 20))) / 2;
  const Lbd = Lb0p + Ldp;
  const Lbd50 = Lbfsg + Ld50;
  const Lminb0p = p < beta0 ? Lb0p + (1 - omega) * Ldp : Lbd50 + (Lb0b + (1 - omega) * Ldp - Lbd50) * Fi;
  const Lminbap = softMaximum(Lba, Lb0p, 2.5);
  const Lbda = Lminbap > Lbd ? Lbd : Lminbap + (Lbd - Lminbap) * Fk;
  const Lbam = Lbda + (Lminb0p - Lbda) * Fj;
  return softMaximum(Lbs, Lbam, -5 / Math.LN10);
}

/** The losses that are not exceeded for p percent of the time. The inputs must be in the model's range. */
export function clearAirLosses(path: Path, signal: Signal): (p: number) => Losses {
  const { d, hts, hrs, dlt, dlr, omega, beta0 } = path;
  const f = signal.frequencyMhz / 1000;
  const gasDbKm = gasesDbKm(f, vaporGM3(omega), signal.climate);
  const Lbfsg = freeSpaceDb(f, Math.hypot(d, (hts - hrs) / 1000), gasDbKm);
  const Lb0b = Lbfsg + enhancementDb(dlt + dlr, beta0);
  const wave = { f, polarization: signal.polarization, omega };
  const { lossDb: Ld50, sphereDb: Ldsph } = diffractionOver(path.median, wave);
  const Ldb = diffractionOver(path.refracted, wave).lossDb;
  const scatterDb = troposcatter(path, f, signal);
  const ductDb = ducting(path, f, signal, gasDbKm);
  return (p) => {
    const Fi = p > beta0 ? inverseNormal(p / 100) / inverseNormal(beta0 / 100) : 1;
    const Ldp = p === 50 ? Ld50 : Ld50 + Fi * (Ldb - Ld50);
    const Lb0p = Lbfsg + enhancementDb(dlt + dlr, p);
    const losses = { Lb: NaN, Lbfsg, Lb0p, Lb0b, Ldsph, Ld50, Ldp, Lbs: scatterDb(p), Lba: ductDb(p) };
    losses.Lb = blend(path, losses, p, Fi);
    return losses;
  };
}
