// A transmitter's clear-sky, on-axis EIRP density by frequency.
import type { Emission } from "../../study/types.js";
import { lastAtOrUnder } from "../tables.js";
import { powerOf, type EmissionPower } from "./carriers.js";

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

/** The highest, in W/MHz. Undefined where the emission lacks its band or its power. */
export const densityOf = (emission: Emission): number | undefined => powerOf(emission)?.densityWMhz;

export interface SpectrumWindow {
  windowMhz: Band;
  eirpW: number;
}

type Polarization = Emission["polarization"];
type Signal = EmissionPower & { band: Band; polarization: Polarization };

/** Only two polarizations can be orthogonal, so the two strongest add. Power that names none adds to them. */
function sumOverPolarizations(powers: Iterable<[Polarization, number]>): number {
  let [unnamed, first, second] = [0, 0, 0];
  for (const [polarization, power] of powers) {
    if (polarization === undefined) unnamed += power;
    else [first, second] = [Math.max(first, power), Math.max(second, Math.min(first, power))];
  }
  return unnamed + first + second;
}

/** Emissions that each fill their band. Two on one polarization cannot share a frequency, so the stronger counts. */
class FilledBands {
  /** Where the density changes, rising. */
  readonly edgesMhz: number[];
  /** From each edge to the next. */
  private readonly densitiesWMhz: number[];

  constructor(signals: readonly Signal[]) {
    this.edgesMhz = [...new Set(signals.flatMap(({ band }) => band))].sort((a, b) => a - b);
    const byPolarization = new Map<Polarization, number[]>();
    for (const { polarization, band, densityWMhz } of signals) {
      const highest = byPolarization.get(polarization) ?? this.edgesMhz.map(() => 0);
      byPolarization.set(polarization, highest);
      for (let edge = lastAtOrUnder(this.edgesMhz, band[0]); this.edgesMhz[edge] < band[1]; edge++) {
        highest[edge] = Math.max(highest[edge], densityWMhz);
      }
    }
    this.densitiesWMhz = this.edgesMhz.map((_, edge) =>
      sumOverPolarizations([...byPolarization].map(([polarization, highest]) => [polarization, highest[edge]])),
    );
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
}

/** The width that a signal's carriers take up, side by side. */
const occupiedMhz = ({ totalW, densityWMhz }: Signal): number => totalW / densityWMhz;
const isSparse = (signal: Signal): boolean => occupiedMhz(signal) < signal.band[1] - signal.band[0] - SAME_MHZ;

export class Spectrum {
  /** Where the emissions start and end, rising. */
  readonly edgesMhz: number[];
  /** The bands of the emissions whose power is known. */
  readonly bands: Band[];
  /** Each emission's power in a sliding window is linear until a side of the window meets one of these. */
  private readonly cornersMhz: number[];
  /** The emissions whose carriers leave part of their band empty. */
  private readonly sparse: Signal[];
  private readonly withoutSparse: FilledBands;
  private readonly asIfFull: FilledBands;

  constructor(emissions: readonly Emission[]) {
    const signals = emissions.flatMap((emission): Signal[] => {
      const power = powerOf(emission);
      return power ? [{ ...power, band: bandOf(emission)!, polarization: emission.polarization }] : [];
    });
    this.bands = signals.map(({ band }) => band);
    this.sparse = signals.filter(isSparse);
    this.asIfFull = new FilledBands(signals);
    this.withoutSparse =
      this.sparse.length > 0 ? new FilledBands(signals.filter((signal) => !isSparse(signal))) : this.asIfFull;
    this.edgesMhz = this.asIfFull.edgesMhz;
    // A window that slides into a sparse band stops gaining once it holds one emission's carriers, or all of them.
    const allMhz = this.sparse.reduce((sum, signal) => sum + occupiedMhz(signal), 0);
    const filledMhz = this.sparse.flatMap((signal) =>
      [occupiedMhz(signal), allMhz].flatMap((widthMhz) => [signal.band[0] + widthMhz, signal.band[1] - widthMhz]),
    );
    this.cornersMhz = [...new Set([...this.edgesMhz, ...filledMhz])];
  }

