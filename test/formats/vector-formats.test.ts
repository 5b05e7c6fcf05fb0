import fc from "fast-check";
import { zipSync } from "fflate";
import proj4 from "proj4";
import { expect, test } from "vitest";
import { startReading } from "../../server/formats/reading.js";
import { isFeatureFile, readFeatures } from "../../server/formats/vector/index.js";
import { readMapFile } from "../../server/formats/vector/map-file.js";
import { shpRecords } from "../../server/formats/vector/shp.js";
import { readStations } from "../../server/import/stations/index.js";
import { box, expectNear, findingOf } from "../helpers.js";
import { check2024, rectangle, scratch } from "../rules/umfus/population-fixtures.js";
import { scratchFolder } from "./terrain-fixtures.js";
import {
  esriJson,
  geoJson,
  geoPackage,
  jsonLines,
  kmlOf,
  NAD83,
  shapefile,
  shpOf,
  type Shapes,
} from "./vector-fixtures.js";

const file = scratch();
const { write } = scratchFolder();
const SHAPES = { 120: box(-105, 41, -104, 42).coordinates, 340: box(-103, 41, -102, 42).coordinates };

async function read(content: Uint8Array | string, options = {}) {
  const reading = startReading(options);
  const { features } = await readFeatures(Buffer.from(content), reading);
  return { values: features.map(({ properties }) => Object.values(properties!).join()), ...reading };
}

const UTM_13 = `PROJCS["UTM_13N",${NAD83},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",-105],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]`;
const moved = (shapes: Shapes, move: (position: number[]) => number[]): Shapes =>
  Object.fromEntries(Object.entries(shapes).map(([value, rings]) => [value, rings.map((ring) => ring.map(move))]));
const inUtm = (shapes: Shapes) => moved(shapes, (position) => proj4("+proj=utm +zone=13 +ellps=GRS80", position));
const inMercator = (shapes: Shapes) => moved(shapes, (position) => proj4("EPSG:3857", position));

const WRITERS: Record<string, (shapes: Shapes) => string | Uint8Array | Promise<Uint8Array>> = {
  GeoJSON: (shapes) => geoJson("POP20", shapes),
  "GeoJSON on the next copy of the world": (shapes) =>
    geoJson(
      "POP20",
      moved(shapes, ([x, y]) => [x + 360, y]),
    ),
  "GeoJSON in UTM": (shapes) => geoJson("POP20", inUtm(shapes), { crs: { properties: { name: "EPSG:26913" } } }),
  "one feature a line": (shapes) => jsonLines("POP20", shapes),
  "RFC 8142": (shapes) => jsonLines("POP20", shapes, "\x1e"),
  "Esri JSON in Web Mercator": (shapes) => esriJson("POP20", inMercator(shapes), 102100),
  KML: (shapes) => kmlOf("POP20", shapes),
  KMZ: (shapes) => zipSync({ "doc.kml": Buffer.from(kmlOf("POP20", shapes)) }),
  shapefile: (shapes) => shapefile("POP20", shapes),
  "shapefile in UTM": (shapes) => shapefile("POP20", inUtm(shapes), { prj: UTM_13 }),
  GeoPackage: (shapes) => geoPackage("POP20", { blocks: shapes }),
  "GeoPackage in UTM": (shapes) => geoPackage("POP20", { blocks: inUtm(shapes) }, 26913),
};

// The contour is a circle of 500 m. One block is a frame far outside it, whose hole holds all of it, with an island
// in the hole and a part beyond the frame. So the people inside are the island's share of that block's ground.
test(
  "the same shapes give the same findings in every format, ring order and system",
  { timeout: 120_000 },
  async () => {
    const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
    const turned = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
    const [halfM, people] = [fc.integer({ min: 100, max: 300 }), fc.integer({ min: 500, max: 9000 })];
    const property = fc.asyncProperty(order, turned, halfM, people, async (order, turned, halfM, people) => {
      const square = (eastM: number, sizeM: number) =>
        rectangle(eastM - sizeM, -sizeM, eastM + sizeM, sizeM).coordinates[0];
      const rings = [square(0, 900), square(0, 700), square(0, halfM), square(1500, 200)];
      const shapes = {
        [people]: order.map((i) => (turned[i] ? rings[i].toReversed() : rings[i])),
        7: [square(3000, 100)],
      };
      const expected = (people * halfM ** 2) / (900 ** 2 - 700 ** 2 + halfM ** 2 + 200 ** 2);
      for (const [name, writer] of Object.entries(WRITERS)) {
        const path = file(await writer(shapes));
        const report = await check2024({ population: path, populationIsComplete: true, places: path });
        const population = findingOf(report, "umfus-population");
        expectNear(population.value, expected, 0.002 * expected + 0.1);
        expect(population.status, name).toBe(expected > 450 ? "fail" : "pass");
        expect(findingOf(report, "umfus-places").status, name).toBe("fail");
      }
    });
    await fc.assert(property, { seed: 12, numRuns: 5 });
  },
);

