// A row's channel, from its edges, or from its center and its width.
import { tidy } from "../../formats/typed/units.js";
import type { Link } from "../../study/types.js";
import type { LinkNumbers } from "./numbers.js";

type Channel = Pick<Link, "lowMhz" | "highMhz" | "carrierMhz" | "assumed">;

/** The widest channel that 47 CFR 101.109(c) allows, rounded up over broad ranges of frequency. */
export function widestChannelMhz(frequencyMhz: number): number {
  if (frequencyMhz < 10_000) return 60;
  if (frequencyMhz < 17_000) return 80;
  return frequencyMhz < 27_000 ? 220 : 5000;
}

/** `carriersMhz` are the widths of the row's designators. */
export function channelOf(values: LinkNumbers, carriersMhz: number[], warn: (message: string) => void): Channel {
  const { centerMhz, widthMhz, carrierMhz } = values;
  let { lowMhz, highMhz } = values;
  const widthsMhz = [widthMhz, carrierMhz, ...carriersMhz].filter((mhz) => mhz !== undefined);
  if (lowMhz === undefined || highMhz === undefined || lowMhz === highMhz) {
    const knownMhz = centerMhz ?? lowMhz ?? highMhz;
    if (knownMhz === undefined) return {};
    const spanMhz = widthsMhz.length > 0 ? Math.max(...widthsMhz) : widestChannelMhz(knownMhz);
    const isCenter = centerMhz !== undefined || lowMhz === highMhz;
    const middleMhz = isCenter ? knownMhz : knownMhz + (lowMhz === undefined ? -spanMhz : spanMhz) / 2;
    [lowMhz, highMhz] = [tidy(middleMhz - spanMhz / 2), tidy(middleMhz + spanMhz / 2)];
    if (widthsMhz.length === 0) {
      warn("there is no bandwidth, so the widest channel is assumed, with all the power in any 1 MHz of it.");
      return { lowMhz, highMhz, carrierMhz: 1, assumed: ["bandwidth"] };
    }
  } else if (widthsMhz.length === 0 && highMhz - lowMhz > widestChannelMhz(highMhz) + 1e-6) {
    warn(
      "the range is wider than one channel, and the EIRP is spread over all of it. If it is a band, add the bandwidth.",
    );
  }
  const narrowestMhz = Math.min(...widthsMhz);
  return narrowestMhz < highMhz - lowMhz - 1e-6 ? { lowMhz, highMhz, carrierMhz: narrowestMhz } : { lowMhz, highMhz };
}
