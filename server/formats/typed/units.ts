// The units that each kind of quantity may come in, and their conversion to the study's own.
import { toDb } from "../../radio/decibels.js";
import { ValueError } from "../../study/errors.js";
import { tidy as tidyText } from "./numbers.js";

export interface Quantity {
  /** The study's unit first. */
  units: string[];
  /** The listed spelling of a unit, or undefined if it is none of this quantity's. */
  unitOf(typed: string): string | undefined;
  convert(value: number, unit: string): number;
}

/** Drops the binary error of a conversion, so that 25.05 GHz is exactly 25050 MHz. */
export const tidy = (value: number): number => Number(value.toPrecision(12)) + 0;

type Unit = [spellings: RegExp, convert: (value: number) => number];

const squeeze = (typed: string): string => typed.replace(/[\s_]|\.$/g, "").replace(/^\((.*)\)$/, "$1");

function quantity(table: Record<string, Unit>): Quantity {
  const units = Object.keys(table);
  return {
    units,
    unitOf: (typed) => units.find((unit) => table[unit][0].test(squeeze(typed))),
    convert: (value, unit) => (unit === units[0] ? value : tidy(table[unit][1](value))),
  };
}

const times = (factor: number) => (value: number) => value * factor;
const plus = (offsetDb: number) => (valueDb: number) => valueDb + offsetDb;
const watts = (factor: number) => (value: number) => {
  if (value <= 0) throw new ValueError("a power in watts must be over 0");
  return toDb(value * factor);
};

export const LENGTH = quantity({
  m: [/^(m|met(er|re)s?)$/i, times(1)],
  ft: [/^(ft|feet|foot|['′’])$/i, times(0.3048)],
  cm: [/^(cm|centimet(er|re)s?)$/i, times(0.01)],
  mm: [/^(mm|millimet(er|re)s?)$/i, times(0.001)],
  km: [/^(km|kilomet(er|re)s?)$/i, times(1000)],
  in: [/^(in|inch(es)?|["″”])$/i, times(0.0254)],
});

export const FREQUENCY = quantity({
  MHz: [/^(mhz|megahertz)$/i, times(1)],
  GHz: [/^(ghz|gigahertz)$/i, times(1000)],
  kHz: [/^(khz|kilohertz)$/i, times(0.001)],
  Hz: [/^(hz|hertz)$/i, times(1e-6)],
});

export const POWER = quantity({
  dBW: [/^db\(?wi?\)?$/i, plus(0)],
  dBm: [/^db(mi?|\(?mw\)?)$/i, plus(-30)],
  W: [/^(w|watts?)$/i, watts(1)],
  kW: [/^(kw|kilowatts?)$/i, watts(1000)],
  // Only the capital tells these two apart, so "mw" is neither.
  mW: [/^(mW|[Mm]illiwatts?)$/, watts(0.001)],
  MW: [/^(MW|[Mm]egawatts?)$/, watts(1e6)],
});

export const GAIN = quantity({ dBi: [/^db(ic?)?$/i, plus(0)], dBd: [/^dbd$/i, plus(2.15)] });
export const DECIBELS = quantity({ dB: [/^db$/i, plus(0)] });
export const ANGLE = quantity({ deg: [/^([°º˚]|deg(rees?|s)?)(t|true)?$/i, times(1)] });

/** A power, then the bandwidth that it is measured in: dBW/4 kHz, dB(W/Hz), dBm per MHz, dbw_4khz, dBW/4k. */
function splitDensity(typed: string): { power: string; count: number; frequency: string } | undefined {
  const parts = /^(db[wm]|[km]?w)(?:\/|per|in)?(\d*)([kmg]?hz)$/i.exec(
    typed.replace(/[\s_()-]/g, "").replace(/\d[km]$/i, "$&Hz"),
  );
  const power = parts && POWER.unitOf(parts[1]);
  if (!parts || !power || /^0+$/.test(parts[2])) return undefined;
  return { power, count: Number(parts[2] || 1), frequency: FREQUENCY.unitOf(parts[3])! };
}

export const DENSITY: Quantity = {
  units: [
    ...["dBW", "dBm"].flatMap((power) => ["MHz", "4kHz", "40kHz", "kHz", "Hz"].map((width) => `${power}/${width}`)),
    ...["W/MHz", "W/4kHz", "W/Hz"],
  ],
  unitOf(typed) {
    const parts = splitDensity(typed);
    return parts && `${parts.power}/${parts.count === 1 ? "" : parts.count}${parts.frequency}`;
  },
  convert(value, unit) {
    if (unit === "dBW/MHz") return value;
    const { power, count, frequency } = splitDensity(unit)!;
    return tidy(POWER.convert(value, power) - toDb(FREQUENCY.convert(count, frequency)));
  },
};

export const orList = (choices: readonly string[]): string =>
  choices.length < 2 ? choices.join("") : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;

/** Parts a cell into its number, still as typed, and its unit. */
export function splitUnit(text: string, of: Quantity): { digits: string; unit?: string } {
  const start = text.search(/(?![eE][+-]?\d)[\p{L}°˚("″”]|['′’](?!\d)/u);
  if (start <= 0 || text.startsWith("#")) return { digits: text };
  const digits = text.slice(0, start).trim();
  const typed = text.slice(start);
  const unit = of.unitOf(typed);
  if (!unit)
    throw new ValueError(`must be a number in ${orList(of.units)}, and "${typed.slice(0, 30)}" is none of them`);
  return { digits, unit };
}

/** The two ends of a range such as `14000-14500`, `14.0 – 14.5 GHz` or `60 W to 140 W`. Undefined for one value. */
export function splitRange(text: string): [string, string] | undefined {
  const plain = text.length > 200 ? "" : tidyText(text);
  const ends = /^(.*?[\d\p{L}°])\s?(?:--?(?! ?-)|- (?=-)|to|\/|\.\.|~|;|, )\s?([+-]?[\d.].*)$/u.exec(plain);
  return ends ? [ends[1], ends[2]] : undefined;
}
