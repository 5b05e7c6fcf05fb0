// The columns that can give a position.
import { readAnglePair, type Axis } from "../../formats/typed/coordinates.js";
import { readUtm } from "../../formats/typed/utm.js";
import { attempt } from "../../study/errors.js";
import { squash, wordsOf, type FieldSpec, type Surroundings } from "../headers.js";

export const AXIS_FIELDS = {
  latitude: { degrees: "latDeg", minutes: "latMinutes", seconds: "latSeconds", hemisphere: "latHemisphere" },
  longitude: { degrees: "lonDeg", minutes: "lonMinutes", seconds: "lonSeconds", hemisphere: "lonHemisphere" },
} as const;

const NAMES = {
  latitude: "(?:latitude|lattitude|latitud|lat)",
  longitude: "(?:longitude|longtitude|longitud|long|lon|lng)",
};
const OWNER = "(?:site|station|earthstation|es|antenna|ant|gateway|tx|gps|vessel|ship|geodetic|decimal|dec|dd|dms)?";
const DATUM = /(?:nad(?:19)?(?:27|83)(?:2011)?|wgs(?:19)?84|epsg(?:4326|4269))/g;
const FORMAT =
  "(?:i[ns]|for|and|or|signed|format|datum|decimal|dec|deg(?:ree)?s?(?:min(?:ute)?s?(?:sec(?:ond)?s?)?)?|d+(?!d)(?:m+s*)?|north|south|east|west|[nsew]l?|pos(?:itive)?|neg(?:ative)?|minus)";
const PARTS = {
  degrees: "(?:degrees?|degs?|d|dd)",
  minutes: "(?:minutes?|mins?|m|mm)",
  seconds: "(?:seconds?|secs?|s|ss)",
  hemisphere: "(?:hemisphere|hemi?|direction|dir|ref|h|ns|ew|nors|eorw)",
};

