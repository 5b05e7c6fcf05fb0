// Which links a station meets: those whose channels overlap what it sends, or what it receives.
import { isPending } from "../../radio/inputs.js";
import { bandsOverlap, clipBand, EVERY_BAND, type Band } from "../../radio/spectrum/index.js";
import { groupBy } from "../../study/group.js";
import type { Link, Station, Study } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { INTO_LINK, LINK_CHECKS, type LinkCheck } from "./ends.js";
import { spreadsOutOfReach } from "./far-links.js";
import type { LinkPath } from "./paths.js";

/** One station and one link, one way. */
export interface Case {
  check: LinkCheck;
  applicant: Applicant;
  link: Link;
  /** From the lowest frequency that they may share to the highest. One station's cases on a channel have one object. */
  band: Band;
  /** Undefined where either of them has no position. */
  path?: LinkPath;
}

/** An edge that is not known may be anywhere. */
const rangeOf = ({ lowMhz = 0, highMhz = Infinity }: { lowMhz?: number; highMhz?: number }): Band => [lowMhz, highMhz];

/** Bands that are still to come may be anywhere. So may the emissions of a station that is not known to receive. */
export function stationBands(station: Station, check: LinkCheck): Band[] {
  const { emissions = [], receive = [] } = station;
  if (check !== INTO_LINK) return isPending(station, "receive") ? [EVERY_BAND] : receive.map(rangeOf);
  const isUntold = emissions.length === 0 && (receive.length === 0 || station.missing?.includes("emissions"));
  return isUntold ? [EVERY_BAND] : emissions.map(rangeOf);
}

function sharedBand(bands: Band[], channel: Band): Band | undefined {
  const shared = bands.filter((band) => bandsOverlap(band, channel));
  if (shared.length === 0) return undefined;
  return clipBand([Math.min(...shared.map((band) => band[0])), Math.max(...shared.map((band) => band[1]))], channel);
}

export function casesOf(applicant: Applicant, links: readonly Link[]): Case[] {
  const channels = groupBy(links, ({ lowMhz, highMhz }) => `${lowMhz} ${highMhz}`);
  return LINK_CHECKS.flatMap((check) => {
    const bands = stationBands(applicant.station, check);
    return channels.flatMap((onChannel) => {
      const band = sharedBand(bands, rangeOf(onChannel[0]));
      if (!band) return [];
      const inReach = onChannel.filter((link) => !spreadsOutOfReach(link, applicant.site));
      return inReach.map((link): Case => ({ check, applicant, link, band, path: undefined }));
    });
  });
}

/** For work that depends on the station and the channel alone. Thousands of links have only some dozens of channels. */
export function oncePerChannel<T>(work: (each: Case, study: Study) => T): (each: Case, study: Study) => T {
  const known = new WeakMap<Band, T>();
  return (each, study) => {
    if (!known.has(each.band)) known.set(each.band, work(each, study));
    return known.get(each.band)!;
  };
}
