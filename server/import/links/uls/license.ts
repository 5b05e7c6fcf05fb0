// One license's links: one for each path, channel and receiving antenna.
import { decodeText } from "../../../formats/text.js";
import { ASSUMED_AT, type Link } from "../../../study/links.js";
import { withoutGaps } from "../numbers.js";
import { Antennas } from "./antennas.js";
import { channelsOf } from "./channels.js";
import { antennaKey, indexBy, type Row } from "./layout.js";
import { FAULTS, siteAt, type Route } from "./routes.js";
import type { Site } from "./sites.js";
import type { RecordStore } from "./store.js";

export interface License {
  /** Its place in the store. */
  at: number;
  /** What its links' ids begin with. */
  name: string;
  callSign: string;
  sites: Map<number, Site>;
  routes: Route[];
  frequencies: Row<"FR">[];
}

const NO_FREQUENCY = "has no usable frequency in the FCC's file";

/** The FCC writes Latin-1, but a file that was saved again may be UTF-8. */
function words(parts: string[], between: string): string | undefined {
  const text = parts.filter(Boolean).join(between);
  const decoded = /[\x80-\xff]/.test(text) ? decodeText(Buffer.from(text, "latin1")) : text;
  return decoded.replace(/\s{2,}/g, " ") || undefined;
}

function holderOf(entities: Row<"EN">[]): Pick<Link, "licensee" | "address"> {
  // Other entities are contacts, such as the licensee's law firm.
  const entity = entities.find(({ type }) => type.toUpperCase() === "L");
  if (!entity) return {};
  const { name, first, middle, last, street, poBox, city, state, zip } = entity;
  return {
    licensee: words(name ? [name] : [first, middle, last], " "),
    address: words([street, poBox && `PO Box ${poBox}`, city, state, zip], ", "),
  };
}

/** `kept` is some of the license's routes. An id is such as WQAB123-2-6034.15, with -seg2 or -div after it. */
export function* linksOf(store: RecordStore, license: License, kept: Route[]): Generator<Link> {
  const { licensee, address } = holderOf(store.rows(license.at, "EN"));
  const antennas = new Antennas(store.rows(license.at, "AN"), license.routes);
  const frequencies = indexBy(license.frequencies, (row) => antennaKey(row.location, row.antenna));
  const emissions = indexBy(store.rows(license.at, "EM"), (row) => antennaKey(row.location, row.antenna));
  const uses = new Map<string, number>();

  for (const { path, name, hops, fault, spreadKm } of kept) {
    const source = antennaKey(hops[0].txLocation, hops[0].txAntenna);
    const channels = channelsOf(frequencies.get(source), emissions.get(source));
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    const stem = `${license.name}-${name}${use > 1 ? `(${use})` : ""}`;

    for (const [i, hop] of hops.entries()) {
      const [from, to] = [siteAt(license.sites, hop.txLocation), siteAt(license.sites, hop.rxLocation)];
      const [isFromRepeater, isToRepeater] = [i > 0, i < hops.length - 1];
      const tx = antennas.transmitter(hop, path, isFromRepeater);
      const receivers = isToRepeater ? [antennas.repeaterInput(hop, path)] : antennas.receivers(hop, path);
      const segment = hops.length > 1 ? `-seg${i + 1}` : "";
      for (const channel of channels) {
        const unreadable = fault ? FAULTS[fault] : channel.lowMhz === undefined ? NO_FREQUENCY : undefined;
        const assumed = channel.lacksBandwidth ? ["bandwidth"] : [];
        // A repeater sends on no more than the transmitter sent, and passes on no more than it took in.
        if (isFromRepeater) assumed.push(ASSUMED_AT.tx);
        if (isToRepeater) assumed.push(ASSUMED_AT.rx);
        for (const [k, rx] of receivers.entries()) {
          yield withoutGaps({
            id: `${stem}${channel.name && `-${channel.name}`}${segment}${k > 0 ? `-div${k > 1 ? k : ""}` : ""}`,
            licensee,
            callSign: license.callSign || undefined,
            address,
            txLatDeg: from.place?.latDeg,
            txLonDeg: from.place?.lonDeg,
            txHeightM: tx.heightM,
            txGainDbi: tx.gainDbi,
            txGroundElevationM: from.groundM,
            rxLatDeg: to.place?.latDeg,
            rxLonDeg: to.place?.lonDeg,
            rxHeightM: rx.heightM,
            rxGainDbi: rx.gainDbi,
            rxGroundElevationM: to.groundM,
            rxLineLossDb: rx.lineLossDb,
            lowMhz: channel.lowMhz,
            highMhz: channel.highMhz,
            eirpDbw: channel.eirpDbw,
            carrierMhz: channel.carrierMhz,
            assumed: assumed.length > 0 ? assumed : undefined,
            unreadable,
            spreadKm: unreadable ? spreadKm : undefined,
          });
        }
      }
    }
  }
}
