// Microwave links from the FCC's Universal Licensing System download, l_micro.zip.
import { setImmediate } from "node:timers/promises";
import type { ZipSource } from "../../../formats/zip-stream.js";
import type { Place } from "../../../geo/geodesy.js";
import { InputError } from "../../../study/errors.js";
import { LINK_REACH_KM, type Link, type LinkList } from "../../../study/links.js";
import { ENDED_STATUSES } from "../../licenses/uls.js";
import { openUlsArchive } from "./archive.js";
import { antennaKey, RECORD_TYPES, type Row } from "./layout.js";
import { linksOf, type License } from "./license.js";
import { loneTransmitters, routesOf, type Route } from "./routes.js";
import { reachOf, sitesOf } from "./sites.js";
import { RecordStore } from "./store.js";
import { Tally, type UlsCounts } from "./tally.js";

export { isUlsZip } from "./archive.js";

export interface UlsOptions {
  /** Keeps only what may lie within `radiusKm` of one of these. With none, every active path is kept. */
  around?: Place[];
  radiusKm?: number;
  /** Such as 2026-01-31, for the warnings of age and expiry. */
  today?: string;
  signal?: AbortSignal;
}

export interface UlsLinks extends Pick<LinkList, "keptAround"> {
  /** Made afresh on each pass, so that millions need never be held at once. */
  links: Iterable<Link>;
  counts: UlsCounts;
  fileDate?: string;
  notes: string[];
  warnings: string[];
}

/** A server answers other requests between batches. */
const BATCH_LICENSES = 1000;

const hasEnded = ({ status }: Row<"HD">): boolean => ENDED_STATUSES.includes(status.toUpperCase());
const isoDate = (usDate: string): string => usDate.replace(/^(\d\d)\/(\d\d)\/(\d{4}).*/, "$3-$1-$2");

function licenseAt(store: RecordStore, at: number, name: string, callSign: string): License {
  const sites = sitesOf(store.rows(at, "LO"));
  const frequencies = store.rows(at, "FR");
  const paths = routesOf(store.rows(at, "PA"), store.rows(at, "SG"), sites);
  return { at, name, callSign, sites, frequencies, routes: [...paths, ...loneTransmitters(frequencies, paths, sites)] };
}

function tallyLone(tally: Tally, { name, frequencies }: License, lone: Route[]): void {
  const keys = new Set(lone.map(({ hops }) => antennaKey(hops[0].txLocation, hops[0].txAntenna)));
  for (let i = 0; i < lone.length; i++) tally.lone.add(name);
  const band = tally.loneBandMhz;
  for (const { location, antenna, mhz, upperMhz } of frequencies) {
    if (!keys.has(antennaKey(location, antenna)) || !(Number(mhz) > 0)) continue;
    band[0] = Math.min(band[0], Number(mhz));
    band[1] = Math.max(band[1], Number(mhz), Number(upperMhz) || 0);
  }
}

/** Throws an InputError for any other zip. The caller adds the file's name to it. */
export async function readUlsLinks(source: ZipSource, options: UlsOptions = {}): Promise<UlsLinks> {
  const { radiusKm = LINK_REACH_KM, today = new Date().toISOString().slice(0, 10) } = options;
  const places = options.around?.length ? options.around.map(({ latDeg, lonDeg }) => ({ latDeg, lonDeg })) : undefined;
  const archive = await openUlsArchive(source);
  const store = new RecordStore();
  for (const type of RECORD_TYPES) for (const member of archive.filesOf(type)) await store.read(member, type);

  const reach = reachOf(places, radiusKm);
  const isNear = ({ sites, spreadKm }: Route) => reach(sites, spreadKm);
  const isKept = (route: Route) => (route.path !== undefined || places !== undefined) && isNear(route);
  const tally = new Tally();
  const { counts } = tally;
  /** The licenses that have links, by the names that their ids begin with. */
  const kept = new Map<string, number>();
  const callSignAt = (at: number) => store.rows(at, "HD")[0]?.callSign || (store.rows(at, "PA")[0]?.callSign ?? "");

  for (const [systemId, at] of store.licenses) {
    if (at % BATCH_LICENSES === 0) await setImmediate(undefined, { signal: options.signal });
    const headers = store.rows(at, "HD");
    const header = headers.find((row) => !hasEnded(row));
    if (headers.length > 0 && !header) {
      counts.notActive += store.rows(at, "PA").length;
      continue;
    }
    const callSign = callSignAt(at);
    const name = /^\w+$/.test(callSign) && !kept.has(callSign) ? callSign : `ULS.${systemId}`;
    const license = licenseAt(store, at, name, callSign);
    const near = license.routes.filter(isNear);
    const paths = near.filter(({ path }) => path !== undefined);
    counts.kept += paths.length;
    counts.outOfReach += license.routes.filter(({ path }) => path !== undefined).length - paths.length;
    if (near.length > paths.length) tallyLone(tally, license, near.slice(paths.length));
    const routes = places ? near : paths;
    if (routes.length === 0) continue;

    kept.set(name, at);
    if (header?.status.toUpperCase() !== "A") tally.unsettled.add(name);
    if (header?.expires && isoDate(header.expires) < today) tally.expired.add(name);
    for (const { hops } of routes) if (hops.length > 1) tally.repeated.add(name);
    for (const link of linksOf(store, license, routes)) tally.addLink(link, name);
  }
  counts.paths = counts.kept + counts.notActive + counts.outOfReach;
  if (counts.paths === 0) throw new InputError({ message: "has no microwave paths: its PA.dat is blank" });

  return {
    links: {
      *[Symbol.iterator]() {
        for (const [name, at] of kept) {
          const license = licenseAt(store, at, name, callSignAt(at));
          yield* linksOf(store, license, license.routes.filter(isKept));
        }
      },
    },
    ...(places && { keptAround: { places, radiusKm } }),
    counts,
    fileDate: archive.fileDate,
    notes: tally.notes(archive, radiusKm, places !== undefined),
    warnings: tally.warnings(archive, today, places !== undefined, store.oddCount),
  };
}
