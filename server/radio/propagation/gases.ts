// Absorption by oxygen and water vapor, line by line: ITU-R P.676-11, Annex 1. The symbols are the Recommendation's.
//   f, f0   frequency and a line's center, GHz      p, e    pressures of dry air and of water vapor, hPa
//   theta   300 K over the temperature              S, w    a line's strength and width      delta   its overlap
import LINES from "../../../data/spectral-lines.json" with { type: "json" };

export interface Air {
  pressureHpa: number;
  temperatureC: number;
}

type Line = Record<"f0" | "S" | "w" | "delta", number>;

function linesIn(p: number, e: number, theta: number): Line[] {
  const oxygen = LINES.oxygen.map(([f0, a1, a2, a3, a4, a5, a6]) => {
    const collisions = a3 * 1e-4 * (p * theta ** (0.8 - a4) + 1.1 * e * theta);
    const S = a1 * 1e-7 * p * theta ** 3 * Math.exp(a2 * (1 - theta));
    return { f0, S, w: Math.sqrt(collisions ** 2 + 2.25e-6), delta: (a5 + a6 * theta) * 1e-4 * (p + e) * theta ** 0.8 };
  });
  const water = LINES.water.map(([f0, b1, b2, b3, b4, b5, b6]) => {
    const collisions = b3 * 1e-4 * (p * theta ** b4 + b5 * e * theta ** b6);
    const S = b1 * 0.1 * e * theta ** 3.5 * Math.exp(b2 * (1 - theta));
    const w = 0.535 * collisions + Math.sqrt(0.217 * collisions ** 2 + (2.1316e-12 * f0 ** 2) / theta);
    return { f0, S, w, delta: 0 };
  });
  return [...oxygen, ...water];
}

function absorptionDbKm(f: number, vaporGM3: number, { pressureHpa: p, temperatureC }: Air): number {
  const kelvin = temperatureC + 273.15;
  const theta = 300 / kelvin;
  const e = (vaporGM3 * kelvin) / 216.7;
  let sum = 0;
  for (const { f0, S, w, delta } of linesIn(p, e, theta)) {
    const below = f0 - f;
    const above = f0 + f;
    sum +=
      S * (f / f0) * ((w - delta * below) / (below * below + w * w) + (w - delta * above) / (above * above + w * w));
  }
  // The continuum of dry air: oxygen's Debye spectrum, and nitrogen under pressure.
  const debyeWidth = 5.6e-4 * (p + e) * theta ** 0.8;
  const debye = 6.14e-5 / (debyeWidth * (1 + (f / debyeWidth) ** 2));
  const nitrogen = (1.4e-12 * p * theta ** 1.5) / (1 + 1.9e-5 * f ** 1.5);
  return 0.182 * f * (sum + f * p * theta ** 2 * (debye + nitrogen));
}

/** Every inland path of a study has the same air, and most share a frequency with many others. */
const known = new Map<string, number>();
const MAX_KNOWN = 4096;

export function gasesDbKm(f: number, vaporGM3: number, air: Air): number {
  const key = `${f} ${vaporGM3} ${air.pressureHpa} ${air.temperatureC}`;
  if (known.size >= MAX_KNOWN) known.clear();
  if (!known.has(key)) known.set(key, absorptionDbKm(f, vaporGM3, air));
  return known.get(key)!;
}
