// The fields of a station file, and the headers that mean them.
import type { Table } from "../../formats/tables/table.js";
import { wordsOf, type FieldSpec } from "../columns.js";
import { POSITION_FIELDS } from "../position/fields.js";
import { NUMERIC_FIELDS, type NumericField } from "./numeric-fields.js";
import { ANGLE, DENSITY, FREQUENCY, LENGTH, POWER, type Quantity } from "./units.js";

/** The longest run of a header's words that is a unit. */
function unitIn(header: string, quantity: Quantity): string | undefined {
  // Tokens as typed come first: only they keep the capital that tells mW from MW.
  for (const tokens of [header.slice(0, 200).split(/[\s_()[\],/]+/), wordsOf(header)]) {
    // A unit that is stated twice, as in "Height (m) (m)", is not millimeters.
    const words = tokens.filter((word, i) => word.toLowerCase() !== tokens[i - 1]?.toLowerCase());
    for (let length = Math.min(6, words.length); length > 0; length--) {
      for (let end = words.length; end >= length; end--) {
        const text = words.slice(end - length, end).join("");
        const isPreposition = /^in$/i.test(text) && words.slice(end).some(Boolean);
        const unit = isPreposition ? undefined : quantity.unitOf(text);
        if (unit) return unit;
      }
    }
  }
  return undefined;
}

const PER_BANDWIDTH = /(?:\/|(?<![a-z])per)[\s_]*(\d*[\s_]*[kmg]?hz)/i;

/** The power and its bandwidth may stand apart, as in "EIRP per 4 kHz (dBW)". */
function densityUnitIn(header: string): string | undefined {
  const width = PER_BANDWIDTH.exec(header)?.[1];
  return (width && DENSITY.unitOf(`${unitIn(header, POWER)}/${width}`)) || unitIn(header, DENSITY);
}

const UNIT_WORDS =
  /(?<![a-z])(db[wmid]?|\d* ?[kmg]?hz|[km]?w|watts?|[ckm]?m|met(er|re)s?|ft|f(ee|oo)t|inch(es)?)(?![a-z])/gi;
const FILLER = /^(the|of|in|per|at|for|deg(rees?|s)?|m|ft|[kmg]?hz|peak|earth|es|value)$/;

/** A header's words, run together, without units, filler or a Schedule B item number such as "E49.". */
function nameOf(header: string): string {
  const bare = header
    .slice(0, 200)
    .replace(/^E\d\d(\/\d\d)*\b/, "")
    .replace(UNIT_WORDS, " ");
  return wordsOf(bare)
    .filter((word) => !FILLER.test(word))
    .join("");
}

/** The name with and without what it has in brackets, and without a leading word that adds nothing. */
function namesOf(header: string): string[] {
  const names = [nameOf(header), nameOf(header.replace(/\(.*?\)|\[.*?\]/g, " "))];
  return names.flatMap((name) => [
    name,
    name.replace(/^(max(imum)?(?!(imum)?freq)|antenna|ant|station|site|tx|transmit|uplink|onaxis|clearsky)+/, ""),
  ]);
}

/** The columns of a receive band, each with the emission's column that it is read like. */
export const RECEIVE_FIELDS: Record<string, "rangeMhz" | "lowMhz" | "highMhz"> = {
  receiveRangeMhz: "rangeMhz",
  receiveLowMhz: "lowMhz",
  receiveHighMhz: "highMhz",
};

/** `weak` matches only where no other column means the field. */
function spec(field: string, label: string, sure: RegExp, weak?: RegExp): FieldSpec {
  const quantity =
    field === "rangeMhz" || Object.hasOwn(RECEIVE_FIELDS, field)
      ? FREQUENCY
      : NUMERIC_FIELDS[field as NumericField]?.quantity;
  const test = (header: string, pattern?: RegExp) => namesOf(header).some((name) => pattern?.test(name));
  return {
    field,
    label,
    units: quantity?.units ?? [],
    matches: (header) => (test(header, sure) ? 2 : test(header, weak) ? 1 : 0),
    unitIn: (text) => (quantity === DENSITY ? densityUnitIn(text) : quantity && unitIn(text, quantity)),
  };
}

