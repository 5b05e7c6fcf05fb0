// The fields for coordination with microwave links.
import { DEFAULT_CLIMATE } from "../../server/study/link-defaults.js";
import { text, type Field } from "./field-kinds.js";
import { readPlain } from "./readers.js";

const figure = (path: string, label: string, unit: RegExp, extra?: Partial<Field>) =>
  text(path, label, { read: (typed) => readPlain(typed.replace(unit, "")), isHalf: true, ...extra });

const climate = (key: keyof typeof DEFAULT_CLIMATE, label: string, unit: RegExp, hint: string) =>
  figure(`climate.${key}`, label, unit, { placeholder: `Default: ${DEFAULT_CLIMATE[key]}`, hint });

export const CLIMATE = [
  climate("deltaN", "ΔN (N-units/km)", /\s*N-units\/km$/i, "The fall of refractivity in the lowest km"),
  climate("n0", "N₀ (N-units)", /\s*N-units$/i, "The refractivity at sea level"),
  climate("pressureHpa", "Pressure (hPa)", /\s*(hPa|mbar)$/i, "Of the dry air"),
  climate("temperatureC", "Temperature (°C)", /\s*°?\s*C$/i, "Of the air"),
];

export const OBJECTIVE = [
  figure("percent", "Share of time (%)", /\s*%$/, { isRequired: true }),
  figure("dbwMhz", "Level (dBW/MHz)", /\s*dBW\/MHz$/i, { isRequired: true }),
];
