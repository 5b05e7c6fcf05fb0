// An antenna's highest gain in each sector of azimuth, worked out once, when a search first asks for it.
import { fromDb } from "../decibels.js";
import type { HorizonGain } from "./horizon-gain.js";

export const SECTORS = 512;
const SECTOR_DEG = 360 / SECTORS;
/** A wide range of azimuths is looked up in blocks of this many sectors, as a power of two. */
const BLOCK_SHIFT = 4;
const BLOCKS = SECTORS >> BLOCK_SHIFT;
// A sector overlaps its neighbors by a hair, so that rounding leaves no azimuth out.
const OVERLAP_DEG = 1e-9;

const known = new WeakMap<HorizonGain, Sectors>();

/** Gains here are ratios. Sector 0 starts at north, and a sector's number may lie outside one turn. */
export class Sectors {
  private readonly highest = new Float64Array(SECTORS + BLOCKS);
  private readonly slacks = new Float64Array(SECTORS).fill(-1);

  private constructor(private readonly gain: HorizonGain) {}

  static of(gain: HorizonGain): Sectors {
    if (!known.has(gain)) known.set(gain, new Sectors(gain));
    return known.get(gain)!;
  }

  private fill(slot: number): void {
    const [index, widthDeg] = slot < SECTORS ? [slot, SECTOR_DEG] : [slot - SECTORS, 360 / BLOCKS];
    this.highest[slot] = fromDb(this.gain.boundDbi((index + 0.5) * widthDeg, widthDeg / 2 + OVERLAP_DEG));
  }

  /** No azimuth from the first sector to the last has a higher gain. */
  highestOver(first: number, last: number): number {
    const shift = last - first > 1 << BLOCK_SHIFT ? BLOCK_SHIFT : 0;
    const offset = shift && SECTORS;
    const mask = (SECTORS >> shift) - 1;
    let highest = 0;
    for (let i = first >> shift; i <= last >> shift; i++) {
      const slot = offset + (i & mask);
      if (this.highest[slot] === 0) this.fill(slot);
      if (this.highest[slot] > highest) highest = this.highest[slot];
    }
    return highest;
  }

  private fillSlack(index: number): void {
    const { gain } = this;
    const startDeg = index * SECTOR_DEG;
    const lowestDbi = Math.min(gain.gainDbi(startDeg), gain.gainDbi(startDeg + SECTOR_DEG));
    this.slacks[index] = Math.max(0, this.highestOver(index, index) - fromDb(lowestDbi));
  }

  /** About how much a sector's highest gain overstates the rest. It picks between two valid bounds, so may be rough. */
  slackIn(sector: number): number {
    const index = sector & (SECTORS - 1);
    if (this.slacks[index] < 0) this.fillSlack(index);
    return this.slacks[index];
  }
}
