// The links of one row: its path, the same to a diversity antenna, and both again for a return frequency.
import { tidy } from "../../formats/typed/units.js";
import type { Place } from "../../geo/geodesy.js";
import type { Link, LinkEnd, PatternTable } from "../../study/types.js";
import { channelOf } from "./channel.js";
import { settleDoubts } from "./doubts.js";
import { withoutGaps, type LinkNumbers } from "./numbers.js";

export interface LinkRow {
  /** What all of the row's links share. */
  about: Pick<Link, "id" | "licensee" | "callSign" | "address" | "unreadable">;
  values: LinkNumbers;
  places: Record<LinkEnd, Partial<Place>>;
  patterns: Partial<Record<LinkEnd, PatternTable>>;
  /** The widths of its designators. */
  carriersMhz: number[];
  /** It says so in words, with or without the figures. */
  isTwoWay: boolean;
  hasDiversity: boolean;
  warn: (message: string) => void;
}

/** No feeder loses this much, so an EIRP so far under the power and the gain has the wrong unit. */
const CLASH_DB = 20;

function eirpOf({ values, warn }: LinkRow, from: LinkEnd): number | undefined {
  const [eirpDbw, powerDbw] =
    from === "tx" ? [values.eirpDbw, values.powerDbw] : [values.returnEirpDbw, values.returnPowerDbw];
  if (powerDbw === undefined) return eirpDbw;
  const sumDbw = tidy(powerDbw + (values[`${from}GainDbi`] || NaN) - (values[`${from}LineLossDb`] ?? 0));
  if (Number.isNaN(sumDbw)) return eirpDbw;
  if (eirpDbw === undefined) return sumDbw;
  if (Math.abs(sumDbw - eirpDbw) < CLASH_DB) return eirpDbw;
  warn("the EIRP is far from the power plus the gain. The higher of the two is used: check their units.");
  return Math.max(sumDbw, eirpDbw);
}

function oneWay(row: LinkRow, id: string, from: LinkEnd, to: LinkEnd, frequencies: LinkNumbers): Link[] {
  const { about, values, places, patterns } = row;
  const { lowMhz, highMhz, carrierMhz, assumed } = channelOf(frequencies, row.carriersMhz, row.warn);
  const link: Link = {
    id,
    licensee: about.licensee,
    callSign: about.callSign,
    address: about.address,
    txLatDeg: places[from].latDeg,
    txLonDeg: places[from].lonDeg,
    txHeightM: values[`${from}HeightM`],
    txGainDbi: values[`${from}GainDbi`],
    txGroundElevationM: values[`${from}GroundElevationM`],
    txPattern: patterns[from],
    rxLatDeg: places[to].latDeg,
    rxLonDeg: places[to].lonDeg,
    rxHeightM: values[`${to}HeightM`],
    rxGainDbi: values[`${to}GainDbi`],
    rxGroundElevationM: values[`${to}GroundElevationM`],
    rxPattern: patterns[to],
    rxLineLossDb: values[`${to}LineLossDb`],
    lowMhz,
    highMhz,
    eirpDbw: eirpOf(row, from),
    carrierMhz,
    assumed,
    unreadable: about.unreadable,
  };
  settleDoubts(link, row.warn);
  // Databases write 0 where there is no such antenna.
  const [rxHeightM, rxGainDbi] = [
    values[`${to}DiversityHeightM`] || undefined,
    values[`${to}DiversityGainDbi`] || undefined,
  ];
  if (!rxHeightM && !rxGainDbi && !row.hasDiversity) return [withoutGaps(link)];
  // The main antenna's pattern and feeder are not this one's.
  const diversity = {
    ...link,
    id: `${id} diversity`,
    rxHeightM,
    rxGainDbi,
    rxPattern: undefined,
    rxLineLossDb: undefined,
  };
  return [link, diversity].map(withoutGaps);
}

export function linksOfRow(row: LinkRow): Link[] {
  const { about, values } = row;
  const links = oneWay(row, about.id, "tx", "rx", values);
  const { returnLowMhz: lowMhz, returnHighMhz: highMhz, returnCenterMhz: centerMhz, carrierMhz } = values;
  const hasReturn = [lowMhz, highMhz, centerMhz, values.returnEirpDbw, values.returnPowerDbw].some(
    (it) => it !== undefined,
  );
  // A diversity antenna at the transmitter receives the other way.
  if (!row.isTwoWay && !hasReturn && !values.txDiversityHeightM && !values.txDiversityGainDbi) return links;
  if ((centerMhz ?? lowMhz ?? highMhz) === undefined) row.warn("the link runs both ways, so add its return frequency.");
  const spanMhz = values.highMhz! - values.lowMhz!;
  const widthMhz = values.widthMhz ?? (spanMhz > 0 ? tidy(spanMhz) : undefined);
  return [
    ...links,
    ...oneWay(row, `${about.id} return`, "rx", "tx", { lowMhz, highMhz, centerMhz, widthMhz, carrierMhz }),
  ];
}
