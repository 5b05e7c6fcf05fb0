// Which links a station meets: those whose channels overlap what it sends, or what it receives.
import { bandsOverlap, clipBand, type Band } from "../../radio/spectrum/index.js";
import type { Link, Station } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { FROM_LINK, INTO_LINK, LINK_CHECKS, type LinkCheck } from "./ends.js";
import { spreadsOutOfReach } from "./far-links.js";
import type { LinkPath } from "./paths.js";

/** One station and one link, one way. */
export interface Case {
  check: LinkCheck;
  applicant: Applicant;
  link: Link;
  /** From the lowest frequency that they may share to the highest. */
  band: Band;
  /** Undefined where either of them has no position. */
  path?: LinkPath;
}

/** An edge that is not known may be anywhere. */
const rangeOf = ({ lowMhz = 0, highMhz = Infinity }: { lowMhz?: number; highMhz?: number }): Band => [lowMhz, highMhz];

export const stationBands = ({ emissions = [], receive = [] }: Station, check: LinkCheck): Band[] =>
  ({ [INTO_LINK]: emissions, [FROM_LINK]: receive })[check].map(rangeOf);

export function casesOf(applicant: Applicant, links: readonly Link[]): Case[] {
  const cases: Case[] = [];
  for (const check of LINK_CHECKS) {
    const bands = stationBands(applicant.station, check);
    for (const link of links) {
      const channel = rangeOf(link);
      const shared = bands.filter((band) => bandsOverlap(band, channel));
      if (shared.length === 0 || spreadsOutOfReach(link, applicant.site)) continue;
      const span: Band = [Math.min(...shared.map((band) => band[0])), Math.max(...shared.map((band) => band[1]))];
      cases.push({ check, applicant, link, band: clipBand(span, channel) });
    }
  }
  return cases;
}
