// Each number that a link may have: its quantity, and its range in the study's unit.
import { DECIBELS, FREQUENCY, GAIN, LENGTH, POWER, type Quantity } from "../../formats/typed/units.js";
import type { Link } from "../../study/types.js";

export interface NumberKind {
  quantity: Quantity;
  least: number;
  most: number;
}

const kind = (quantity: Quantity, least: number, most: number): NumberKind => ({ quantity, least, most });

const height = kind(LENGTH, 0, 1000);
const ground = kind(LENGTH, -500, 9000);
const gain = kind(GAIN, -10, 80);
/** More is a slip, and would hide interference. */
const loss = kind(DECIBELS, 0, 20);
/** Less is a figure in GHz, which would put the link outside every station's band. */
const frequency = kind(FREQUENCY, 100, 300_000);
const width = kind(FREQUENCY, 1e-6, 20_000);
const power = kind(POWER, -100, 100);

export const LINK_NUMBERS = {
  txHeightM: height,
  rxHeightM: height,
  txDiversityHeightM: height,
  rxDiversityHeightM: height,
  txGroundElevationM: ground,
  rxGroundElevationM: ground,
  txGainDbi: gain,
  rxGainDbi: gain,
  txDiversityGainDbi: gain,
  rxDiversityGainDbi: gain,
  txLineLossDb: loss,
  rxLineLossDb: loss,
  lowMhz: frequency,
  highMhz: frequency,
  centerMhz: frequency,
  returnLowMhz: frequency,
  returnHighMhz: frequency,
  returnCenterMhz: frequency,
  widthMhz: width,
  carrierMhz: width,
  eirpDbw: power,
  returnEirpDbw: power,
  powerDbw: power,
  returnPowerDbw: power,
};

export type LinkNumber = keyof typeof LINK_NUMBERS;
export type LinkNumbers = Partial<Record<LinkNumber, number>>;

/** A gap is an absent key. */
export function withoutGaps(whole: Link): Link {
  const link: Record<string, unknown> = {};
  for (const key in whole) if (whole[key as keyof Link] !== undefined) link[key] = whole[key as keyof Link];
  return link as Link;
}
