// Figures as people read them.

/** With a true minus sign, and none on zero. */
export function fixed(value: number, digits = 2): string {
  const text = value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return value < 0 ? `−${text.slice(1)}` : text.replace("-", "");
}

/** A rule's own figure, as the rule writes it. */
export const level = (valueDb: number): string => String(valueDb).replace("-", "−");

export const signed = (value: number): string => (value > 0 ? "+" : "") + fixed(value);

export function quantity(value: number, unit = "", digits = 2): string {
  if (["stations", "people", "places"].includes(unit))
    return `${fixed(value, Number(!Number.isInteger(value)))} ${unit}`;
  if (unit === "°" || unit.startsWith("deg")) return `${fixed(value, digits)}°`;
  return `${fixed(value, digits)} ${unit.replace("m2", "m²")}`.trim();
}

export const position = (lonDeg: number, latDeg: number): string =>
  `${fixed(Math.abs(latDeg), 5)}° ${latDeg < 0 ? "S" : "N"}, ${fixed(Math.abs(lonDeg), 5)}° ${lonDeg < 0 ? "W" : "E"}`;

export const rangeMhz = (range: [number, number]): string =>
  `${range.map((mhz) => mhz.toLocaleString("en-US", { maximumFractionDigits: 4 })).join("–")} MHz`;

export const count = (total: number, noun: string): string => `${fixed(total, 0)} ${noun}${total === 1 ? "" : "s"}`;