function orbitSpec(field: string, label: string, sure: RegExp, weak?: RegExp): FieldSpec {
  const side = /(?:[([°º]|\bdeg(?:rees?)?|^)[\s_]*(e|w)(?:ast|est)?(?:[)\]]|$)|[\s_](e|w)$/i;
  return {
    ...spec(field, label, sure, weak),
    units: ["E", "W"],
    unitIn: (text) => side.exec(text)?.slice(1).join("").toUpperCase(),
  };
}

const density = spec(
  "eirpDensityDbwMhz",
  "EIRP density",
  /^(carrier)?((eirp|erip)(power)?(spectral)?(density|psd|sd|d)|(spectral)?density)(carrier)?$/,
);
const isPerBandwidth = (header: string): boolean =>
  (PER_BANDWIDTH.test(header) || densityUnitIn(header) !== undefined) &&
  namesOf(header).some((name) => /^(carrier)?eirp(carrier)?$/.test(name));

const COUNT = "(count|quantity|qty)";
const countOf = (things: string): string => `(total)?(${COUNT}|number|num|no|n)(${things})s|(${things})s?${COUNT}`;

function receiveSpec(field: string, label: string): FieldSpec {
  const matches = (header: string) => {
    const rest = header.replace(/receive[dr]?|down-?link|rx/i, " ");
    return rest !== header && STATION_SPECS.find((each) => each.field === RECEIVE_FIELDS[field])!.matches!(rest);
  };
  return { ...spec(field, label, /$^/), matches };
}

const RECEIVE_SPECS = [
  receiveSpec("receiveRangeMhz", "Receive band"),
  receiveSpec("receiveLowMhz", "Receive band, low edge"),
  receiveSpec("receiveHighMhz", "Receive band, high edge"),
];

