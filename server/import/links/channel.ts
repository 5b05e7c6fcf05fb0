// A row's channel, from its edges, or from its center and its width.
import { tidy } from "../../formats/typed/units.js";
import type { Link } from "../../study/types.js";
import { widestChannelMhz } from "./doubts.js";
import type { LinkNumbers } from "./numbers.js";

type Channel = Pick<Link, "lowMhz" | "highMhz" | "carrierMhz" | "assumed">;

/** `carriersMhz` are the widths of the row's designators. */
export function channelOf(values: LinkNumbers, carriersMhz: number[], warn: (message: string) => void): Channel {
  const { centerMhz, widthMhz, carrierMhz } = values;
  let { lowMhz, highMhz } = values;
  const widthsMhz = [widthMhz, carrierMhz, ...carriersMhz].filter((mhz) => mhz !== undefined);
  if (lowMhz === undefined || highMhz === undefined || lowMhz === highMhz) {
    const knownMhz = centerMhz ?? lowMhz ?? highMhz;
    if (knownMhz === undefined) return {};
    const isCenter = centerMhz !== undefined || lowMhz === highMhz;
    if (isCenter && knownMhz % 1000 === 0) {
      if (widthsMhz.length === 0) {
        warn("a whole number of GHz is taken as the name of a band. Give the channel's own frequency.");
        return {};
      }
      warn("a whole number of GHz is taken as the channel's center. If it names a band, give the channel's own.");
    }
    const spanMhz = widthsMhz.length > 0 ? Math.max(...widthsMhz) : widestChannelMhz(knownMhz);
    const middleMhz = isCenter ? knownMhz : knownMhz + (lowMhz === undefined ? -spanMhz : spanMhz) / 2;
    [lowMhz, highMhz] = [tidy(middleMhz - spanMhz / 2), tidy(middleMhz + spanMhz / 2)];
    if (widthsMhz.length === 0) {
      warn("there is no bandwidth, so the widest channel is assumed, with all the power in any 1 MHz of it.");
      return { lowMhz, highMhz, carrierMhz: 1, assumed: ["bandwidth"] };
    }
  } else if (widthsMhz.length > 0 && highMhz - lowMhz > Math.max(widestChannelMhz(highMhz), ...widthsMhz) + 1e-6) {
    warn("the low and high frequencies are taken as a band's edges. If they are a hop's two ways, give each a row.");
  }
  const narrowestMhz = Math.min(...widthsMhz);
  return narrowestMhz < highMhz - lowMhz - 1e-6 ? { lowMhz, highMhz, carrierMhz: narrowestMhz } : { lowMhz, highMhz };
}
