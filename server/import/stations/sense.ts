// Holding a station's figures against physics and each other.
import { SPEED_OF_LIGHT_M_MHZ } from "../../radio/antenna/envelopes.js";
import { toDb } from "../../radio/decibels.js";
import type { Emission } from "../../study/types.js";
import type { SiteValues } from "./row.js";
import { tidy } from "../../formats/typed/units.js";

/** More than the largest deep-space dishes have. */
const MAX_GAIN_DBI = 82;

/** The gain of a dish that wastes none of its aperture. */
export const fullGainDbi = (diameterM: number, frequencyMhz: number): number =>
  2 * toDb((Math.PI * diameterM * frequencyMhz) / SPEED_OF_LIGHT_M_MHZ);

/** Sidelobes are reckoned down from the gain, so one that is too high would understate them. It is left out. */
export function soundGainDbi(site: SiteValues, emissions: Emission[], warn: (message: string) => void) {
  const { gainDbi = NaN, diameterM = NaN } = site;
  const fullDbi = emissions.map(({ highMhz = NaN }) => fullGainDbi(diameterM, highMhz)).filter(Number.isFinite);
  const inEveryBand = (test: (eachDbi: number) => boolean) => fullDbi.length > 0 && fullDbi.every(test);
  if (gainDbi > MAX_GAIN_DBI || inEveryBand((eachDbi) => gainDbi > eachDbi + 0.5)) {
    warn(`a gain of ${gainDbi} dBi is more than the dish can have, so it is left out. Check it and the diameter.`);
    return undefined;
  }
  if (inEveryBand((eachDbi) => gainDbi < eachDbi + toDb(0.2))) {
    warn("the gain is under 20% of what the diameter gives at this frequency. Check both, and their units.");
  }
  return site.gainDbi;
}

/** Above the ground, as given or from the heights above sea level. */
export function heightAboveGroundM(site: SiteValues, warn: (message: string) => void): number | undefined {
  const differenceM = tidy(site.antennaAltitudeM! - site.groundElevationM!);
  const heightM = site.antennaHeightM ?? (differenceM > 0 ? differenceM : undefined);
  if (site.antennaAltitudeM !== undefined && heightM === undefined) {
    warn("the antenna's height above sea level is not used: it needs a ground elevation under it.");
  } else if (Math.abs(differenceM - heightM!) > 1) {
    warn("the antenna's heights above sea level and above ground disagree. The second is used.");
  } else if (heightM! > 150) warn("the antenna is over 150 m up. Check that this is not above sea level.");
  return heightM;
}
