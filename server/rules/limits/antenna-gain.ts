// Not an FCC rule. The power into an antenna is its EIRP less its peak gain, so too high a gain hides power from every
// off-axis figure.
import { SPEED_OF_LIGHT_M_MHZ } from "../../radio/antenna/envelopes.js";
import { toDb } from "../../radio/decibels.js";
import { mayUseBand, missingForBand, onlyReceives } from "../../radio/inputs.js";
import { bandOf, EVERY_BAND } from "../../radio/spectrum/index.js";
import { asksFor, need } from "../../study/needs.js";
import { decimal, round } from "../../study/text.js";
import type { Antenna, Finding, Station } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { assumedFor, exceeds, unknown } from "../findings.js";
import type { Rule } from "../rule.js";

/** A measured pattern's peak may differ from the rated gain by this much. */
const PEAK_TOLERANCE_DB = 1;
const HIDDEN_POWER = "Too high a gain makes every off-axis figure too low.";

/** Undefined unless the pattern is a table in dBi that starts on axis. */
function tablePeakDbi({ pattern }: Antenna): number | undefined {
  const isOnAxis = typeof pattern === "object" && "gainDbi" in pattern && pattern.offAxisDeg[0] === 0;
  return isOnAxis ? pattern.gainDbi.reduce((a, b) => Math.max(a, b)) : undefined;
}

/** Undefined where there is nothing to hold the gain against. */
export function judgeGain(station: Station): Finding | undefined {
  if (onlyReceives(station)) return undefined;
  const heading = { rule: "No FCC rule", check: "antenna-gain", station: station.id };
  const { antenna = {}, emissions = [] } = station;
  const { diameterM, gainDbi } = antenna;
  const inDoubt = (message: string, todo: string): Finding => ({
    ...heading,
    status: "unknown",
    message,
    todo,
    needs: [need("antenna.gainDbi")],
  });
  const peakDbi = tablePeakDbi(antenna);
  if (gainDbi !== undefined && peakDbi !== undefined && gainDbi > peakDbi + PEAK_TOLERANCE_DB) {
    return inDoubt(
      `The peak gain is ${gainDbi} dBi, but its pattern reaches only ${decimal(peakDbi)} dBi. ${HIDDEN_POWER}`,
      "Correct the antenna's peak gain or its pattern.",
    );
  }
  if (diameterM === undefined) return undefined;
  if (gainDbi === undefined) return unknown(heading, [need("antenna.gainDbi")]);
  const topMhz = Math.min(...emissions.map(({ highMhz = Infinity }) => highMhz));
  if (topMhz === Infinity) return unknown(heading, missingForBand(station, EVERY_BAND));

  // A perfect aperture has a gain of (πD/λ)².
  const mostDbi = 2 * toDb((Math.PI * diameterM * topMhz) / SPEED_OF_LIGHT_M_MHZ);
  const figures = { value: gainDbi, limit: round(mostDbi, 4), unit: "dBi" };
  const most = `the ${decimal(mostDbi)} dBi that a perfect ${diameterM} m dish has at ${topMhz} MHz`;
  if (!exceeds(gainDbi, mostDbi))
    return { ...heading, ...figures, status: "pass", message: `The peak gain of ${gainDbi} dBi is within ${most}.` };
  const advice = "Correct the antenna's peak gain or its diameter, or give each band a station of its own.";
  return {
    ...inDoubt(`The peak gain of ${gainDbi} dBi is over ${most}. ${HIDDEN_POWER}`, advice),
    ...figures,
    fields: [need("antenna.diameterM")],
  };
}

/** An authorized station's gain is reported only where it is in doubt, and its power could add to the applicant's. */
function doubtsAboutOthers({ study, applicants }: RuleContext): Finding[] {
  const bands = applicants
    .flatMap(({ station }) => station.emissions ?? [])
    .flatMap((each) => (bandOf(each) ? [bandOf(each)!] : []));
  return study.stations
    .filter((station) => station.role === "authorized" && station.antenna?.gainDbi !== undefined)
    .flatMap((station) => {
      const finding = judgeGain(station);
      const isInDoubt =
        finding?.needs?.some((each) => asksFor(each, "antenna.gainDbi")) &&
        bands.some((band) => mayUseBand(station, band));
      return isInDoubt ? finding! : [];
    });
}

export const antennaGain: Rule = {
  checks: { "antenna-gain": { title: "Gain for the dish’s size", mayHideLetters: true } },
  readings: {
    "antenna-gain":
      "This is an engineering check that the peak gain is at most (πD/λ)², at the top of each emission, and at most 1 dB over the peak of its pattern table. Too high a gain would lower every off-axis figure.",
  },
  findings: (context) => [
    ...context.applicants.flatMap(({ station }) => judgeGain(station) ?? []),
    ...doubtsAboutOthers(context),
  ],
  assumptions: ({ applicants }) =>
    assumedFor(
      applicants
        .map(({ station }) => station)
        .filter(({ antenna }) => antenna?.gainDbi !== undefined && antenna.diameterM === undefined),
      "The dish is large enough for its peak gain",
    ),
};
