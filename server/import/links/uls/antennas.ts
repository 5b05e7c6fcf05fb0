// The antennas (AN) at each end of a path.
import { antennaKey, figure, indexBy, plausible, positive, type Row } from "./layout.js";
import type { Hop, Route } from "./routes.js";

export interface Antenna {
  heightM?: number;
  gainDbi?: number;
  lineLossDb?: number;
}

const antennaOf = (heightM = "", gainDbi = "", lineLossDb = ""): Antenna => ({
  heightM: plausible("rxHeightM", figure(heightM)),
  gainDbi: plausible("rxGainDbi", figure(gainDbi)),
  lineLossDb: plausible("rxLineLossDb", figure(lineLossDb)),
});

const hasDiversity = (row: Row<"AN">): boolean =>
  Boolean(positive(row.diversityHeightM) ?? positive(row.diversityGainDbi));

/** One license's antennas. */
export class Antennas {
  private readonly byKey: Map<number, Row<"AN">[]>;
  /** Receiving antennas that no path names as its own, by location. */
  private readonly spares: Map<number, Row<"AN">[]>;
  private readonly paths: Set<number>;

  constructor(rows: Row<"AN">[], routes: Route[]) {
    this.byKey = indexBy(rows, ({ location, number }) => antennaKey(location, number));
    this.paths = new Set(routes.map(({ path }) => Number(path)));
    const named = new Set<number>();
    for (const { hops } of routes)
      for (const hop of hops)
        named.add(antennaKey(hop.txLocation, hop.txAntenna)).add(antennaKey(hop.rxLocation, hop.rxAntenna));
    const spares = rows.filter(
      ({ type, location, number }) => type.toUpperCase() !== "T" && !named.has(antennaKey(location, number)),
    );
    this.spares = indexBy(spares, ({ location }) => Number(location));
  }

  /** Two paths may each have a record under one antenna's number. */
  private named(location: string, antenna: string, path = ""): Row<"AN">[] {
    const rows = this.byKey.get(antennaKey(location, antenna)) ?? [];
    const own = rows.filter((row) => Number(row.path) === Number(path));
    return own.length > 0 ? own : rows;
  }

  transmitter({ txLocation, txAntenna }: Hop, path: string | undefined, isRepeater: boolean): Antenna {
    const row = this.named(txLocation, txAntenna, path).at(0);
    return antennaOf(row?.heightM, (isRepeater && row?.repeaterTxGainDbi) || row?.gainDbi);
  }

  repeaterInput({ rxLocation, rxAntenna }: Hop, path: string | undefined): Antenna {
    const row = this.named(rxLocation, rxAntenna, path).at(0);
    return antennaOf(row?.heightM, row?.repeaterRxGainDbi || row?.gainDbi);
  }

  /** The main antenna, and then any for diversity. A spare one that names no path may serve any that ends there. */
  receivers({ rxLocation, rxAntenna }: Hop, path: string | undefined): Antenna[] {
    if (!rxLocation) return [{}];
    const named = this.named(rxLocation, rxAntenna, path);
    const spares = (this.spares.get(Number(rxLocation)) ?? []).filter(
      (row) => Number(row.path) === Number(path) || !this.paths.has(Number(row.path)),
    );
    const antennas = [...named, ...spares].flatMap((row) => [
      antennaOf(row.heightM, row.gainDbi, row.lineLossDb),
      ...(hasDiversity(row) ? [antennaOf(row.diversityHeightM, row.diversityGainDbi)] : []),
    ]);
    return antennas.length === 0 || (rxAntenna && named.length === 0) ? [{}, ...antennas] : antennas;
  }
}
