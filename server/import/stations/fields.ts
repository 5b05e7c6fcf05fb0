// The fields of a station file, and the headers that mean them.
import type { Table } from "../../formats/tables/table.js";
import { squash, unitIn, wordsOf, type FieldSpec } from "../headers.js";
import { POSITION_FIELDS } from "../position/fields.js";
import { NUMERIC_FIELDS, type NumericField } from "./numeric-fields.js";
import { ANGLE, DENSITY, FREQUENCY, GAIN, LENGTH, POWER, type Quantity } from "../../formats/typed/units.js";

const PER_BANDWIDTH = /(?:\/|(?<![a-z])per)[\s_]*(\d*[\s_]*[kmg]?hz)/i;

/** The power and its bandwidth may stand apart, as in "EIRP per 4 kHz (dBW)". */
function densityUnitIn(header: string): string | undefined {
  const width = PER_BANDWIDTH.exec(header)?.[1];
  return (width && DENSITY.unitOf(`${unitIn(header, POWER)}/${width}`)) || unitIn(header, DENSITY);
}

const FILLER = /^(the|of|in|per|at|for|peak|nominal|earth|es|value)$/;
const ANGLE_FILLER = /^(deg(rees?|s)?|from|true|north|clockwise|cw|above|horizon(tal)?)$/;
const LEADING =
  /^(max(imum)?(?!(imum)?freq)|antenna|ant|station|site|tx|transmit|uplink|onaxis|clearsky)+|(max(imum)?|tx|transmit|uplink|onaxis|clearsky)$/g;

const unitFor = (header: string, quantity?: Quantity): string | undefined =>
  quantity === DENSITY ? densityUnitIn(header) : quantity && unitIn(header, quantity);

/** A header's words, run together, without its own unit, filler or a Schedule B item number such as "E49.". */
function nameOf(header: string, quantity?: Quantity): string {
  const unit = unitFor(header, quantity);
  const bare = header.replace(/^E\d\d(\/\d\d)*\b/, "");
  // A gain may name the frequency at which it was measured.
  const words = wordsOf(quantity === GAIN ? bare.replace(/[\d._ ]*[gm]hz/i, " ") : bare);
  const isUnit = (text: string) =>
    [unit, ...unit!.split("/")].some(
      (part) => squash(part!) === text || [quantity!, POWER].some((each) => each.unitOf(text) === part),
    );
  for (let length = unit ? 6 : 0; length > 0; length--) {
    for (let at = words.length - length; at >= 0; at--) {
      if (at + length <= words.length && isUnit(words.slice(at, at + length).join(""))) words.splice(at, length);
    }
  }
  return words.filter((word) => !FILLER.test(word) && !(quantity === ANGLE && ANGLE_FILLER.test(word))).join("");
}

/** The name with and without a first or last word that adds nothing. */
const namesOf = (header: string, quantity?: Quantity): string[] =>
  [nameOf(header, quantity)].flatMap((name) => [name, name.replace(LEADING, "")]);

/** What shows that a header speaks of a field. */
const TOPICS: Record<string, RegExp> = {
  groundElevationM: /\b(ground|site|terrain) ?(elev|alt|height)|^(elev|alt).*\b(m|ft|feet|meters|a?msl|asl)\b/,
  antennaHeightM: /\b(height|hgt|ht|center ?line|agl|antenna (elevation|altitude))\b/,
  antennaCount: /\b(number|num|no|count|qty|quantity)\b.*\b(antennas|dishes|terminals)|\b(antenna|dish)\w* (count|qty)/,
  diameterM: /\bdiam/,
  gainDbi: /\bgain\b/,
  widthMhz: /\b(band ?width|(?<!\bd )bw)\b/,
  azimuthDeg: /\baz(im\w*)?\b/,
  lowMhz: /\b(low|high|freq)\w* ?(freq\w* )?([2-9]\b|2nd)|\b(2nd|second) (low|high|freq)/,
  eirpDensityDbwMhz: /\b(eirp|erp|psd)/,
  powerControlDb: /\b(power|pwr) ?(cont|ctr?l)|\b(a?ul?pc|atpc)\b/,
};

/** The columns of a receive band, each with the emission's column that it is read like. */
export const RECEIVE_FIELDS: Record<string, "rangeMhz" | "lowMhz" | "highMhz"> = {
  receiveRangeMhz: "rangeMhz",
  receiveLowMhz: "lowMhz",
  receiveHighMhz: "highMhz",
};

