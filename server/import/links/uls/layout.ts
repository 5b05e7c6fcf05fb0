// Which fields of the FCC's microwave records are read. They count from 0, the record's type, and follow the FCC's
// public access definitions, pa_ddef49.txt. Later files add fields at the end.
import { LINK_NUMBERS, type LinkNumber } from "../numbers.js";

export interface Layout {
  /** In rising order. */
  fields: Record<string, number>;
  /** ULS does not escape a "|" that was typed into a field. These say how to read a record that has too many. */
  typed?: { at: number; linesUp(fields: string[]): boolean };
  /** In such a record, the fields from here on cannot be trusted. */
  lastTypedAt?: number;
}

const isFigure = (text: string): boolean => !Number.isNaN(Number(text));

export const LAYOUTS = {
  HD: { fields: { callSign: 4, status: 5, expires: 8 } },
  EN: {
    fields: { type: 5, name: 7, first: 8, middle: 9, last: 10, street: 15, city: 16, state: 17, zip: 18, poBox: 19 },
    typed: { at: 7, linesUp: (fields) => /^[A-Z]{2}\|\d/.test(`${fields[17]}|${fields[18]}`) },
  },
  LO: {
    fields: {
      ...{ type: 6, class: 7, number: 8, around: 10, state: 14, radiusKm: 15, areaCode: 16, groundM: 18 },
      ...{ latDeg: 19, latMin: 20, latSec: 21, latSide: 22, lonDeg: 23, lonMin: 24, lonSec: 25, lonSide: 26 },
      cornerLatDeg: 27,
    },
    typed: { at: 11, linesUp: (fields) => /^[NS][EW]$/.test(fields[22] + fields[26]) },
  },
  AN: {
    fields: {
      ...{ number: 6, location: 7, type: 9, heightM: 11, gainDbi: 17, diversityHeightM: 20, diversityGainDbi: 21 },
      ...{ repeaterTxGainDbi: 27, repeaterRxGainDbi: 28, path: 32, lineLossDb: 33 },
    },
    // The tilt, the polarization, and then only figures.
    typed: {
      at: 13,
      linesUp: (fields) => /^\D*$/.test(fields[15]) && [fields[14], ...fields.slice(16, 29)].every(isFigure),
    },
    lastTypedAt: 29,
  },
  PA: {
    fields: { callSign: 4, path: 6, txLocation: 7, txAntenna: 8, rxLocation: 9, rxAntenna: 10, type: 12, passive: 13 },
  },
  SG: { fields: { path: 6, txLocation: 7, txAntenna: 8, rxLocation: 9, rxAntenna: 10, number: 11 } },
  FR: { fields: { location: 6, antenna: 7, mhz: 10, upperMhz: 11, eirpDbm: 20, number: 26 }, lastTypedAt: 21 },
  EM: { fields: { location: 5, antenna: 6, mhz: 7, designator: 9, number: 12 }, lastTypedAt: 11 },
} satisfies Record<string, Layout>;

export type RecordType = keyof typeof LAYOUTS;
export const RECORD_TYPES = Object.keys(LAYOUTS) as RecordType[];

/** A record's fields as trimmed text, which is empty where one is not given. */
export type Row<Type extends RecordType> = Record<keyof (typeof LAYOUTS)[Type]["fields"], string>;

/** ULS writes a zero where a figure was not given. */
export function figure(text: string): number | undefined {
  const value = Number(text);
  return value !== 0 && Number.isFinite(value) ? value : undefined;
}

export const positive = (text: string): number | undefined => (Number(text) > 0 ? figure(text) : undefined);

/** A figure that no link could have is a slip, such as a height above the sea, and counts as not given. */
export function plausible(key: LinkNumber, value: number | undefined): number | undefined {
  return value !== undefined && value >= LINK_NUMBERS[key].least && value <= LINK_NUMBERS[key].most ? value : undefined;
}

/** A license's records, by the number that joins them to others. */
export function indexBy<Item>(items: Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const index = new Map<number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!index.get(key)?.push(item)) index.set(key, [item]);
  }
  return index;
}

/** Both numbers have at most four digits. */
export const antennaKey = (location: string, antenna: string): number => Number(location) * 1e6 + Number(antenna);
