// Numbers, units and lists as messages, documents and the page show them.

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => 10 ** power);

export function round(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals];
  // Adding zero turns -0 into 0.
  return Math.round(value * scale) / scale + 0;
}

export const fixed = (value: number, decimals = 2): string => round(value, decimals).toFixed(decimals);

const ONE_OF: Record<string, string> = { stations: "station", people: "person", places: "place" };
const isCount = (unit = ""): boolean => Object.hasOwn(ONE_OF, unit);

/** A share of a census block can leave a fraction of a person. */
export const decimalsOf = (value: number, unit?: string): number =>
  isCount(unit) ? Number(!Number.isInteger(value)) : 2;

/** A margin's size. A sliver is never shown as zero. */
export function showMarginDb(marginDb: number): string {
  const sizeDb = Math.abs(marginDb);
  return sizeDb > 1e-9 && sizeDb < 0.005 ? "less than 0.01 dB" : `${fixed(sizeDb)} dB`;
}

export function listInWords(items: readonly string[], maxShown = 6): string {
  const shown = items.length > maxShown ? [...items.slice(0, maxShown), `${items.length - maxShown} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Every item, once. */
export const allOf = (items: readonly string[]): string => listInWords([...new Set(items)], Infinity);

/** To a number of decimals, with a true minus sign. */
export const decimal = (value: number, decimals = 2): string => fixed(value, decimals).replace("-", "−");

/** The same, with commas between the thousands. */
export const grouped = (value: number, decimals = 2): string =>
  decimal(value, decimals).replace(/(?<!\.\d*)\B(?=(\d{3})+\b)/g, ",");

/** As `counted`, for a count that may reach thousands. */
export const many = (count: number, noun: string): string => `${grouped(count, 0)} ${noun}${count === 1 ? "" : "s"}`;

/** An input or a rule's own figure, with no padding and no rounding that a reader would notice. */
export const exact = (value: number): string => String(round(value, 6)).replace("-", "−");

/** A margin. A sliver keeps its sign, and is never shown as zero. */
export function signed(marginDb: number): string {
  const sizeDb = Math.abs(marginDb);
  const size = sizeDb > 0 && sizeDb < 0.005 ? sizeDb.toPrecision(1) : fixed(sizeDb);
  return `${marginDb < 0 ? "−" : marginDb > 0 ? "+" : ""}${size}`;
}

export const withUnit = (figure: string, unit: string): string =>
  unit === "°" || unit.startsWith("deg") ? `${figure}°` : `${figure} ${unit}`.trim();

export const quantity = (value: number, unit = "", decimals = 2): string =>
  value === 1 && isCount(unit)
    ? `1 ${ONE_OF[unit]}`
    : withUnit(grouped(value, isCount(unit) ? decimalsOf(value, unit) : decimals), unit);

export function watts(powerDbw: number): string {
  const powerW = Number((10 ** (powerDbw / 10)).toPrecision(3));
  const thousands = Math.max(-1, Math.min(3, Math.floor(Math.log10(powerW) / 3)));
  return `${Number((powerW / 1000 ** thousands).toPrecision(3))}\u00a0${["mW", "W", "kW", "MW", "GW"][thousands + 1]}`;
}

export const megahertz = (rangeMhz: readonly number[]): string => `${rangeMhz.map(exact).join("–")} MHz`;
export const gigahertz = (rangeMhz: readonly number[]): string =>
  `${rangeMhz.map((mhz) => exact(mhz / 1000)).join("–")} GHz`;
export const bandsInWords = (bands: readonly { lowMhz: number; highMhz: number }[]): string =>
  allOf(bands.map(({ lowMhz, highMhz }) => megahertz([lowMhz, highMhz])));

export const longitude = (lonDeg: number): string => `${exact(Math.abs(lonDeg))}° ${lonDeg < 0 ? "W" : "E"}`;

export const position = ([lonDeg, latDeg]: readonly number[]): string =>
  `${fixed(Math.abs(latDeg), 5)}° ${latDeg < 0 ? "S" : "N"}, ${fixed(Math.abs(lonDeg), 5)}° ${lonDeg < 0 ? "W" : "E"}`;

function sexagesimal(angleDeg: number, [positive, negative]: string): string {
  // Rounding first keeps 59.96″ from printing as 60.0″.
  const tenths = Math.round(Math.abs(angleDeg) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, "0");
  const seconds = fixed((tenths % 600) / 10, 1).padStart(4, "0");
  return `${Math.floor(tenths / 36_000)}°${minutes}′${seconds}″\u00a0${angleDeg < 0 ? negative : positive}`;
}

/** In degrees, minutes and seconds, as the FCC's forms ask for it. */
export const coordinates = ([lonDeg, latDeg]: readonly number[]): string =>
  `${sexagesimal(latDeg, "NS")}, ${sexagesimal(lonDeg, "EW")}`;

/** A key such as "powerControlDb" or "track-stretch" as words, so that a new one needs no entry in a table. */
export const inWords = (key: string): string =>
  key
    .replace(/(?<=[a-z])(?=[A-Z])|-/g, " ")
    .toLowerCase()
    .replace(/\b(pfd|eirp|ngso|gso|mss|atis|umfus)\b|^./g, (initials) => initials.toUpperCase())
    .replace(/ db$/, " (dB)")
    .replace(/ m$/, " (m)");

/** Joins those of the sentences that apply. */
export const sentences = (...all: (string | false | undefined)[]): string => all.filter(Boolean).join(" ");

/** An id that the user chose. Without the quotes, one such as "earlier" would read as part of the sentence. */
export const quoted = (id: string): string => `“${id}”`;
export const quotedList = (ids: readonly string[], most?: number): string => listInWords(ids.map(quoted), most);

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** 2016-07-14 as July 14, 2016. */
export const dateInWords = (isoDate: string): string =>
  isoDate.replace(/^(\d{4})-(\d\d)-(\d\d)$/, (_, year, month, day) => `${MONTHS[month - 1]} ${Number(day)}, ${year}`);

/** A file as a reader knows it: without its folders, or the prefix of an example's file. */
export const baseName = (path: string): string => path.replace(/^example:|^.*[/\\]/, "");

const ENVELOPE_NAMES: Record<string, string> = {
  "fcc-25.209": "25.209",
  "itu-s465": "ITU-R S.465",
  "itu-s580": "ITU-R S.580",
};

export const envelopeInWords = (envelope: string): string => `${ENVELOPE_NAMES[envelope]} envelope`;
