// The fields of a table of links, and the headers that mean them. A header names an end, and then what it gives.
import type { Quantity } from "../../formats/typed/units.js";
import type { LinkEnd } from "../../study/types.js";
import { rankOf, unitIn, wordsOf, type FieldSpec, type Surroundings } from "../headers.js";
import { POSITION_FIELDS } from "../position/fields.js";
import { LINK_NUMBERS, type LinkNumber } from "./numbers.js";

export const ENDS = ["tx", "rx"] as const;
const END_LABELS = { tx: "Transmitter", rx: "Receiver" };

const word = (names: string) => new RegExp(`(?<![a-z\\d])(?:${names})(?![a-z\\d])`, "i");
/** Site A, or site 1, is the one that transmits. */
const END_WORDS = {
  tx: word(
    "tx|xmi?tr?|transmit(?:ter|ting)?|(?:(?:site|station|end) ?)?a(?: end)?|(?:site|station|end) ?1|near end|local",
  ),
  rx: word(
    "rx|rcvr?|receiv(?:er?|ing)|(?:(?:site|station|end) ?)?b(?: end)?|(?:site|station|end) ?2|(?:site|station|end) ?z|far end|remote|return",
  ),
};
/** These name an end only beside a coordinate: "From" and "To" are also a band's edges. */
const PLACE_WORDS = { tx: word("from|start|1"), rx: word("to|end|2") };

interface Header {
  end?: LinkEnd;
  /** The header without the words for its end. */
  rest: string;
}

/** In one case, as in EIRPDBW, nothing parts a unit from its name. */
const partUnit = (header: string): string =>
  header.replace(
    /(?<=eirp|power|gain|height|elevation|loss|low|high|center|freq|frequency|width|carrier)(db[wmi]?|[kmg]hz|m|ft)$/i,
    " $1",
  );

function splitEnd(header: string, words = END_WORDS): Header {
  const spaced = header
    .replaceAll("_", " ")
    // The B of dB is no site.
    .replace(/(?<=[A-Za-z][a-z])(?=[A-Z])/g, " ")
    .replace(/^site ?b (tx|transmit) (?=freq|eirp|(power))/i, (_, __, power) => `Site B ${power ? "output " : ""}`)
    .replace(/^([TR]X)(?=[A-Z])/i, "$1 ")
    .replace(/(?<=lat|lon|long|lng|itude)(?=[12]$)/i, " ");
  const ends = ENDS.filter((end) => words[end].test(spaced));
  if (ends.length !== 1) return { rest: header };
  return { end: ends[0], rest: spaced.replace(new RegExp(words[ends[0]], "gi"), " ").replace(/\(\s*\)|^\W+/g, "") };
}

const FILLER = /^(the|of|in|at|for|peak|nominal|value|site|station|main|primary|ant|antenna|assigned)$/;

/** A header's words, run together, without its unit or filler. */
function nameOf(header: string, quantity?: Quantity): string {
  const words = wordsOf(header);
  const unit = quantity && unitIn(header, quantity);
  const isUnit = (text: string) => text === unit!.toLowerCase() || quantity!.unitOf(text) === unit;
  for (let length = unit ? 3 : 0; length > 0; length--) {
    for (let at = words.length - length; at >= 0; at--) {
      if (at + length <= words.length && isUnit(words.slice(at, at + length).join(""))) words.splice(at, length);
    }
  }
  return words.filter((each) => !FILLER.test(each)).join("");
}

/** Every field asks about the same header in turn. */
let last: (Header & { header: string; names: Map<Quantity | undefined, string> }) | undefined;

function readHeader(header: string, quantity?: Quantity): { end?: LinkEnd; name: string } {
  if (last?.header !== header) last = { header, ...splitEnd(partUnit(header)), names: new Map() };
  if (!last.names.has(quantity)) last.names.set(quantity, nameOf(last.rest, quantity));
  return { end: last.end, name: last.names.get(quantity)! };
}

/** The ends that a header may name. Undefined stands for none. */
type Ends = (LinkEnd | undefined)[];
const SENDER: Ends = ["tx", undefined];

function spec(field: string, label: string, ends: Ends, sure: RegExp, more: Partial<FieldSpec> = {}): FieldSpec {
  const quantity = LINK_NUMBERS[(field === "frequencyMhz" ? "centerMhz" : field) as LinkNumber]?.quantity;
  return {
    field,
    label,
    units: quantity?.units ?? [],
    isText: !quantity,
    unitIn: (text) => quantity && unitIn(partUnit(text), quantity),
    matches(header) {
      const { end, name } = readHeader(header, quantity);
      return ends.includes(end) && sure.test(name);
    },
    ...more,
  };
}

