// Cells that hold one of a few words, in the ways that people write them.
import { ValueError } from "../../study/errors.js";
import type { Emission, EnvelopeName, Station } from "../../study/types.js";
import { orList } from "../../formats/typed/units.js";

function choice<T extends string>(spellings: Record<T, RegExp>): (text: string) => T {
  const words = Object.keys(spellings) as T[];
  return (text) => {
    const plain = text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^a-z\d]/g, "");
    const word = words.find((each) => spellings[each].test(plain));
    if (!word) throw new ValueError(`must be ${orList(words)}`);
    return word;
  };
}

export const parseRole = choice<Station["role"]>({
  proposed: /^(p|proposed|new|planned|applicant)$/,
  authorized: /^(a|authori[sz]ed|existing|licen[sc]ed|granted|incumbent|grandfathered)$/,
});

export const parseKind = choice<NonNullable<Station["kind"]>>({
  fixed: /^(fixed(earthstation)?|fes|fss|gateway|hub|teleport|vsat|feeder(link)?)$/,
  esv: /^(esv|(earthstationon)?vessel|ship|maritime)$/,
  vmes: /^(vmes|vehicle(mounted(earthstation)?)?)$/,
});

export const parsePattern = choice<EnvelopeName>({
  "fcc-25.209": /^(fcc|(fcc|47cfr)?(part|section)?25209)$/,
  "itu-s465": /^(rec)?(itur?)?(rec)?s?465\d?$/,
  "itu-s580": /^(rec)?(itur?)?(rec)?s?580\d?$/,
});

export const parseMode = choice({
  transmit: /^(t|tx|xmit|transmit(ter|ting|only)?|up(link)?|earthtospace)$/,
  receive: /^(r|rx|ro|rcv|receiv(e|er|ing)(only)?|down(link)?|spacetoearth)$/,
  both: /^(both|tr|rt|txrx|rxtx|transmit(and)?receive)$/,
});

export type Polarization = NonNullable<Emission["polarization"]>;

const POLARIZATIONS: [RegExp, Polarization[]][] = [
  [/^(h|hor(iz(ontal)?)?|hlp)$/, ["H"]],
  [/^(v|ver(t(ical)?)?|vlp)$/, ["V"]],
  [/^(l|lh|lh?cp?|left)$/, ["L"]],
  [/^(r|rh|rh?cp?|right)$/, ["R"]],
  [/^(hv|vh)$/, ["H", "V"]],
  [/^(lr|rl)$/, ["L", "R"]],
];

/** "Linear" or "circular" with no sense is taken as both senses, which never understates the power. */
export function parsePolarizations(text: string): { senses: Polarization[]; isAssumed: boolean } {
  const words: string[] =
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const error = new ValueError('must be H, V, L or R, or several of them, such as "H,V"');
  const named = words
    .filter((word) => !/^(and|or|hand(ed)?|linear|circular|dual|both|pol(ari[sz](ation|ed))?)$/.test(word))
    .flatMap((word) => {
      const found = POLARIZATIONS.find(([spellings]) => spellings.test(word));
      if (!found) throw error;
      return found[1];
    });
  if (named.length > 0) return { senses: [...new Set(named)], isAssumed: false };
  if (words.includes("circular") && !words.includes("linear")) return { senses: ["L", "R"], isAssumed: true };
  if (words.some((word) => /^(linear|dual|both)$/.test(word))) return { senses: ["H", "V"], isAssumed: true };
  throw error;
}
