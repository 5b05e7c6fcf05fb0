// A transmitter's clear-sky, on-axis EIRP density by frequency.
import type { Emission } from "../study/schema.js";
import { fromDb } from "./decibels.js";
import { lastAtOrUnder } from "./tables.js";

export type Band = [lowMhz: number, highMhz: number];

export const EVERY_BAND: Band = [0, 300_000];

/** Two frequencies closer than this are the same: the difference is rounding in the arithmetic. */
export const SAME_MHZ = 1e-7;

export const overlapMhz = (a: Band, b: Band): number => Math.min(a[1], b[1]) - Math.max(a[0], b[0]);
export const bandsOverlap = (a: Band, b: Band): boolean => overlapMhz(a, b) > SAME_MHZ;
export const clipBand = (band: Band, to: Band): Band => [Math.max(band[0], to[0]), Math.min(band[1], to[1])];

export function bandOf({ lowMhz, highMhz }: Emission): Band | undefined {
  return lowMhz === undefined || highMhz === undefined ? undefined : [lowMhz, highMhz];
}

/** In W/MHz. Undefined where the emission lacks its band or its power. */
export function densityOf(emission: Emission): number | undefined {
  const band = bandOf(emission);
  if (!band) return undefined;
  if (emission.eirpDensityDbwMhz !== undefined) return fromDb(emission.eirpDensityDbwMhz);
  return emission.eirpDbw === undefined ? undefined : fromDb(emission.eirpDbw) / (band[1] - band[0]);
}

export interface SpectrumWindow {
  windowMhz: Band;
  eirpW: number;
}

export class Spectrum {
  /** Where the density changes, rising. */
  readonly edgesMhz: number[];
  /** The bands of the emissions whose power is known. */
  readonly bands: Band[] = [];
  /** From each edge to the next. */
  private readonly densitiesWMhz: number[];

  constructor(emissions: readonly Emission[]) {
    const known = emissions.filter((emission) => densityOf(emission) !== undefined);
    this.bands = known.map((emission) => bandOf(emission)!);
    this.edgesMhz = [...new Set(this.bands.flat())].sort((a, b) => a - b);

    // On one polarization, overlapping emissions are alternatives. Polarizations add.
    const byPolarization = new Map<string | undefined, number[]>();
    for (const [i, emission] of known.entries()) {
      const highest = byPolarization.get(emission.polarization) ?? this.edgesMhz.map(() => 0);
      byPolarization.set(emission.polarization, highest);
      const [lowMhz, highMhz] = this.bands[i];
      const densityWMhz = densityOf(emission)!;
      for (let edge = lastAtOrUnder(this.edgesMhz, lowMhz); this.edgesMhz[edge] < highMhz; edge++) {
        highest[edge] = Math.max(highest[edge], densityWMhz);
      }
    }
    const groups = [...byPolarization.values()];
    this.densitiesWMhz = this.edgesMhz.map((_, edge) => groups.reduce((sum, highest) => sum + highest[edge], 0));
  }

  eirpW(lowMhz: number, highMhz: number): number {
    const { edgesMhz } = this;
    let sumW = 0;
    for (let i = Math.max(0, lastAtOrUnder(edgesMhz, lowMhz)); i < edgesMhz.length - 1 && edgesMhz[i] < highMhz; i++) {
      const widthMhz = Math.min(highMhz, edgesMhz[i + 1]) - Math.max(lowMhz, edgesMhz[i]);
      if (widthMhz > SAME_MHZ) sumW += widthMhz * this.densitiesWMhz[i];
    }
    return sumW;
  }

  /** The window of a given width that holds the most power. Only power inside the band counts. */
  worstWindow(band: Band, widthMhz: number): SpectrumWindow {
    let worst: SpectrumWindow = { windowMhz: clipBand([band[0], band[0] + widthMhz], band), eirpW: 0 };
    // Power is linear in the window's position between edges, so the peak has a side on one.
    for (const edgeMhz of [...band, ...this.edgesMhz]) {
      for (const startMhz of [edgeMhz, edgeMhz - widthMhz]) {
        const windowMhz = clipBand([startMhz, startMhz + widthMhz], band);
        if (windowMhz[1] <= windowMhz[0]) continue;
        // A whole window's width is known better than the difference of its ends.
        const isWhole = startMhz >= band[0] && startMhz + widthMhz <= band[1];
        const eirpW = this.eirpW(...windowMhz) * (isWhole ? widthMhz / (windowMhz[1] - windowMhz[0]) : 1);
        if (eirpW > worst.eirpW * (1 + 1e-12)) worst = { windowMhz, eirpW };
      }
    }
    return worst;
  }
}