const unless = (pattern: RegExp, each: FieldSpec): FieldSpec => ({
  ...each,
  matches: (header) => !pattern.test(header) && each.matches!(header),
});

export const endField = (end: LinkEnd, field: string): string => end + field[0].toUpperCase() + field.slice(1);

/** The position's own name for a field of this end, such as `latDeg` for `txLatDeg`. */
export const ownField = (end: LinkEnd, field: string): string | undefined =>
  field.startsWith(end) ? field[2].toLowerCase() + field.slice(3) : undefined;

function positionSpec(end: LinkEnd, plain: FieldSpec): FieldSpec {
  const split = (header: string) => [splitEnd(header), splitEnd(header, PLACE_WORDS)].find((each) => each.end);
  const restOf = (header: string) => split(header)?.rest.trim() ?? header;
  const fits = ({ header, previous, nextHeader, samples, fieldsBefore }: Surroundings): boolean => {
    const follows = previous && ownField(end, previous.field);
    const named = split(header)?.end;
    if (named ? named !== end : !follows) return false;
    return plain.fits!({
      header: restOf(header),
      samples,
      nextHeader: restOf(nextHeader),
      previous: follows ? { ...previous, field: follows, header: restOf(previous.header) } : undefined,
      fieldsBefore: fieldsBefore.flatMap((field) => ownField(end, field) ?? []),
    });
  };
  return {
    field: endField(end, plain.field),
    label: `${END_LABELS[end]} ${plain.label.replace(/^L/, "l")}`,
    units: plain.units,
    unitIn: (text) => plain.unitIn?.(restOf(text)),
    matches: (header) => split(header)?.end === end && Math.min(2.5, rankOf(plain, restOf(header))),
    ...(plain.fits && { fits }),
    topic: plain.topic && (plain.field === "latDeg" ? /\b(lat|latitude)\b/ : /\b(lon|long|longitude)\b/),
  };
}

const AGL = "(agl|aboveground(level)?)";
const HEIGHT = `(((height|ht|hgt)(to)?)?(centerline|cl|raat|radiationcenter)(height)?|height|ht|hgt)${AGL}?|${AGL}`;
const DIVERSITY = "((space)?(diversity|div)|sd)";
const GROUND = "((ground|terrain)(elev(ation)?|level|height)?|elev(ation)?)(a?msl|asl|above(mean)?sealevel)?";

function endSpecs(end: LinkEnd): FieldSpec[] {
  const of = (key: string, label: string, sure: string, topic?: RegExp, ends: Ends = [end]) =>
    spec(end + key, `${END_LABELS[end]} ${label}`, ends, new RegExp(`^(${sure})$`), { topic });
  // A diversity antenna with no end named is the receiver's.
  const diverse = (key: string, label: string, name: string) => ({
    ...of(
      key,
      label,
      `${DIVERSITY}(${name})|(${name})${DIVERSITY}`,
      undefined,
      end === "rx" ? [end, undefined] : [end],
    ),
    ...(end === "rx" && {
      topic: /\b(diversity|div|sd|rx ?2|second(ary)?)\b.*\b(height|ht|gain|center ?line)/,
      adds: true,
    }),
  });
  return [
    ...POSITION_FIELDS.filter(({ field }) => field !== "datum").map((plain) => positionSpec(end, plain)),
    of("HeightM", "antenna height", HEIGHT, /\b(height|hgt|ht|center ?line|agl)\b/),
    of("GainDbi", "antenna gain", "gain", /\bgain\b/),
    // An antenna's elevation is not the ground's.
    unless(/ant/i, of("GroundElevationM", "ground elevation", GROUND)),
    of("LineLossDb", "line loss", "(line|feeder|feedline|waveguide|cable)loss(es)?"),
    of("Pattern", "antenna pattern", "(radiation)?pattern(envelope)?|rpe"),
    diverse("DiversityHeightM", "diversity antenna height", HEIGHT),
    diverse("DiversityGainDbi", "diversity antenna gain", "gain"),
  ];
}

