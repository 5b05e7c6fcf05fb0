// What a search for a remedy works with, whether it is a general one or a rule's own.
import { round } from "../study/text.js";
import type { Emission, Finding, Remedy, Station, Study } from "../study/types.js";
import type { RuleContext } from "./context.js";

export type Change = Partial<Station>;
/** One change for every station on trial, or each one's own. */
export type PadChange = Change | ((station: Station) => Change);
export type ChangeAt = (step: number) => PadChange;

/** A remedy that is yet to be confirmed by the full check. */
export type Proposal = Omit<Remedy, "status" | "cures" | "leaves" | "change"> & {
  change?: PadChange;
  targets: Finding[];
};

/** Tries changes to a station, or to its pad, against the findings that they should clear, with the rules' own code. */
export interface Trials {
  readonly context: RuleContext;
  readonly station: Station;
  /** The stations that change together: that one first, and often alone. */
  readonly pad: Station[];
  /** The whole study's, as it stands. */
  readonly findings: Finding[];
  /** The breaches that they have a part in. */
  readonly targets: Finding[];
  /** The targets that a change clears. */
  cleared(change: PadChange, targets: Finding[]): Promise<Finding[]>;
  /** The same for the utmost change of its kind, where a subject counts only if all its targets are cleared. */
  curable(utmost: PadChange): Promise<Finding[]>;
  /** The same for a cut in hundredths of a dB. It tries no deeper a cut than it must. */
  curableByCut(changeAt: ChangeAt): Promise<Finding[]>;
  /** The least cut, in hundredths of a dB, that clears every target. */
  leastCut(changeAt: ChangeAt, targets: Finding[]): Promise<number>;
  /** The whole number nearest `failing` at which every target is clear. At `clearing` they are. */
  bisect(failing: number, clearing: number, changeAt: ChangeAt, targets: Finding[]): Promise<number>;
}

export interface RuleRemedies {
  searches?: ((trials: Trials) => Proposal[] | Promise<Proposal[]>)[];
  /** Whether the rule judges a station together with those beside it, so that a remedy must change them all. */
  joinsPad?(station: Station, study: Study): boolean;
  /** Which of its breaches need no remedy, and a sentence that says why. */
  spared?: { holds(context: RuleContext, station: Station, breach: Finding): boolean; why: string };
  /** Whether a change that clears its findings is still no remedy. */
  rejects?(station: Station, before: readonly Finding[], after: readonly Finding[]): boolean;
}

/** A change to one station, which leaves the rest of its pad as it is. */
export const onlyFor =
  ({ id }: Station, change: Change): PadChange =>
  (station) =>
    station.id === id ? change : {};

/** For a remedy's first sentence. */
export const onPad = ({ pad }: Trials): string => (pad.length > 1 ? " on the whole pad" : "");

/** In hundredths of a dB. What 100 dB does not cure, no cut does. */
export const UTMOST_CUT = 10_000;

export function lowered(emission: Emission, cutDb: number): Emission {
  const keys = (["eirpDbw", "eirpDensityDbwMhz", "carrierEirpDbw"] as const).filter(
    (key) => emission[key] !== undefined,
  );
  return { ...emission, ...Object.fromEntries(keys.map((key) => [key, round(emission[key]! - cutDb, 8)])) };
}
