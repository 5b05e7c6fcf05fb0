// Each numeric field's quantity, and its range as the study's schema has it.
import type * as z from "zod";
import { parseNumber, tidy as tidyText, type DecimalMark } from "../../formats/typed/numbers.js";
import { ValueError } from "../../study/errors.js";
import { numberIn } from "../../study/fields.js";
import { stationSchema } from "../../study/schema.js";
import {
  ANGLE,
  DECIBELS,
  DENSITY,
  FREQUENCY,
  GAIN,
  LENGTH,
  POWER,
  splitUnit,
  type Quantity,
} from "../../formats/typed/units.js";

const station = stationSchema.shape;
const antenna = station.antenna.unwrap().shape;
const pointing = station.pointing.unwrap().shape;
const emission = station.emissions.unwrap().element.shape;
const width = numberIn(1e-6, 100_000, "MHz");

const field = (quantity: Quantity, range: z.ZodType) => ({ quantity, range });

export const NUMERIC_FIELDS = {
  groundElevationM: field(LENGTH, station.groundElevationM),
  antennaHeightM: field(LENGTH, station.antennaHeightM),
  antennaAltitudeM: field(LENGTH, station.groundElevationM),
  diameterM: field(LENGTH, antenna.diameterM),
  gainDbi: field(GAIN, antenna.gainDbi),
  azimuthDeg: field(ANGLE, pointing.azimuthDeg),
  elevationDeg: field(ANGLE, pointing.elevationDeg),
  minElevationDeg: field(ANGLE, pointing.minElevationDeg),
  powerControlDb: field(DECIBELS, station.powerControlDb),
  lowMhz: field(FREQUENCY, emission.lowMhz),
  highMhz: field(FREQUENCY, emission.highMhz),
  centerMhz: field(FREQUENCY, emission.lowMhz),
  widthMhz: field(FREQUENCY, width),
  carrierWidthMhz: field(FREQUENCY, width),
  eirpDbw: field(POWER, emission.eirpDbw),
  carrierEirpDbw: field(POWER, emission.eirpDbw),
  totalEirpDbw: field(POWER, emission.eirpDbw),
  eirpDensityDbwMhz: field(DENSITY, emission.eirpDensityDbwMhz),
};
export type NumericField = keyof typeof NUMERIC_FIELDS;

export const isNumericField = (name: string): name is NumericField => Object.hasOwn(NUMERIC_FIELDS, name);

/** What a cell may say after its unit, as in "65.1 dBi at 25 GHz". */
const AFTER_UNIT: Partial<Record<NumericField, RegExp>> = {
  gainDbi: / ?(@|\bat\b).*/,
  antennaHeightM: / ?agl$/i,
  antennaAltitudeM: / ?(amsl|asl|\bmsl)$/i,
  groundElevationM: / ?(amsl|asl|\bmsl)$/i,
};

/** A number as typed, and its unit if the cell states one. */
export const splitCell = (name: NumericField, text: string): { digits: string; unit?: string } =>
  splitUnit(tidyText(text).replace(AFTER_UNIT[name] ?? "", ""), NUMERIC_FIELDS[name].quantity);

/** In the study's unit. Of a number's two readings, as with 25,050, it takes the only one in range and says so. */
export function valueOf(
  name: NumericField,
  digits: string,
  unit: string,
  decimalMark?: DecimalMark,
  note?: (message: string) => void,
): number {
  const { quantity, range } = NUMERIC_FIELDS[name];
  const read = (mark?: DecimalMark) => quantity.convert(parseNumber(digits, mark), unit);
  if (!decimalMark && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const marks = ([".", ","] as const).filter((mark) => range.safeParse(read(mark)).success);
    if (marks.length === 1) {
      note?.(
        `a comma is taken to mark ${marks[0] === "." ? "thousands" : "decimals"}: the other reading is out of range.`,
      );
      return read(marks[0]);
    }
  }
  const value = read(decimalMark);
  const fault = range.safeParse(value).error?.issues[0].message;
  if (fault === undefined) return value;
  throw new ValueError(unit === quantity.units[0] ? fault : `is ${value} ${quantity.units[0]}, and ${fault}`);
}
