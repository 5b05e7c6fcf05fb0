// A transmitting antenna's channels, from its frequency (FR) and emission (EM) records.
import { UNMODULATED_MHZ } from "../../../radio/spectrum/carriers.js";
import { readDesignator } from "../../../radio/spectrum/designator.js";
import { round } from "../../../study/text.js";
import { widestChannelMhz } from "../doubts.js";
import { figure, indexBy, plausible, positive, type Row } from "./layout.js";

export interface Channel {
  /** The licensed frequency, as a link's id gives it. */
  name: string;
  lowMhz?: number;
  highMhz?: number;
  eirpDbw?: number;
  carrierMhz?: number;
  lacksBandwidth?: boolean;
}

const NARROWEST_CARRIER_MHZ = 0.0125;
const DBM_OVER_DBW = 30;

const widthsMhz = new Map<string, number | undefined>();

/** Only the first four symbols are read, so that a fault in the class does not lose the bandwidth. */
function widthMhzOf({ designator }: Row<"EM">): number | undefined {
  const width = designator.slice(0, 4);
  if (!widthsMhz.has(width)) {
    const bandwidthHz = readDesignator(`${width}XXX`)?.bandwidthHz;
    if (!bandwidthHz) return undefined;
    widthsMhz.set(width, bandwidthHz / 1e6);
  }
  return widthsMhz.get(width);
}

/** An adaptive radio has a record for each modulation. The channel takes the most power and the widest emission. */
function channelOf(frequencies: Row<"FR">[], emissions: Row<"EM">[]): Channel {
  const mhz = positive(frequencies[0].mhz);
  if (mhz === undefined) return { name: "" };
  let [upperMhz, eirpDbm] = [mhz, -Infinity];
  for (const row of frequencies) {
    upperMhz = Math.max(upperMhz, positive(row.upperMhz) ?? 0);
    eirpDbm = Math.max(eirpDbm, figure(row.eirpDbm) ?? NaN);
  }
  let [widestMhz, narrowestMhz] = [0, Infinity];
  let lacksBandwidth = emissions.length === 0;
  for (const widthMhz of emissions.map(widthMhzOf)) {
    if (widthMhz === undefined) lacksBandwidth = true;
    else [widestMhz, narrowestMhz] = [Math.max(widestMhz, widthMhz), Math.min(narrowestMhz, widthMhz)];
  }
  if (lacksBandwidth) {
    widestMhz = Math.max(widestMhz, widestChannelMhz(mhz));
    narrowestMhz = Math.min(narrowestMhz, NARROWEST_CARRIER_MHZ);
  }
  // A frequency is the channel's center, unless the record has an upper edge too.
  const halfMhz = frequencies.every((row) => Number(row.upperMhz) > mhz) ? 0 : widestMhz / 2;
  const [lowMhz, highMhz] = [round(mhz - halfMhz, 7), round(Math.max(upperMhz, mhz + halfMhz), 7)];
  if (!plausible("lowMhz", lowMhz) || !plausible("highMhz", highMhz)) return { name: String(mhz) };
  return {
    name: String(mhz),
    lowMhz,
    highMhz,
    eirpDbw: plausible("eirpDbw", round(eirpDbm - DBM_OVER_DBW, 4)),
    carrierMhz: narrowestMhz < round(highMhz - lowMhz, 7) ? Math.max(narrowestMhz, UNMODULATED_MHZ) : undefined,
    lacksBandwidth,
  };
}

/** An antenna with no frequency still has one channel, with nothing known of it. */
export function channelsOf(frequencies: Row<"FR">[] = [], emissions: Row<"EM">[] = []): Channel[] {
  if (frequencies.length === 0) return [{ name: "" }];
  const frequenciesAt = indexBy(frequencies, ({ mhz }) => Number(mhz));
  // An emission whose frequency is blank or mistyped is placed by the frequency's number.
  const emissionsAt = indexBy(emissions, ({ mhz, number }) =>
    Number(frequenciesAt.has(Number(mhz)) ? mhz : frequencies.find((row) => number && row.number === number)?.mhz),
  );
  return [...frequenciesAt].map(([mhz, rows]) => channelOf(rows, emissionsAt.get(mhz) ?? []));
}
