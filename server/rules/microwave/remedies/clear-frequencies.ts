// The frequencies that are clear of links as they stand.
import { carrierWidthMhz, powerOf } from "../../../radio/spectrum/carriers.js";
import { bandOf, bandsOverlap, clipBand, SAME_MHZ, type Band } from "../../../radio/spectrum/index.js";
import { allOf, exact, megahertz, round, sentences } from "../../../study/text.js";
import type { Emission, Station } from "../../../study/types.js";
import { cutTo } from "../../changes.js";
import { onPad, type Change, type Proposal, type Trials } from "../../remedies.js";
import { clearBands } from "../clear-bands.js";
import { FROM_LINK, INTO_LINK, LINK_CHECKS, type LinkCheck } from "../ends.js";

const VERBS = { [INTO_LINK]: "send", [FROM_LINK]: "receive" };

const widthMhz = (...bands: Band[]): number => bands.reduce((sum, [lowMhz, highMhz]) => sum + highMhz - lowMhz, 0);

const partsIn = (band: Band, clear: Band[]): Band[] =>
  clear.filter((part) => bandsOverlap(part, band)).map((part) => clipBand(band, part));

/** A part too narrow for one carrier is of no use. */
function emissionsIn(emissions: Emission[], clear: Band[]): Emission[] {
  return emissions.flatMap((emission) => {
    if (!powerOf(emission)) return emission;
    const band = bandOf(emission)!;
    const parts = partsIn(band, clear);
    if (widthMhz(...parts) > widthMhz(band) - SAME_MHZ) return emission;
    const fitting = parts.filter((part) => widthMhz(part) + SAME_MHZ >= (carrierWidthMhz(emission) ?? 0));
    return fitting.map((part) => cutTo(emission, part));
  });
}

/** Undefined where it would leave the station nothing to use that way. */
function keptTo(clear: Band[], check: LinkCheck, { emissions = [], receive = [] }: Station): Change | undefined {
  if (check === INTO_LINK) {
    const kept = emissionsIn(emissions, clear);
    return kept.length > 0 ? { emissions: kept } : undefined;
  }
  const kept = receive.flatMap(({ lowMhz, highMhz }) => partsIn([lowMhz, highMhz], clear));
  return kept.length > 0 ? { receive: kept.map(([lowMhz, highMhz]) => ({ lowMhz, highMhz })) } : undefined;
}

function oneWay(trials: Trials, check: LinkCheck) {
  const { pad, findings } = trials;
  const clear = clearBands(pad, check, findings);
  const [clearMhz, usedMhz] = [clear, clearBands(pad, check, [])].map((bands) => round(widthMhz(...bands), 6));
  if (clearMhz === usedMhz) return [];
  const verb = VERBS[check];
  if (clear.length === 0)
    return { check, clear, words: `No frequency is known to be clear to ${verb} in.`, isUsable: false };
  const users = pad.filter((station) => clearBands([station], check, []).length > 0);
  const isUsable = users.every((station) => keptTo(clear, check, station));
  const words = sentences(
    `Of the ${exact(usedMhz)} MHz in use, ${exact(clearMhz)} MHz is clear to ${verb} in${onPad(trials)}: ${allOf(clear.map(megahertz))}.`,
    !isUsable && "Its carriers, as they are given, do not fit there.",
  );
  return { check, clear, words, isUsable };
}

export function clearFrequencyRemedies(trials: Trials): Proposal[] {
  const ways = LINK_CHECKS.flatMap((check) => oneWay(trials, check));
  if (ways.length === 0) return [];
  const usable = ways.filter(({ isUsable }) => isUsable);
  const change = (station: Station): Change =>
    usable.reduce((all, { check, clear }) => ({ ...all, ...keptTo(clear, check, station) }), {});
  const message = sentences(
    ...ways.map(({ words }) => words),
    usable.length > 0 && "Keep to what is clear. That counts only the listed links, and no guard band.",
  );
  return [
    {
      kind: "clear-frequencies",
      message,
      clearMhz: Object.fromEntries(ways.map(({ check, clear }) => [VERBS[check], clear])),
      change: usable.length > 0 ? change : undefined,
      targets: trials.targets.filter((target) => usable.some(({ check }) => check === target.check)),
    },
  ];
}
