// The changes to a station that remedies of several rules make.
import { wrap360 } from "../geo/geodesy.js";
import { shieldingTable } from "../radio/antenna/shielding.js";
import { toDb } from "../radio/decibels.js";
import { carrierWidthMhz, powerOf } from "../radio/spectrum/carriers.js";
import type { Band } from "../radio/spectrum/index.js";
import { WIDEST_SHIELDING_GAP_DEG } from "../study/shielding.js";
import { round } from "../study/text.js";
import type { Emission, Station } from "../study/types.js";
import { UTMOST_CUT, type PadChange } from "./remedies.js";

/** An emission in part of its band, with the same density and the same carriers. */
export function cutTo(emission: Emission, [lowMhz, highMhz]: Band): Emission {
  const { eirpDbw, carrierEirpDbw, ...rest } = { ...emission, lowMhz, highMhz };
  const widthMhz = carrierWidthMhz(emission);
  const isTuningRange = widthMhz !== undefined && widthMhz < emission.highMhz! - emission.lowMhz!;
  if (isTuningRange) return { ...emission, lowMhz, highMhz };
  const { densityWMhz, carrierW } = powerOf(emission)!;
  const fits = carrierEirpDbw !== undefined && carrierW <= densityWMhz * (widthMhz ?? highMhz - lowMhz);
  return { ...rest, eirpDensityDbwMhz: round(toDb(densityWMhz), 8), ...(fits && { carrierEirpDbw }) };
}

/** Where a shield starts, and how far clockwise it goes, in whole degrees. */
export interface Sector {
  fromDeg: number;
  widthDeg: number;
}

export type Shield = Sector & { lossDb: number };

/** It falls to nothing in the degree past each end. */
function lossAtDb({ fromDeg, widthDeg, lossDb }: Shield, azimuthDeg: number): number {
  const pastDeg = wrap360(azimuthDeg - fromDeg);
  const outsideDeg = Math.max(0, Math.min(pastDeg - widthDeg, 360 - pastDeg));
  return lossDb * Math.max(0, 1 - outsideDeg);
}

/** The highest of the shields in each azimuth adds to any loss that the station has. */
export function shieldedBy(shields: Shield[]): PadChange {
  const addedDb = (deg: number): number => Math.max(...shields.map((shield) => lossAtDb(shield, deg)));
  const ends = shields.flatMap(({ fromDeg, widthDeg }) =>
    widthDeg < 360 ? [-1, 0, widthDeg, widthDeg + 1].map((deg) => fromDeg + deg) : [],
  );
  // Entries any farther apart would get no loss between them.
  const spaced = Array.from({ length: 360 / WIDEST_SHIELDING_GAP_DEG }, (_, i) => i * WIDEST_SHIELDING_GAP_DEG);
  return ({ shielding }: Station) => {
    const given = shielding && shieldingTable(shielding);
    const entries = [...spaced, ...ends, ...(given?.table.azimuthDeg ?? [])].map((deg) => round(wrap360(deg), 6));
    const azimuthDeg = [...new Set(entries)].sort((a, b) => a - b);
    const totalDb = (deg: number): number => Math.min(UTMOST_CUT / 100, (given?.elevationDeg(deg) ?? 0) + addedDb(deg));
    return { shielding: { azimuthDeg, lossDb: azimuthDeg.map((deg) => round(totalDb(deg), 6)), measured: false } };
  };
}

export const SHIELD_CAVEAT = "That loss is assumed until the shield is built and a measurement shows it.";