export const STATION_SPECS: FieldSpec[] = [
  spec("id", "Id", /^(station|site)?(id|identifier)$/, /^(station|site)(code|number|no)$/),
  spec("callSign", "Call sign", /^(fcc)?callsign$/, /^call$/),
  spec("name", "Name", /^(station|site|facility)?name$/, /^(station|site|facility)$/),
  spec("licensee", "Licensee", /^licensee(name)?$/, /^(operator|owner|applicant|company)(name)?$/),
  // It outranks the station's own id, which it would match without its first word.
  {
    ...spec("antennaId", "Antenna id", /^antennaid$/),
    matches: (header) => (/^ant(enna)?(id|number|no)$/.test(nameOf(header)) ? 2.5 : 0),
  },
  spec("role", "Role", /^role$|^proposed(or)?(authori[sz]ed|existing)$/),
  spec("kind", "Kind", /^kind$|^station(type|class)$/),
  ...POSITION_FIELDS,
  spec(
    "groundElevationM",
    "Ground elevation",
    /^((ground|terrain)(elev(ation)?|height|level|altitude)|site(elev(ation)?|altitude))(a?msl|asl|above(mean)?sealevel)?$|^elev(ation)?(a?msl|asl)$/,
    /^(elev(ation)?|altitude|ground)$/,
  ),
  spec(
    "antennaHeightM",
    "Antenna height",
    /^(height|ht|hgt|centerline(height)?)?(agl|aboveground(level)?)$|^ant(enna)?(height|ht)$|^centerline(height)?$/,
    /^(height|ht)$/,
  ),
  spec(
    "antennaCount",
    "Antenna count",
    new RegExp(`^(quantity|qty|${countOf("antenna|ant|dishe?|unit|terminal|remote")})$`),
  ),
  spec("diameterM", "Diameter", /^(dish|reflector)?(diameter|diam?)$|^(antenna|dish)size$/, /^(size|dish|aperture)$/),
  spec("gainDbi", "Gain", /^(mainbeam)?gain(tx|transmit(and)?(or)?(receive)?)?$/),
  spec("pattern", "Pattern", /^(reference|radiation|sidelobe|gain)?(pattern|envelope)(name)?$/),
  orbitSpec(
    "satelliteLonDeg",
    "Satellite longitude",
    /^(sat(ellite)?|orbit(al)?|gso)(lon(g(itude)?)?|slot|position|location)(e|east|west)?$/,
    /^(sat(ellite)?|slot)$/,
  ),
  orbitSpec("arc", "Satellite arc", /^(range)?(sat(ellite)?|orbital|gso)?arc(range)?(e|eastwest)?(limits?)?$/),
  ...(["West", "East"] as const).map((side) =>
    orbitSpec(
      `arc${side}Deg`,
      `Arc, ${side.toLowerCase()} end`,
      new RegExp(`^(range)?(sat(ellite)?)?(arc${side}(ern)?|${side}(ern)?arc)(limit|end|lon(gitude)?)?$`, "i"),
    ),
  ),
  spec("azimuthDeg", "Azimuth", /^(true|beam|pointing)?(azimuth|az|azim)(angle)?$/),
  spec("elevationDeg", "Elevation angle", /^(el|elev|elevation)angle$|^(beam|pointing)elevation$|^el$/),
  spec("minElevationDeg", "Minimum elevation", /^(min(imum)?|lowest)(el|elev|elevation)(angle)?$/),
  spec("mode", "Transmit or receive", /^(tr|txrx|transmitreceive)(mode)?$/, /^mode$/),
  spec(
    "lowMhz",
    "Low frequency",
    /^(freq(uency)?|f|band)?(low(er|est)?|start|min(imum)?|from)(freq(uency)?|(band)?edge)?$/,
  ),
  spec(
    "highMhz",
    "High frequency",
    /^(freq(uency)?|f|band)?(high(er|est)?|upper|stop|end|max(imum)?|to)(freq(uency)?|(band)?edge)?$/,
  ),
  // It outranks a column named "Band", which often holds "Ku" or "Ka".
  spec("rangeMhz", "Frequency range", /^freq(uency)?(bands?|range)?$|^frequencies$/, /^band$/),
  spec("centerMhz", "Center frequency", /^(cent(er|re)|carrier)freq(uency)?$|^fc$/, /^cent(er|re)$/),
  spec("widthMhz", "Bandwidth", /^(bandwidth|bw)$/, /^width$/),
  spec("carrierWidthMhz", "Carrier bandwidth", /^(carrier|occupied|necessary|emission)(bandwidth|bw|width)$/),
  spec("designator", "Emission designator", /^(emissions?)?designat(ors?|ion)$/, /^emissions?(code)?$/),
  spec("eirpDbw", "EIRP", /^eirp$/),
  spec("carrierEirpDbw", "EIRP per carrier", /^(eirp(carrier|cxr)|carriereirp)$/),
  spec("carrierCount", "Carrier count", new RegExp(`^(${countOf("carrier|cxr")})$`)),
  spec("totalEirpDbw", "Total EIRP", /^(total|aggregate)eirp(allcarriers)?$/),
  // "EIRP (dBW/4 kHz)" is a density, whatever its name says.
  { ...density, matches: (header) => (isPerBandwidth(header) ? 2.5 : density.matches!(header)) },
  spec("polarization", "Polarization", /^(pol|polari[sz]ation|polarity)(hvlr)?$/),
  spec(
    "powerControlDb",
    "Power control",
    /^(adaptive|automatic)?(uplink)?(powercontrol|a?ul?pc|atpc)(range|margin|max(imum)?)?$/,
  ),
  ...RECEIVE_SPECS,
];

