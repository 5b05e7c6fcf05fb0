// A local server that answers as ArcGIS REST layers do, over invented blocks, roads and a railroad.
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

export interface StandInOptions {
  /** The people in the 200 m block whose middle is this far from the place. Default: 100 within 1 km, and none beyond. */
  peopleAt?: (eastM: number, northM: number) => number;
  /** How far north of the place an Interstate runs, east to west. Default: 2,500. A railroad is as far south. */
  interstateNorthM?: number;
  /** The county in the blocks' GEOIDs. By default they have none, and count where they lie. */
  fips?: string;
  maxRecordCount?: number;
}

export interface StandIn {
  /** Points every download of a server or a command here. Terrain and boundaries answer 404. */
  env: Record<string, string>;
  requests: URL[];
  /** Gives a body to send in place of the right one. It may instead end the response itself. */
  tamper?: (url: URL, answer, response: ServerResponse) => object | void;
  close(): Promise<void>;
}

const BLOCK_M = 200;
const REACH_M = 6000;

export async function startArcgisStandIn(
  place: { latDeg: number; lonDeg: number },
  options: StandInOptions = {},
): Promise<StandIn> {
  const { interstateNorthM = 2500, fips, maxRecordCount = 250 } = options;
  const { peopleAt = (eastM, northM) => (Math.hypot(eastM, northM) < 1000 ? 100 : 0) } = options;
  const at = (eastM: number, northM: number) => [
    place.lonDeg + eastM / (111_320 * Math.cos((place.latDeg * Math.PI) / 180)),
    place.latDeg + northM / 111_060,
  ];
  const line = (northM: number, properties: object) => {
    const coordinates = [at(-REACH_M, northM), at(REACH_M, northM)];
    return { geometry: { type: "LineString", coordinates }, box: coordinates.flat(), properties };
  };
  const blocks: { geometry: object; box: number[]; properties: object }[] = [];
  for (let west = -REACH_M; west < REACH_M; west += BLOCK_M) {
    for (let south = -REACH_M; south < REACH_M; south += BLOCK_M) {
      const [east, north] = [west + BLOCK_M, south + BLOCK_M];
      const ring = [at(west, south), at(east, south), at(east, north), at(west, north), at(west, south)];
      const properties = {
        GEOID: fips && `${fips}000100${1000 + blocks.length}`,
        POP100: peopleAt(west + BLOCK_M / 2, south + BLOCK_M / 2),
      };
      blocks.push({ geometry: { type: "Polygon", coordinates: [ring] }, box: [...ring[0], ...ring[2]], properties });
    }
  }
  const roads = [
    line(interstateNorthM, { f_system: 1, routename: "Invented Interstate" }),
    line(100, { f_system: 7, routename: "Invented Lane" }),
  ];
  const layers = {
    blocks: { fields: ["GEOID", "POP100"], records: blocks },
    roads: { fields: ["f_system", "routename"], records: roads },
    rail: { fields: ["RROWNER1"], records: [line(-interstateNorthM, { RROWNER1: "Invented Railroad" })] },
    transit: { fields: ["route_type"], records: [] },
  };

  function answerTo({ pathname, searchParams: query }: URL): object | undefined {
    if (pathname === "/blocks/MapServer")
      return {
        layers: [
          { id: 0, name: "Census Tracts" },
          { id: 2, name: "Census Blocks" },
        ],
      };
    const [, name, isQuery] =
      /^\/(blocks(?=\/MapServer\/2)|roads|rail|transit)\w*\/\w+\/\d+(\/query)?$/.exec(pathname) ?? [];
    if (!name) return undefined;
    const { fields, records } = layers[name as keyof typeof layers];
    if (!isQuery)
      return {
        maxRecordCount,
        fields: [{ name: "OID", type: "esriFieldTypeOID" }, ...fields.map((name) => ({ name }))],
      };
    if (query.get("inSR") !== "4326") return { error: { code: 400, message: "Invalid geometry" } };
    const [west, south, east, north] = query.get("geometry")!.split(",").map(Number);
    const found = records.flatMap(({ geometry, box, properties }, i) =>
      box[0] <= east && box[2] >= west && box[1] <= north && box[3] >= south
        ? { type: "Feature", id: i + 1, geometry, properties: { OID: i + 1, ...properties, invented: true } }
        : [],
    );
    if (query.get("returnCountOnly") === "true") return { count: found.length };
    if (query.get("orderByFields") !== "OID") return { error: { code: 400, message: "Invalid orderByFields" } };
    const from = Number(query.get("resultOffset"));
    const size = Math.min(maxRecordCount, Number(query.get("resultRecordCount") ?? Infinity));
    return { type: "FeatureCollection", features: found.slice(from, from + size) };
  }

  const server = createServer((request, response) => {
    const url = new URL(request.url!, base);
    standIn.requests.push(url);
    const answer = answerTo(url);
    const body = standIn.tamper?.(url, answer, response) ?? answer;
    if (!response.headersSent) response.writeHead(body ? 200 : 404).end(JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const standIn: StandIn = {
    env: {
      SIDELOBE_POPULATION_URL: `${base}/blocks/MapServer/2`,
      SIDELOBE_ROADS_URL: `${base}/roads_{ST}/FeatureServer/0`,
      SIDELOBE_RAILROADS_URL: `${base}/rail/FeatureServer/0`,
      SIDELOBE_TRANSIT_URL: `${base}/transit/FeatureServer/0`,
      SIDELOBE_TERRAIN_URL: `${base}/terrain/`,
      SIDELOBE_BOUNDARIES_URL: `${base}/boundaries/`,
      no_proxy: "127.0.0.1",
    },
    requests: [],
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
  return standIn;
}
