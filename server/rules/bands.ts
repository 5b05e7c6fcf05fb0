// The bands that Sidelobe holds rules for, from 25.202(a), 101.101, 101.147(a) and the footnotes of 2.106.
import { bandOf, bandsOverlap, clipBand, type Band } from "../radio/spectrum/index.js";
import type { Edition, Station } from "../study/types.js";

export interface BandPlan {
  /** Where each kind of station may transmit. */
  uplinks: Record<NonNullable<Station["kind"]>, Band[]>;
  /** Uplinks that are shared coequally with terrestrial services, whatever a study says. */
  coequal: Band[];
  /** Where a fixed station that transmits must coordinate under 25.203(c). */
  coordinatedUplinks: Band[];
}

const FIXED_UPLINKS: Band[] = [
  [5091, 5250],
  [5850, 7075],
  [12_700, 13_250],
  [13_750, 14_500],
  [15_430, 15_630],
  [17_300, 17_800],
  [24_750, 25_250],
  [27_500, 30_000],
];
const SHARED_WITH_LINKS: Band[] = [
  [5925, 7075],
  [12_700, 13_250],
  [17_700, 17_800],
];
const C_BAND: Band = [5925, 6425];
const KU_BAND: Band = [14_000, 14_500];
const KA_IN_MOTION: Band[] = [
  [28_350, 29_100],
  [29_250, 30_000],
];

export const BAND_PLANS: Record<Edition, BandPlan> = {
  "2010": {
    uplinks: { fixed: FIXED_UPLINKS, esv: [C_BAND, KU_BAND], vmes: [KU_BAND] },
    coequal: [...SHARED_WITH_LINKS, [25_050, 25_250], [27_500, 29_500]],
    coordinatedUplinks: [...SHARED_WITH_LINKS, [27_500, 29_500]],
  },
  "2024": {
    uplinks: {
      fixed: [...FIXED_UPLINKS, [47_200, 50_200], [50_400, 51_400]],
      esv: [C_BAND, KU_BAND, ...KA_IN_MOTION],
      vmes: [KU_BAND, ...KA_IN_MOTION],
    },
    coequal: [
      ...SHARED_WITH_LINKS,
      [24_750, 25_250],
      [27_500, 28_350],
      [29_100, 29_250],
      [47_200, 48_200],
      [50_400, 51_400],
    ],
    coordinatedUplinks: [...SHARED_WITH_LINKS, [29_100, 29_250]],
  },
};

/** The parts of a band that lie outside all of some others. */
export const partsOutside = (band: Band, others: readonly Band[]): Band[] =>
  others.reduce(
    (parts, [lowMhz, highMhz]) =>
      parts
        .flatMap((part) => [clipBand(part, [0, lowMhz]), clipBand(part, [highMhz, Infinity])])
        .filter((part) => bandsOverlap(part, part)),
    [band],
  );

/** Whether every emission is known to lie wholly inside one of some bands. */
export function transmitsOnlyIn({ emissions = [] }: Station, bands: readonly Band[]): boolean {
  const isInside = (emitted: Band | undefined): boolean =>
    emitted !== undefined && bands.some(([lowMhz, highMhz]) => lowMhz <= emitted[0] && emitted[1] <= highMhz);
  return emissions.length > 0 && emissions.map(bandOf).every(isInside);
}
