// The two ends of a link, and the two ways in which it meets an earth station.
import type { Place } from "../../geo/geodesy.js";
import type { Band } from "../../radio/spectrum/index.js";
import type { Link, LinkEnd, PatternTable } from "../../study/types.js";

export const INTO_LINK = "into-link";
export const FROM_LINK = "from-link";
export type LinkCheck = typeof INTO_LINK | typeof FROM_LINK;
export const LINK_CHECKS: readonly LinkCheck[] = [INTO_LINK, FROM_LINK];

export const isLinkCheck = (check: string): check is LinkCheck => check === INTO_LINK || check === FROM_LINK;

/** The end that the interference reaches, or comes from. */
export const NEAR_END: Record<LinkCheck, LinkEnd> = { [INTO_LINK]: "rx", [FROM_LINK]: "tx" };
export const END_NAMES: Record<LinkEnd, string> = { rx: "receiver", tx: "transmitter" };

export const otherEnd = (end: LinkEnd): LinkEnd => (end === "tx" ? "rx" : "tx");

export interface End {
  place: Place | undefined;
  heightM: number | undefined;
  gainDbi: number | undefined;
  groundElevationM: number | undefined;
  pattern: PatternTable | undefined;
}

const placeAt = (latDeg?: number, lonDeg?: number): Place | undefined =>
  latDeg === undefined || lonDeg === undefined ? undefined : { latDeg, lonDeg };

export const endOf = (link: Link, end: LinkEnd): End =>
  end === "tx"
    ? {
        place: placeAt(link.txLatDeg, link.txLonDeg),
        heightM: link.txHeightM,
        gainDbi: link.txGainDbi,
        groundElevationM: link.txGroundElevationM,
        pattern: link.txPattern,
      }
    : {
        place: placeAt(link.rxLatDeg, link.rxLonDeg),
        heightM: link.rxHeightM,
        gainDbi: link.rxGainDbi,
        groundElevationM: link.rxGroundElevationM,
        pattern: link.rxPattern,
      };

/** Undefined where the link lacks an edge of it. */
export const channelOf = ({ lowMhz, highMhz }: Link): Band | undefined =>
  lowMhz === undefined || highMhz === undefined ? undefined : [lowMhz, highMhz];

/** The end that a case is about, and the other one. */
export const hopOf = ({ link, check }: { link: Link; check: LinkCheck }): { near: End; far: End } => ({
  near: endOf(link, NEAR_END[check]),
  far: endOf(link, otherEnd(NEAR_END[check])),
});