/** Whether a header names the power that goes into the antenna, which lacks the antenna's gain. */
export function isInputPower(header: string): boolean {
  const name = nameOf(header);
  if (name.includes("control")) return false;
  return /(input|flange|hpa|buc).*(power|density|psd)|(power|density|psd).*(input|flange)|^(tx|transmit(ter)?|output)?(power(spectral)?(density)?|psd)$/.test(
    name,
  );
}

/** For a column that no field took: whether its header still speaks of something that could raise the power. */
export function topicOf(header: string): "powerControl" | "density" | "anotherEmission" | undefined {
  const name = nameOf(header);
  const unnumbered = header.replace(/(?<![a-z\d])(#?[2-9](?! ?[kmg]?hz|\d)|2nd|second)(?![a-z])/i, " ");
  const isOfEmission = (each: FieldSpec) =>
    /Mhz$|irpDbw$/.test(each.field) && !RECEIVE_SPECS.includes(each) && each.matches?.(unnumbered);
  if (unnumbered !== header && STATION_SPECS.some(isOfEmission)) return "anotherEmission";
  if (name.includes("powercontrol") || wordsOf(header).some((word) => /^(a?ul?pc|atpc)$/.test(word)))
    return "powerControl";
  const isOwnEirp = name.includes("eirp") && !/limit|margin|sat|down|horizon|offaxis/.test(name);
  return isOwnEirp && (densityUnitIn(header) || /density|psd/.test(name)) ? "density" : undefined;
}

const BARE_COUNTS = [
  { field: "antennaCount", pattern: /^(total)?(antennas|dishes|units|terminals|remotes|count)(site)?$/ },
  { field: "carrierCount", pattern: /^(total|max(imum)?|simultaneous)?carriers$/ },
];

/** What only the other columns or a header's qualifier can settle, written as the user's map would be. */
export function impliedMap({ headers, rows }: Table): Record<string, string> {
  const has = (pattern: RegExp) => headers.some((header) => namesOf(header).some((name) => pattern.test(name)));
  const entries = headers.flatMap((header, i): [string, string][] => {
    const name = nameOf(header);
    if (RECEIVE_SPECS.some((each) => each.field === header || each.matches!(header))) return [];
    const isReceive = /receive|downlink|^rx|rx$/.test(name) && !/transmit|tx|^mode|mode$/.test(name);
    const isOffAxis = /(eirp|density|gain).*(horizon$|offaxis)/.test(name);
    const isAboveSea = /^(antenna)?height.*(a?msl|asl|sealevel)$/.test(name);
    const isOtherAngle = /^(az|el).*(magnetic|rad(ians?)?)$/.test(name);
    if (isOtherAngle || isReceive || isOffAxis || isAboveSea || isInputPower(header)) return [[`#${i + 1}`, "ignore"]];
    // A vessel or a vehicle that is taken as fixed would escape its rules.
    const isKind =
      /^(type|class|category|service|platform)$/.test(name) &&
      !has(/^kind$|^station(type|class)$/) &&
      rows.some(({ cells }) => /^(esv|vmes|vessel|ship|vehicle)$/i.test(cells[i] ?? ""));
    if (isKind) return [[`#${i + 1}`, "kind"]];
    // Only its cells tell whether a column such as "Units" or "Carriers" is a count.
    const count = BARE_COUNTS.find(({ pattern }) => pattern.test(name))?.field;
    const isCount =
      count &&
      !headers.some((each) => STATION_SPECS.find(({ field }) => field === count)!.matches!(each)) &&
      rows.some(({ cells }) => /^\d+([.,]0+)?$/.test(cells[i] ?? ""));
    if (isCount) return [[`#${i + 1}`, count]];
    const isAngle =
      /^(antenna)?elev(ation)?$/.test(name) &&
      !unitIn(header, LENGTH) &&
      (unitIn(header, ANGLE) !== undefined || has(/^az(imuth)?$/)) &&
      !has(/^(el|elevationangle)$/);
    return isAngle ? [[`#${i + 1}`, "elevationDeg"]] : [];
  });
  return Object.fromEntries(entries);
}