  /**
   * The most power that a range can hold. Carriers that leave room in their band may sit beside those of another
   * emission, so they add, up to what the range would hold if every band were full.
   */
  eirpW(lowMhz: number, highMhz: number): number {
    const fullW = this.asIfFull.eirpW(lowMhz, highMhz);
    return this.sparse.length === 0 ? fullW : Math.min(fullW, this.sideBySideW(lowMhz, highMhz));
  }

  private sideBySideW(lowMhz: number, highMhz: number): number {
    const sumsW = new Map<Polarization, number>();
    for (const { band, polarization, densityWMhz, totalW, floorWMhz } of this.sparse) {
      const widthMhz = overlapMhz(band, [lowMhz, highMhz]);
      if (widthMhz <= SAME_MHZ) continue;
      const heldW = Math.max(Math.min(totalW, densityWMhz * widthMhz), floorWMhz * widthMhz);
      sumsW.set(polarization, (sumsW.get(polarization) ?? 0) + heldW);
    }
    return this.withoutSparse.eirpW(lowMhz, highMhz) + sumOverPolarizations(sumsW);
  }

  /**
   * The starts at which the power in a sliding window can peak: where a side of the window meets a corner, and where
   * the two sums of `eirpW` cross. The lesser of a rising and a falling sum is highest at their crossing.
   */
  peakStartsMhz(widthMhz: number): number[] {
    const startsMhz = this.cornersMhz.flatMap((cornerMhz) => [cornerMhz, cornerMhz - widthMhz]);
    if (this.sparse.length === 0) return startsMhz;
    const signAt = (startMhz: number): number => {
      const ratio =
        this.sideBySideW(startMhz, startMhz + widthMhz) / this.asIfFull.eirpW(startMhz, startMhz + widthMhz);
      return Math.abs(ratio - 1) > 1e-9 ? Math.sign(ratio - 1) : 0;
    };
    const rising = [...new Set(startsMhz)].sort((a, b) => a - b);
    const signs = rising.map(signAt);
    for (let i = 1; i < rising.length; i++) {
      if (signs[i - 1] * signs[i] >= 0) continue;
      let [fromMhz, toMhz] = [rising[i - 1], rising[i]];
      while (toMhz - fromMhz > SAME_MHZ / 100) {
        const middleMhz = (fromMhz + toMhz) / 2;
        if (signAt(middleMhz) === signs[i]) toMhz = middleMhz;
        else fromMhz = middleMhz;
      }
      startsMhz.push(fromMhz);
    }
    return startsMhz;
  }

  /** The window of a given width that holds the most power. Only power inside the band counts. */
  worstWindow(band: Band, widthMhz: number): SpectrumWindow {
    let worst: SpectrumWindow = { windowMhz: clipBand([band[0], band[0] + widthMhz], band), eirpW: 0 };
    for (const startMhz of [
      ...band.flatMap((edgeMhz) => [edgeMhz, edgeMhz - widthMhz]),
      ...this.peakStartsMhz(widthMhz),
    ]) {
      const windowMhz = clipBand([startMhz, startMhz + widthMhz], band);
      if (windowMhz[1] <= windowMhz[0]) continue;
      // Subtracting two large frequencies rounds the width, so scale the power back to the exact width.
      const isWhole = startMhz >= band[0] && startMhz + widthMhz <= band[1];
      const eirpW = this.eirpW(...windowMhz) * (isWhole ? widthMhz / (windowMhz[1] - windowMhz[0]) : 1);
      if (eirpW > worst.eirpW * (1 + 1e-12)) worst = { windowMhz, eirpW };
    }
    return worst;
  }
}
