// Parts that many findings share.
import type { Place } from "../geo/geodesy.js";
import { SMOOTHING_DEG } from "../radio/antenna/smoothing.js";
import { AT_LIMIT } from "../radio/decibels.js";
import { mayUseBand, missingForBand, usesBand } from "../radio/inputs.js";
import type { Transmitter } from "../radio/site.js";
import { isUncounted } from "../radio/spectrum/carriers.js";
import { bandOf, bandsOverlap, type Band } from "../radio/spectrum/index.js";
import { howToSupply, need, within, type NeedKey } from "../study/needs.js";
import {
  decimal,
  exact,
  fixed,
  gigahertz,
  listInWords,
  quoted,
  quotedList,
  round,
  sentences,
  showMarginDb,
} from "../study/text.js";
import type { Antenna, Emission, Finding, Need, Station, Term } from "../study/types.js";

/** What a finding is about. */
export type Heading = Pick<Finding, "rule" | "check" | "station" | "subject" | "band">;

export const pointOf = ({ lonDeg, latDeg }: Place): [number, number] => [round(lonDeg, 7), round(latDeg, 7)];
export const roundBand = ([lowMhz, highMhz]: Band): Band => [round(lowMhz, 6), round(highMhz, 6)];
export const showBand = (band: Band): string => gigahertz(band);
export const showBands = (bands: readonly Band[]): string => listInWords([...new Set(bands.map(showBand))], 12);
export const term = (name: string, value: number, unit: string): Term => ({ name, value: round(value, 4), unit });

/** "Shall not exceed" passes at equality. */
export const exceeds = (value: number, limit: number): boolean => value > limit + AT_LIMIT;

export function figures(
  value: number,
  limit: number,
  unit: string,
): Pick<Finding, "value" | "limit" | "unit" | "marginDb"> {
  return { value: round(value, 4), limit: round(limit, 4), unit, marginDb: round(limit - value, 4) };
}

export const notApplicable = (heading: Heading, message: string): Finding => ({
  ...heading,
  status: "not-applicable",
  message,
});

export function unknown(heading: Heading, needs: Need[]): Finding {
  return { ...heading, status: "unknown", message: "This cannot be checked yet.", todo: howToSupply(needs), needs };
}

export const ONLY_RECEIVES = "The station only receives.";

export const notInBand = (heading: Heading, band: Band): Finding =>
  notApplicable(heading, `The station does not transmit in ${showBand(band)}.`);

/** The finding for a station that is not known to use a band. Undefined if it does use it. */
export function unlessInBand(heading: Heading, station: Station, band: Band): Finding | undefined {
  if (usesBand(station, band)) return undefined;
  return mayUseBand(station, band) ? unknown(heading, missingForBand(station, band)) : notInBand(heading, band);
}

/** The status, figures and words for a power against a limit that it "shall not exceed". */
export function againstLimit(lead: string, value: number, limit: number, unit: string): Omit<Finding, keyof Heading> {
  const isOver = exceeds(value, limit);
  const reduceDb = isOver ? Math.max(1, Math.ceil(100 * (value - limit) - 1e-6)) / 100 : undefined;
  return {
    status: isOver ? "fail" : "pass",
    message: `${lead}, ${showMarginDb(value - limit)} ${isOver ? "over" : "under"} the limit of ${exact(round(limit, 2))} ${unit}.`,
    todo: reduceDb === undefined ? undefined : `Cut the power by ${fixed(reduceDb)} dB.`,
    ...figures(value, limit, unit),
    reduceDb,
  };
}

/** A result from part of the inputs can show a breach, but never compliance. */
export function withMissing(finding: Finding, needs: Need[]): Finding {
  if (needs.length === 0) return finding;
  const todo = howToSupply(needs);
  if (finding.status !== "pass" && finding.status !== "not-applicable") {
    const message = `${finding.message} Some inputs are missing, so this counts only what is known.`;
    return { ...finding, needs, message, todo: sentences(finding.todo, todo) };
  }
  const soFar = finding.value === undefined ? "" : " The figure counts only what is known.";
  const message = `This cannot be settled yet.${soFar}`;
  // The fields went with the to-do that this one replaces.
  return { ...finding, status: "unknown", marginDb: undefined, needs, message, todo, fields: undefined };
}

