// Numbers whose unit neither the cell nor the header states. The rest of the file settles it, or it is a fault.
import { toDb } from "../../radio/decibels.js";
import { NUMERIC_FIELDS, type NumericField } from "./numeric-fields.js";
import { carrierWidthOf, type StationRow } from "./row.js";
import { fullGainDbi } from "./sense.js";
import { DENSITY, FREQUENCY, GAIN, LENGTH, POWER } from "../../formats/typed/units.js";

export interface BareCell {
  row: StationRow;
  field: NumericField;
  text: string;
  digits: string;
  value: number;
}

interface Settled {
  unit: string;
  why: string;
  /** Assumed rather than shown by the file. */
  isDoubt?: boolean;
}

/** Each field's evidence comes from those before it. */
export const SETTLING_ORDER: NumericField[] = [
  ...(["lowMhz", "highMhz", "centerMhz", "widthMhz", "carrierWidthMhz"] as const),
  ...(["groundElevationM", "antennaHeightM", "antennaAltitudeM", "diameterM", "gainDbi"] as const),
  ...(["carrierEirpDbw", "eirpDbw", "totalEirpDbw", "eirpDensityDbwMhz"] as const),
];

/** Well under half of the 6 dB between the nearest two readings, dBW/4 kHz and dBW/kHz. */
const AGREEMENT_DB = 2;

/** The one unit that fits every cell with evidence. `fits` gives undefined for a cell that has none. */
function onlyFit(
  cells: BareCell[],
  units: string[],
  why: string,
  fits: (cell: BareCell, unit: string) => boolean | undefined,
) {
  const fitting = units.filter((unit) => {
    const verdicts = cells.map((cell) => fits(cell, unit));
    return verdicts.includes(true) && !verdicts.includes(false);
  });
  return fitting.length === 1 ? { unit: fitting[0], why } : undefined;
}

const agrees = (gapDb: number): boolean | undefined => (isNaN(gapDb) ? undefined : Math.abs(gapDb) <= AGREEMENT_DB);
const carrierWidthDb = ({ emission }: StationRow): number => toDb(carrierWidthOf(emission) ?? NaN);

/** A dish's aperture efficiency is 45% to 80%. From dBd, the figure would come out at under half. */
function isDishGain({ row: { site, emission }, value }: BareCell): boolean | undefined {
  const efficiencyDb = value - fullGainDbi(site.diameterM ?? NaN, emission.lowMhz ?? emission.centerMhz ?? NaN);
  return isNaN(efficiencyDb) ? undefined : efficiencyDb > toDb(0.5) && efficiencyDb < 0;
}

/** `statedUnits` are those of the column's other cells. */
export function settleUnit(cells: BareCell[], statedUnits: Set<string>): Settled | undefined {
  const { field } = cells[0];
  const { quantity } = NUMERIC_FIELDS[field];
  if (quantity === LENGTH) {
    if (statedUnits.size > 1) return undefined;
    const [unit] = statedUnits;
    return { unit: unit ?? "m", why: unit ? "like the column's other cells" : "the study's unit", isDoubt: true };
  }
  if (field === "widthMhz" || field === "carrierWidthMhz") {
    return onlyFit(cells, quantity.units, "which agrees with the designators or the bands", ({ row, value }, unit) => {
      const widthMhz = carrierWidthOf(row.emission) ?? row.emission.highMhz! - row.emission.lowMhz!;
      return agrees(toDb(quantity.convert(value, unit) / widthMhz));
    });
  }
  if (quantity === FREQUENCY) {
    return onlyFit(cells, quantity.units, "from the size of its numbers", ({ value }, unit) => {
      const frequencyMhz = quantity.convert(value, unit);
      return frequencyMhz >= 100 && frequencyMhz < 100_000;
    });
  }
  if (quantity === GAIN) return onlyFit(cells, ["dBi"], "which suits the diameters and frequencies", isDishGain);
  if (quantity === DENSITY) {
    const units = quantity.units.filter((unit) => unit.startsWith("dBW"));
    return onlyFit(cells, units, "which agrees with the EIRP over the carrier's bandwidth", ({ row, value }, unit) => {
      const eirpDbw = row.emission.carrierEirpDbw ?? row.emission.eirpDbw ?? NaN;
      return agrees(quantity.convert(value, unit) + carrierWidthDb(row) - eirpDbw);
    });
  }
  if (quantity !== POWER || field === "totalEirpDbw") return undefined;
  return onlyFit(cells, ["dBW", "dBm"], "which agrees with the density and the designator", ({ row, value }, unit) =>
    agrees(quantity.convert(value, unit) - carrierWidthDb(row) - (row.emission.eirpDensityDbwMhz ?? NaN)),
  );
}
