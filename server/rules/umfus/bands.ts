// The transmit bands of 25.136, which earth stations share with the Upper Microwave Flexible Use Service (UMFUS).
import { mayUseBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import type { Station } from "../../study/types.js";

/** -77.6 dBm/m²/MHz. */
export const CONTOUR_DBW_M2_MHZ = -107.6;

export interface UmfusBand {
  band: Band;
  /** Such as "25.136(e)". */
  rule: string;
  /** A station that was authorized or filed before this day needs no test. */
  cutoff: string;
  /** Satellites are secondary here (27.5-28.35 GHz): an early filing counts only once granted, and no PEA has a limit. */
  isSecondary?: true;
  /** Whose population sets the cap. */
  populationBase: "county" | "pea";
}

export const UMFUS_BANDS: UmfusBand[] = [
  { band: [24_750, 25_250], rule: "25.136(e)", cutoff: "2018-08-20", populationBase: "county" },
  { band: [27_500, 28_350], rule: "25.136(a)", cutoff: "2016-07-14", populationBase: "county", isSecondary: true },
  { band: [47_200, 48_200], rule: "25.136(d)", cutoff: "2018-02-01", populationBase: "pea" },
  { band: [50_400, 51_400], rule: "25.136(e)", cutoff: "2019-06-12", populationBase: "county" },
];

export const umfusBandsOf = (station: Station): UmfusBand[] =>
  UMFUS_BANDS.filter(({ band }) => mayUseBand(station, band));
