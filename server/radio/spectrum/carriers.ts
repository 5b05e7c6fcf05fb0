// How much of one emission's power can fall in a window. Its band may be a tuning range, with carriers anywhere in it.
import { eitherNeed, need } from "../../study/needs.js";
import type { Emission, Need } from "../../study/types.js";
import { fromDb } from "../decibels.js";
import { readDesignator } from "./designator.js";

/** An unmodulated carrier has no width. It is given 1 Hz, so that it lies whole in any window. */
export const UNMODULATED_MHZ = 1e-6;

export interface EmissionPower {
  /** The highest at any frequency of the band. */
  densityWMhz: number;
  /** What its carriers hold together. */
  totalW: number;
  /** For unmodulated carriers of unknown number: the stated density, which they may give across the band. Else 0. */
  floorWMhz: number;
  /** One carrier's, or the total where the emission does not describe a carrier. */
  carrierW: number;
}

/** Undefined where the designator does not give it. */
export function carrierWidthMhz({ designator }: Emission): number | undefined {
  const read = readDesignator(designator);
  if (read?.bandwidthHz) return Math.max(UNMODULATED_MHZ, read.bandwidthHz / 1e6);
  return read?.text.startsWith("N") ? UNMODULATED_MHZ : undefined;
}

const wattsOf = (dbw: number | undefined): number | undefined => (dbw === undefined ? undefined : fromDb(dbw));

/** Undefined where the emission lacks its band or its power. */
export function powerOf(emission: Emission): EmissionPower | undefined {
  const { lowMhz, highMhz, carrierCount } = emission;
  if (lowMhz === undefined || highMhz === undefined) return undefined;
  const bandMhz = highMhz - lowMhz;
  const widthMhz = carrierWidthMhz(emission);
  const statedTotalW = wattsOf(emission.eirpDbw);
  const statedCarrierW = wattsOf(emission.carrierEirpDbw) ?? statedTotalW;
  const evenWMhz = statedTotalW === undefined ? wattsOf(emission.eirpDensityDbwMhz) : statedTotalW / bandMhz;
  if (evenWMhz === undefined && (statedCarrierW === undefined || widthMhz === undefined)) return undefined;

  const densityWMhz = Math.max(evenWMhz ?? 0, (statedCarrierW ?? 0) / (widthMhz ?? bandMhz));
  const isUnmodulated = widthMhz === UNMODULATED_MHZ;
  // Carriers with no width cannot fill a band, so without a count there is taken to be one.
  const fullW = isUnmodulated ? (statedCarrierW ?? densityWMhz * bandMhz) : densityWMhz * bandMhz;
  const carrierW = statedCarrierW ?? (isUnmodulated ? fullW : densityWMhz * Math.min(bandMhz, widthMhz ?? bandMhz));
  const countedW = carrierCount === undefined ? Infinity : carrierCount * carrierW;
  const totalW = statedTotalW ?? (isUnmodulated && carrierCount ? countedW : fullW);
  const floorWMhz = isUnmodulated && (carrierCount ?? statedTotalW) === undefined ? (evenWMhz ?? 0) : 0;
  return { densityWMhz, totalW: Math.min(totalW, countedW), floorWMhz, carrierW };
}

/** Whether the band has room for several carriers, and the emission says neither how many there are nor their total. */
export function isUncounted(emission: Emission): boolean {
  const power = powerOf(emission);
  if (!power || emission.carrierCount !== undefined || emission.eirpDbw !== undefined) return false;
  const fullW = Math.max(power.totalW, power.floorWMhz * (emission.highMhz! - emission.lowMhz!));
  return power.carrierW < fullW * (1 - 1e-6);
}

/** What is lacking to know the most that a window can hold. */
export function missingForCarriers(emission: Emission): Need[] {
  const { eirpDbw, carrierEirpDbw, designator } = emission;
  if (!powerOf(emission)) return [eitherNeed("eirpDensityDbwMhz", "eirpDbw")];
  if (eirpDbw !== undefined && carrierEirpDbw !== undefined && carrierEirpDbw > eirpDbw)
    return [need("eirpDbw", " that is no less than its carrierEirpDbw", " that is no less than one carrier's")];
  const widthMhz = carrierWidthMhz(emission);
  if (widthMhz === UNMODULATED_MHZ && (eirpDbw ?? carrierEirpDbw) === undefined)
    return [
      need(
        "carrierEirpDbw",
        ", since an unmodulated carrier has no density",
        " (an unmodulated carrier has no density)",
      ),
    ];
  if (widthMhz === undefined && designator?.trim() && eirpDbw !== undefined)
    return [
      need(
        "designator",
        " with the carrier's bandwidth, such as 36M0G7W",
        " with the carrier's bandwidth (such as 36M0G7W)",
      ),
    ];
  return [];
}