test("a .dbf's records start where its header says", async () => {
  expect((await read(shapefile("POP20", SHAPES, { padBytes: 263 }))).values).toEqual(["120", "340"]);
});

test("a .shp's records are read in turn, and its .shx leaves out a dead one", () => {
  const shp = shpOf(Object.values(SHAPES));
  const wests = (shx?: Buffer) => [...shpRecords(shp, shx)].map((record) => record.readDoubleLE(4));
  expect(wests()).toEqual([-105, -103]);
  const shx = Buffer.alloc(108);
  shx.writeUInt32BE(54, 24);
  shx.writeUInt32BE((100 + 136) / 2, 100);
  expect(wests(shx)).toEqual([-103]);
});

test("a GeoPackage's layers are read together, or one by name", async () => {
  const bytes = await geoPackage("NAME", { east: { 340: SHAPES[340] }, "west side": { 120: SHAPES[120] } });
  expect(await read(bytes)).toMatchObject({
    values: ["340", "120"],
    warnings: [expect.stringMatching(/east and west side/)],
  });
  expect((await read(zipSync({ "a.gpkg": bytes }), { sheet: "West side" })).values).toEqual(["120"]);
  await expect(read(bytes, { sheet: "north" })).rejects.toThrow(/not one of the layers/);
  await expect(read(bytes.subarray(0, 9000))).rejects.toThrow(/damaged or cut short/);
});

test("a GeoPackage that was left open is read with a warning, unless its log is seen to hold changes", async () => {
  const bytes = (await geoPackage("NAME", { a: SHAPES })).fill(2, 18, 20);
  expect(await read(bytes)).toMatchObject({ values: ["120", "340"], warnings: [expect.stringContaining("-wal")] });
  await expect(read(zipSync({ "a.gpkg": bytes, "a.gpkg-wal": bytes }))).rejects.toThrow(/still in its -wal/);
  write("changes", "open.gpkg-wal");
  await expect(readMapFile(write(bytes, "open.gpkg"))).rejects.toThrow(/still in its -wal/);
});

test("stations can be one feature a line", async () => {
  const lines = ["A", "B"].map((id) =>
    JSON.stringify({ type: "Feature", properties: { id }, geometry: { type: "Point", coordinates: [-104, 41] } }),
  );
  const { data } = await readStations(Buffer.from(lines.join("\n")), startReading());
  expect(data.stations.map(({ id }) => id)).toEqual(["A", "B"]);
});

test("pages that were joined are whole if the last one is", async () => {
  const page = (exceededTransferLimit: boolean) => geoJson("A", SHAPES, { exceededTransferLimit });
  expect((await read(`${page(true)}\n${page(false)}`)).values).toHaveLength(4);
});

const bytesOf = (text: string) => Buffer.from(text, "latin1");
test.each([
  [/exceededTransferLimit.*incomplete/, geoJson("A", SHAPES, { exceededTransferLimit: true })],
  [/exceededTransferLimit.*incomplete/, geoJson("A", SHAPES, { properties: { exceededTransferLimit: true } })],
  [/numberMatched is 3.*incomplete/, geoJson("A", SHAPES, { numberMatched: 3 })],
  [/record 2: is not valid JSON/, jsonLines("A", SHAPES).slice(0, -30)],
  [/Token Required.*download failed/, '{"error":{"code":499,"message":"Token Required"}}'],
  [/TopoJSON.*ogr2ogr/, '{"type":"Topology","objects":{},"arcs":[]}'],
  [/GML.*ogr2ogr/, '<?xml version="1.0"?><a xmlns:gml="http://www.opengis.net/gml/3.2"/>'],
  [/FlatGeobuf.*ogr2ogr/, bytesOf("fgb\x03fgb\x01")],
  [/GeoParquet.*ogr2ogr/, bytesOf("PAR1\x15\x04")],
  [/MapInfo.*ogr2ogr/, 'Version 300\r\nCharset "Neutral"\r\n'],
  [/DXF.*ogr2ogr/, "  0\r\nSECTION\r\n  2\r\nHEADER\r\n"],
  [/geodatabase.*ogr2ogr/, zipSync({ "a.gdb/a00000001.gdbtable": bytesOf("x") })],
  [/7z.*Unpack/, bytesOf("7z\xbc\xaf\x27\x1c")],
  [/RAR.*Unpack/, bytesOf("Rar!\x1a\x07\0")],
  [/one part of a shapefile/, shpOf([])],
])("refuses %s", async (message, content) => {
  expect(isFeatureFile(Buffer.from(content))).toBe(true);
  await expect(read(content)).rejects.toThrow(message);
});
