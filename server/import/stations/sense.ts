// Holding a station's figures against physics and each other.
import { toDb } from "../../radio/decibels.js";
import type { Emission } from "../../study/types.js";
import type { Remarks } from "./remarks.js";
import type { SiteValues } from "./row.js";
import { tidy } from "./units.js";

/** More than the largest deep-space dishes have. */
const MAX_GAIN_DBI = 82;

/** The gain of a dish that wastes none of its aperture. */
export const fullGainDbi = (diameterM: number, frequencyMhz: number): number =>
  2 * toDb((Math.PI * diameterM * frequencyMhz) / 299.792458);

/** Sidelobes are reckoned down from the gain, so one that is too high would understate them. It is left out. */
export function soundGainDbi(
  { gainDbi, diameterM = NaN }: SiteValues,
  emissions: Emission[],
  row: number,
  remarks: Remarks,
) {
  if (gainDbi === undefined) return undefined;
  const fullDbi = emissions.map(({ highMhz = NaN }) => fullGainDbi(diameterM, highMhz)).filter(Number.isFinite);
  if (gainDbi > MAX_GAIN_DBI || (fullDbi.length > 0 && fullDbi.every((each) => gainDbi > each + 0.5))) {
    remarks.warn(
      row,
      `a gain of ${gainDbi} dBi is more than the dish can have at its frequency, so it is left out. Check the gain, the diameter and their units.`,
    );
    return undefined;
  }
  if (fullDbi.length > 0 && fullDbi.every((each) => gainDbi < each + toDb(0.2))) {
    remarks.warn(
      row,
      "the gain is under 20% of what the diameter gives at this frequency. Check both, and their units.",
    );
  }
  return gainDbi;
}

/** Above the ground, as given or from the heights above sea level. */
export function heightAboveGroundM(site: SiteValues, row: number, remarks: Remarks): number | undefined {
  const differenceM = tidy(site.antennaAltitudeM! - site.groundElevationM!);
  const heightM = site.antennaHeightM ?? (differenceM > 0 ? differenceM : undefined);
  if (site.antennaAltitudeM !== undefined && heightM === undefined) {
    remarks.warn(row, "the antenna's height above sea level is not used: it needs a ground elevation under it.");
  } else if (Math.abs(differenceM - heightM!) > 1) {
    remarks.warn(row, "the antenna's heights above sea level and above ground disagree. The second is used.");
  } else if (heightM! > 150) remarks.warn(row, "the antenna is over 150 m up. Check that this is not above sea level.");
  return heightM;
}