const FREQ = "freq(uency)?";
const CENTER = new RegExp(`^((channel)?(cent(er|re)|carrier)${FREQ}|${FREQ}cent(er|re)|fc|cent(er|re))$`);
const [LOW, HIGH] = ["low(er|est)?|start|min(imum)?|from", "high(er|est)?|upper|stop|end|max(imum)?|to"];
/** Any other column of frequencies may hold a second channel. */
const ANY_FREQUENCY = /\bfreq(?!\w* (tol|stab|band$))|\b(f|ch|chan|channel) ?\d+( [mg]hz)?$/;
const edge = (names: string) => new RegExp(`^(${FREQ}|f|band|channel)?(${names})(${FREQ}|(band)?edge)?$`);
const EIRP = /^(atpc)?(max(imum)?)?eirp(max(imum)?)?$/;
const OUTPUT = /^(max(imum)?)?(output)?(power|pwr)(output)?$/;
/** A figure for each MHz is not the link's whole power. */
const whole = (each: FieldSpec): FieldSpec => unless(/hz/i, each);

export const LINK_SPECS: FieldSpec[] = [
  spec("id", "Id", [undefined], /^(link|path|hop)?(id|identifier)$/, {
    weakSynonyms: ["link", "path", "hop", "link name", "path name", "name", "path number", "link number", "path no"],
  }),
  spec("licensee", "Licensee", SENDER, /^licensee(name)?$/, {
    weakSynonyms: ["owner", "operator", "company", "entity name", "company name"],
  }),
  spec("callSign", "Call sign", SENDER, /^(fcc)?call(sign)?$/),
  spec("address", "Licensee's address", [undefined], /^(licensees?|mailing|contact)?address$/),
  ...ENDS.flatMap(endSpecs),
  POSITION_FIELDS.find(({ field }) => field === "datum")!,
  spec("lowMhz", "Low frequency", SENDER, edge(LOW)),
  spec("highMhz", "High frequency", SENDER, edge(HIGH)),
  spec("centerMhz", "Center frequency", SENDER, CENTER, { topic: ANY_FREQUENCY, adds: true }),
  spec("frequencyMhz", "Frequency or range", SENDER, new RegExp(`^(channel)?(${FREQ}(range)?|frequencies)$`)),
  spec("widthMhz", "Bandwidth", SENDER, /^(channel)?(bandwidth|bw|width)$/, { topic: /\b(band ?width|bw)\b/ }),
  spec("carrierMhz", "Carrier bandwidth", SENDER, /^(carrier|occupied|necessary|emission)(bandwidth|bw|width)$/),
  spec("designator", "Emission designator", SENDER, /^(emissions?)?designat(ors?|ion)$|^emissions?(code)?$/),
  whole(spec("eirpDbw", "EIRP", SENDER, EIRP, { topic: /\b(eirp|erp)\b/ })),
  whole(spec("powerDbw", "Transmitter power", SENDER, OUTPUT)),
  spec("returnCenterMhz", "Return frequency", ["rx"], new RegExp(`^${FREQ}$|${CENTER.source}`)),
  spec("returnLowMhz", "Return low frequency", ["rx"], edge(LOW)),
  spec("returnHighMhz", "Return high frequency", ["rx"], edge(HIGH)),
  whole(spec("returnEirpDbw", "Return EIRP", ["rx"], EIRP)),
  // A receiver's "power" is the level that it receives.
  whole(spec("returnPowerDbw", "Return transmitter power", ["rx"], /^output(power|pwr)$/)),
  spec(
    "repeater",
    "Passive repeater",
    [undefined],
    /^passive(repeaters?|reflector|receiver)?(indicator)?$|^(passive)?(repeater|reflector)(lat(itude)?)?$/,
  ),
  spec("pathType", "Path type", [undefined], /^(path|link|hop)type$/),
  spec(
    "twoWay",
    "Two-way",
    [undefined],
    /^((full)?duplex|twoway|2way|bidirectional|(duplex|tr|txrx)(spacing|separation|offset)([mg]hz)?)$/,
  ),
  spec("direction", "Direction", [undefined], /^(link|path)?direction$/),
  spec("diversity", "Space diversity", ["rx", undefined], new RegExp(`^${DIVERSITY}$`)),
  spec("status", "License status", [undefined], /^(licen[sc]e)?status$/),
  spec("expires", "Expiry date", [undefined], /^(licen[sc]e)?(expir(es|y|ation|ed)|exp)(date|on)?$/),
];