/** The emissions at their least: one carrier wherever the number is not given. */
export const withOneCarrier = (emissions: readonly Emission[] = []): Emission[] =>
  emissions.map((emission) => (isUncounted(emission) ? { ...emission, carrierCount: 1 } : emission));

/** The keys that would say how full a band is. */
export const missingCounts = (emissions: readonly Emission[] = [], band: Band, list = "emissions"): Need[] =>
  emissions.flatMap((emission, i) =>
    isUncounted(emission) && bandsOverlap(bandOf(emission)!, band)
      ? within(`${list}[${i}]`, [need("carrierCount")])
      : [],
  );

/** A total that is over its limit with the band full is no breach, if one carrier alone would pass. */
export function unlessOneCarrierPasses(full: Finding, needs: Need[], judgeOne: () => Finding): Finding {
  if (needs.length === 0 || full.status === "pass" || full.status === "unknown") return full;
  const one = judgeOne();
  if (one.status === full.status) return full;
  return {
    ...full,
    status: "unknown",
    marginDb: undefined,
    reduceDb: undefined,
    needs: [...needs, ...(full.needs ?? [])],
    message:
      `The result depends on the number of carriers: one gives ${decimal(one.value!)} ${one.unit} and a full band` +
      ` ${decimal(full.value!)}, against a limit of ${exact(full.limit!)}.`,
    todo: howToSupply([...needs, ...(full.needs ?? [])]),
  };
}

/** What is assumed of some stations or satellites. The sentence has no period, since their ids may follow it. */
export interface Assumed {
  assumption: string;
  ids: string[];
}

export type Assumption = string | Assumed;

export const assumedFor = (stations: readonly { id: string }[], assumption: string): Assumption[] =>
  stations.length > 0 ? [{ assumption, ids: stations.map(({ id }) => id) }] : [];

export const assumesOneAntenna = (stations: readonly Station[]): Assumption[] =>
  assumedFor(
    stations.filter(({ antenna }) => antenna?.count === undefined),
    "Only one antenna of each station transmits on a frequency at once",
  );

/** The assumptions behind some transmitters' gains. */
export function gainNotes(transmitters: readonly Transmitter[]): string[] {
  const stations = [...new Set(transmitters.map(({ site }) => site.station))];
  // For a proposed station, these two are among the report's assumptions.
  const others = stations.filter(({ role }) => role === "authorized");
  const onEnvelope = others.filter(({ antenna }) => typeof antenna?.pattern === "string").map(({ id }) => id);
  const anywhere = others.filter(({ pointing }) => pointing?.minElevationDeg !== undefined).map(({ id }) => id);
  const notes: string[] = [];
  if (onEnvelope.length > 0) {
    notes.push(`The gain of ${quotedList(onEnvelope)} is taken from a reference envelope.`);
  }
  for (const { id, antenna } of stations) {
    if (antenna?.suppression?.length)
      notes.push(`The antenna of ${quoted(id)} is taken to be ${describeSuppression(antenna)}.`);
  }
  if (anywhere.length > 0) notes.push(`The beam of ${quotedList(anywhere)} ${CLEARANCE_ASSUMPTION}`);
  return notes;
}

export const CLEARANCE_ASSUMPTION =
  "is assumed to clear the horizon by 3°, or by its minimum elevation if that is less.";

export const describeSuppression = ({ suppression = [] }: Antenna): string =>
  listInWords(
    suppression.map(({ fromDeg, toDeg, db }) => `${db} dB under its pattern from ${fromDeg}° to ${toDeg}° off axis`),
  );

/** A rule that applies, and rests on a declaration that the study does not make. */
export function undeclared(heading: Heading, key: NeedKey & `declarations.${string}`, duty: string): Finding {
  const declaration = need(key);
  return { ...heading, status: "unknown", message: duty, todo: `Declare ${declaration.words}.`, needs: [declaration] };
}

export const SMOOTHED_NOTE =
  `The contour is smoothed: the measured pattern's nulls are filled in, up to its running maximum over ±${SMOOTHING_DEG}°.` +
  " It holds every point that the exact pattern puts at or over the level.";