/** `weak` matches only where no other column means the field. */
function spec(field: string, label: string, sure: RegExp, weak?: RegExp): FieldSpec {
  const isRange = field === "rangeMhz" || Object.hasOwn(RECEIVE_FIELDS, field);
  const quantity = isRange ? FREQUENCY : NUMERIC_FIELDS[field as NumericField]?.quantity;
  return {
    field,
    label,
    units: quantity?.units ?? [],
    matches(header) {
      // An antenna's elevation is not the ground's.
      if (field === "groundElevationM" && /^ant/i.test(header)) return 0;
      const names = namesOf(header, quantity);
      return names.some((name) => sure.test(name)) ? 2 : Number(names.some((name) => weak?.test(name)));
    },
    unitIn: (text) => unitFor(text, quantity),
    topic: TOPICS[field],
    isText: !quantity && !field.endsWith("Count"),
    adds: [POWER, DENSITY].includes(quantity) || field === "lowMhz" || field === "rangeMhz",
  };
}

function orbitSpec(field: string, label: string, sure: RegExp, weak?: RegExp): FieldSpec {
  const side = /(?:[([°º]|\bdeg(?:rees?)?|^)[\s_]*(e|w)(?:ast|est)?(?:\.?L\.?)?(?:[)\]]|$)|[\s_](e|w)$/i;
  const plain = spec(field, label, sure, weak);
  const withoutUnit = (text: string) => text.replace(/[°º]|(?<![a-z])deg(rees?|s)?(?![a-z])|\(?\bE\/W\b\)?/gi, " ");
  return {
    ...plain,
    units: ["E", "W"],
    isText: false,
    matches: (header) => plain.matches!(withoutUnit(header)) || plain.matches!(withoutUnit(header.replace(side, " "))),
    unitIn: (text) => side.exec(text)?.slice(1).join("").toUpperCase(),
  };
}

const density = spec(
  "eirpDensityDbwMhz",
  "EIRP density",
  /^(carrier)?((eirp|erip)(power)?(spectral)?(density|psd|sd|d)|(spectral)?density)(carrier)?$/,
);
const isPerBandwidth = (header: string): boolean =>
  densityUnitIn(header) !== undefined &&
  namesOf(header, DENSITY).some((name) => /^(carrier)?eirp(carrier)?$/.test(name));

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
    "antennaAltitudeM",
    "Antenna height above sea level",
    /^(center(line)?(height|elevation)?|ant(enna)?(height|ht|elev(ation)?|altitude)|height|ht)(a?msl|asl|above(mean)?sealevel)$/,
  ),
  spec(
    "groundElevationM",
    "Ground elevation",
    /^((ground|terrain)(elev(ation)?|height|level|altitude)|site(elev(ation)?|altitude|height(?=.)))(a?msl|asl|above(mean)?sealevel)?$|^elev(ation)?(a?msl|asl)$/,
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
  spec("totalEirpDbw", "Total EIRP", /^(total|aggregate)eirp(allcarriers)?$|^eirptotal$/),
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
export const isInputPower = (header: string): boolean =>
  /^(?!.*control)(.*(input|flange|hpa|buc).*(power|density|psd)|.*(power|density|psd).*(input|flange)|(tx|transmit(ter)?|output)?(power(spectral)?(density)?|psd)$)/.test(
    nameOf(header, densityUnitIn(header) ? DENSITY : POWER),
  );

/** Figures that are understood, and that a station has no field for. */
const OTHER_FIGURE =
  /(eirp|density|gain).*(horizon|offaxis|limit|margin)|(satellite|offaxis|horizon).*(eirp|gain)|^(?!.*(transmit|tx|mode)).*(receive|downlink|rx)/;

const BARE_COUNTS = [
  { field: "antennaCount", pattern: /^(total)?(antennas|dishes|units|terminals|remotes|count)(site)?$/ },
  { field: "carrierCount", pattern: /^(total|max(imum)?|simultaneous)?carriers$/ },
];

/** What only the other columns or a header's qualifier can settle, written as the user's map would be. */
export function impliedMap({ headers, rows }: Table): [column: string, field: string][] {
  const has = (pattern: RegExp) => headers.some((header) => namesOf(header, ANGLE).some((name) => pattern.test(name)));
  return headers.flatMap((header, i): [string, string][] => {
    const name = nameOf(header);
    if (RECEIVE_SPECS.some((each) => each.field === header || each.matches!(header))) return [];
    if (OTHER_FIGURE.test(name) || isInputPower(header)) return [[`#${i + 1}`, "ignore"]];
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
      /^(antenna)?elev(ation)?$/.test(nameOf(header, ANGLE)) &&
      !unitIn(header, LENGTH) &&
      (unitIn(header, ANGLE) !== undefined || has(/^az(imuth)?$/)) &&
      !has(/^(el|elevationangle)$/);
    return isAngle ? [[`#${i + 1}`, "elevationDeg"]] : [];
  });
}