/** A header's letters, with the marks for minutes and seconds spelled out, and without its datum. */
const lettersOf = (header: string): string =>
  squash(header.replace(/(?<![°º'′’].*)['′’](?![s'])/, " min ").replace(/(?<![°º'′’].*)(["″”]|'')/, " sec ")).replace(
    DATUM,
    "",
  );

/** The direction that a header counts as positive: "Longitude (W)" gives W, and "Longitude (W negative)" gives E. */
function directionIn(text: string, [positive, negative]: string[]): string | undefined {
  const spelled = text
    .replace(/(?<![\p{L}\d] ?)[-−–]|[-−–](?= ?([)\],]|$))/gu, " negative ")
    .replaceAll("+", " positive ");
  const words = wordsOf(spelled).map((word) => (/^(north|south|east|west|[nsew]l)$/.test(word) ? word[0] : word));
  const named = [positive, negative].filter((letter) => words.includes(letter.toLowerCase()));
  // The s of "d m s" is seconds.
  if (named.length !== 1 || words.join(" ").includes("m s")) return undefined;
  if (!words.some((word) => /^(neg|negative|minus)$/.test(word))) return named[0];
  return named[0] === positive ? negative : positive;
}

function axisFields(axis: Axis): FieldSpec[] {
  const fields = AXIS_FIELDS[axis];
  const [label, units] = axis === "latitude" ? ["Latitude", ["N", "S"]] : ["Longitude", ["E", "W"]];
  const whole = new RegExp(`^${OWNER}(?:deg(?:rees)?)?(?:north|west|east|[nwe])?${NAMES[axis]}${FORMAT}{0,8}$`);
  const is = (part: keyof typeof PARTS, header: string) => new RegExp(`^${PARTS[part]}\\d?$`).test(lettersOf(header));
  const named = (part: keyof typeof PARTS) => {
    const pattern = new RegExp(`^${OWNER}(?:${NAMES[axis]}${PARTS[part]}{1,2}|${PARTS[part]}(?:of)?${NAMES[axis]})$`);
    return (header: string) => pattern.test(lettersOf(header));
  };
  const isPart = { minutes: named("minutes"), seconds: named("seconds"), hemisphere: named("hemisphere") };
  const isLetters = (samples: string[]) =>
    samples.length > 0 &&
    samples.every((cell) => units.includes(cell[0].toUpperCase()) && /^(.|north|south|east|west)$/i.test(cell));
  /** Under a header that was merged or repeated over several columns, or a bare "Min" or "Sec". */
  const follows =
    (part: "minutes" | "seconds", field: string) =>
    ({ header, samples, previous }: Surroundings) =>
      previous?.field === field &&
      (is(part, header) ||
        isPart[part](header) ||
        ((header === previous.header || header.startsWith("#")) &&
          samples.length > 0 &&
          previous.samples.every((cell) => /^\D?\d+\D?$/.test(cell)) &&
          samples.every((cell) => /^\d\d?([.,]\d+)?\D?$/.test(cell))));
  const partSpec = (part: "minutes" | "seconds", after: string): FieldSpec => ({
    field: fields[part],
    label: `${label} ${part}`,
    units: [],
    matches: (header) => (isPart[part](header) && !/\((s|m+)\)/i.test(header) ? 2.5 : 0),
    fits: follows(part, after),
  });
  const startsAxis = (before: string[]) =>
    !before.includes(fields.degrees) && (axis === "latitude" || before.includes("latDeg"));
  return [
    {
      field: fields.degrees,
      label,
      units,
      weakSynonyms:
        axis === "latitude" ? ["y", "point y", "y coord", "y coordinate"] : ["x", "point x", "x coord", "x coordinate"],
      matches: (header) => whole.test(lettersOf(header)),
      topic: new RegExp(`^${NAMES[axis]}\\b`),
      unitIn: (text) => directionIn(text, units),
      fits: ({ header, nextHeader, fieldsBefore }) =>
        is("degrees", header) && is("minutes", nextHeader) && startsAxis(fieldsBefore),
    },
    partSpec("minutes", fields.degrees),
    partSpec("seconds", fields.minutes),
    {
      field: fields.hemisphere,
      label: `${label} hemisphere`,
      units: [],
      synonyms: axis === "latitude" ? ["N/S", "N or S", "North/South"] : ["E/W", "W/E", "E or W", "East/West"],
      matches: (header) =>
        isPart.hemisphere(header) && !/(ns|ew)$/.test(lettersOf(header).replace(/(dir|direction|hem|hemisphere).*/, ""))
          ? 2.5
          : 0,
      fits: ({ header, samples, previous }) =>
        isLetters(samples) &&
        (isPart.hemisphere(header) ||
          /^hem/i.test(header) ||
          (Object.values<string>(fields).includes(previous?.field ?? "") &&
            (is("hemisphere", header) || header === previous?.header || header.startsWith("#")))),
    },
  ];
}

const isPosition = (cell: string): boolean => Boolean(attempt(() => readUtm(cell) ?? readAnglePair(cell)));

const PAIR = new RegExp(
  `^${OWNER}(?:${NAMES.latitude}(?:and)?${NAMES.longitude}|${NAMES.longitude}(?:and)?${NAMES.latitude}|coordinates|coords)${FORMAT}{0,8}$`,
);
const LON_FIRST = new RegExp(`${NAMES.longitude}(?:and)?${NAMES.latitude}`);
const utmPart = (names: string) => {
  const pattern = new RegExp(`^(?:utm)?(?:${names})(?:utm)?(?:m|meters|metres)?$`);
  return (header: string) => pattern.test(lettersOf(header));
};

export const POSITION_FIELDS: FieldSpec[] = [
  ...axisFields("latitude"),
  ...axisFields("longitude"),
  {
    field: "position",
    label: "Latitude and longitude",
    units: ["lonlat", "W", "E"],
    matches: (header) => (PAIR.test(lettersOf(header)) ? 2.5 : 0),
    unitIn: (text) => (LON_FIRST.test(squash(text)) ? "lonlat" : undefined),
    // These may as well hold a place's name.
    fits: ({ header, samples }) =>
      /^(site|station)?(position|location|gps|utm|wkt|geometry|geom|point)$/.test(
        lettersOf(header.replace(/\(.*\)/, "")),
      ) && samples.some(isPosition),
  },
  {
    field: "utmZone",
    label: "UTM zone",
    units: [],
    isText: true,
    weakSynonyms: ["zone", "grid zone"],
    matches: utmPart("utmzone"),
  },
  {
    field: "utmEastingM",
    label: "UTM easting",
    units: [],
    matches: utmPart("easting|eastings|utme|utmx|utmeast|xutm"),
  },
  {
    field: "utmNorthingM",
    label: "UTM northing",
    units: [],
    matches: utmPart("northing|northings|utmn|utmy|utmnorth|yutm"),
  },
  {
    field: "datum",
    label: "Datum",
    units: [],
    isText: true,
    matches: (header) =>
      /^((horizontal|geodetic|map|coordinate)datum|nad(indicator)?|(nad(27|83)(or)?(nad)?(27|83))|crs|epsg)$/.test(
        squash(header),
      ),
  },
];
