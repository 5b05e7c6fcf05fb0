// Figures that are in range, but that no link has. Taken at their word, they would put a link out of a station's way.
import { earthCenteredM, type Place } from "../../geo/geodesy.js";
import type { Link } from "../../study/types.js";

/** Longer than any licensed path. */
export const LONGEST_PATH_KM = 300;
export const TOO_LONG = `has its ends over ${LONGEST_PATH_KM} km apart, so one of their positions is wrong`;
export const NOT_FIXED = "is mobile, temporary or serves an area, so its antennas have no fixed place or direction";

export function areTooFarApart(from: Place, to: Place): boolean {
  const [a, b] = [earthCenteredM(from), earthCenteredM(to)];
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) > LONGEST_PATH_KM * 1000;
}

/** The widest channel that 47 CFR 101.109(c) allows, rounded up over broad ranges of frequency. */
export function widestChannelMhz(frequencyMhz: number): number {
  if (frequencyMhz < 10_000) return 60;
  if (frequencyMhz < 17_000) return 80;
  return frequencyMhz < 27_000 ? 220 : 5000;
}

/** Channels may be joined, but a range of more than this many is a band. */
const MOST_JOINED = 3;

/** Databases write 0 where they have no figure. */
const NEVER_ZERO = ["txHeightM", "rxHeightM", "txGainDbi", "rxGainDbi"] as const;
const PLACE_KEYS = [
  ["txLatDeg", "txLonDeg"],
  ["rxLatDeg", "rxLonDeg"],
] as const;

/** Turns each doubtful figure into a gap, so that the link takes its worst case or is unknown. */
export function settleDoubts(link: Link, warn: (message: string) => void): void {
  for (const key of NEVER_ZERO) {
    if (link[key] !== 0) continue;
    delete link[key];
    warn("a height or gain of 0 is taken as not given.");
  }
  const [from, to] = PLACE_KEYS.map(([latKey, lonKey]) => {
    const [latDeg, lonDeg] = [link[latKey], link[lonKey]];
    if (latDeg !== 0 && lonDeg !== 0) return latDeg && lonDeg ? { latDeg, lonDeg } : undefined;
    delete link[latKey];
    delete link[lonKey];
    warn("a coordinate of 0 is taken as not given.");
    return undefined;
  });
  if (from && to && !link.unreadable && areTooFarApart(from, to)) {
    link.unreadable = TOO_LONG;
    warn(`the ends are over ${LONGEST_PATH_KM} km apart, so the link cannot be judged. Check their positions.`);
  }
  const { lowMhz, highMhz, carrierMhz = Infinity } = link;
  if (lowMhz === undefined || highMhz === undefined) return;
  const channels = Math.min(carrierMhz, highMhz - lowMhz - 1e-6) / widestChannelMhz(highMhz);
  if (channels > MOST_JOINED) {
    Object.assign(link, { carrierMhz: 1, assumed: [...(link.assumed ?? []), "bandwidth"] });
    warn("the range is a band, not a channel, so all the power is assumed in any 1 MHz of it. Add the bandwidth.");
  } else if (channels > 1) {
    warn(
      "the range is wider than one channel, and the EIRP is spread over all of it. If it is a band, add the bandwidth.",
    );
  }
}
