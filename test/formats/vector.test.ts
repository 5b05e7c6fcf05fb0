import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { featureTable } from "../../server/formats/vector/as-table.js";
import { isFeatureFile, readFeatures } from "../../server/formats/vector/index.js";
import { startReading } from "../../server/formats/reading.js";
import { Area } from "../../server/geo/polygons/areas.js";
import { InputError } from "../../server/study/errors.js";
import { box, expectNear } from "../helpers.js";
import { NAD83, shapefile } from "./vector-fixtures.js";

async function read(content: Uint8Array | string) {
  const reading = startReading();
  return { ...(await readFeatures(Buffer.from(content), reading)), ...reading };
}

const POINT = { type: "Point", coordinates: [-104.74, 41.28] };
const GEOJSON = JSON.stringify({ type: "Feature", properties: { name: "Peña" }, geometry: POINT });
const kml = (coordinates = "-104.74,41.28", encoding = "UTF-8") =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Peña</name><styleUrl>#a</styleUrl><Point><coordinates>${coordinates}</coordinates></Point></Placemark></kml>`;
const gpx = (points: string) =>
  `<gpx xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>${points}</trkseg></trk></gpx>`;
const ring = (...sides: number[]) => box(...sides).coordinates[0];

describe("one point, however it was saved", () => {
  it.each([
    ["GeoJSON", GEOJSON],
    ["gzipped GeoJSON", gzipSync(GEOJSON)],
    ["GeoJSON in UTF-16", Buffer.from(`\ufeff${GEOJSON}`, "utf16le")],
    ["GeoJSON in Windows-1252", Buffer.from(GEOJSON, "latin1")],
    ["KML after a blank line", `\ufeff\r\n${kml()}`],
    ["KML with a space after the comma", kml("\n -104.74, 41.28 ")],
    ["KML in its declared encoding", Buffer.from(kml(undefined, "ISO-8859-1"), "latin1")],
    ["KML whose declaration is out of date", kml(undefined, "ISO-8859-1")],
    ["KML in UTF-16", Buffer.from(kml(), "utf16le")],
    [
      "KML with prefixes",
      kml()
        .replace(/<(\/?)(?=\w)/g, "<$1kml:")
        .replace("xmlns", "xmlns:kml"),
    ],
    ["KMZ", zipSync({ "files/doc.kml": Buffer.from(kml()) })],
  ])("%s", async (_, content) => {
    expect(isFeatureFile(Buffer.from(content))).toBe(true);
    const { features, format } = await read(content);
    expect(features.map(({ geometry }) => geometry)).toEqual([POINT]);
    expect(featureTable(features, format)).toMatchObject({ headers: ["name"], rows: [{ number: 1, cells: ["Peña"] }] });
  });
});

it("leaves tables and workbooks to other readers", () => {
  expect(isFeatureFile(Buffer.from("id,lat,lon\n"))).toBe(false);
  expect(isFeatureFile(zipSync({ "xl/workbook.xml": Buffer.from("<a/>") }))).toBe(false);
});

it("keeps a bare ampersand, a track's times, and a segment of one point", async () => {
  expect((await read(kml().replace("Peña", "AT&T"))).features[0].properties).toEqual({ name: "AT&T" });
  const times = ["2024-01-01T00:00:00Z", "2024-01-01T01:00:00Z"];
  const track = await read(
    gpx(times.map((time, i) => `<trkpt lat="4${i}" lon="-70"><time>${time}</time></trkpt>`).join("")),
  );
  expect(track.features[0].properties!.coordinateProperties.times).toEqual(times);
  expect((await read(gpx('<trkpt lat="40" lon="-70"/>'))).features[0].geometry.coordinates[0]).toEqual([-70, 40]);
});

describe("coordinate systems", () => {
  const inCrs = (name: string, coordinates: number[]) =>
    JSON.stringify({ type: "Point", coordinates, crs: { type: "name", properties: { name } } });
  const NAD27 =
    'GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
  const utm13 = (base: string, unit = '"Meter",1', unitM = 1) =>
    `PROJCS["UTM_13N",${base},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",${500_000 / unitM}],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",-105],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT[${unit}]]`;
  async function cornerOf(prj: string, x: number, y: number) {
    const { features, warnings } = await read(shapefile("NAME", { a: [ring(x, y, x + 1, y + 1)] }, { prj }));
    return { corner: features[0].geometry.coordinates[0][0], warnings };
  }

  // The meridian arc to 45° is 4,984,944.378 m on GRS 80, and 4,984,727.1 m on Clarke 1866.
  it("unprojects UTM, in meters or feet", async () => {
    const northM = 4_984_944.378 * 0.9996;
    for (const [lonDeg, latDeg] of [
      (await read(inCrs("urn:ogc:def:crs:EPSG::26913", [500_000, northM]))).features[0].geometry.coordinates,
      (await cornerOf(utm13(NAD83), 500_000, northM)).corner,
      (await cornerOf(utm13(NAD83, '"Foot",0.3048', 0.3048), 500_000 / 0.3048, northM / 0.3048)).corner,
    ]) {
      expectNear(lonDeg, -105, 1e-6);
      expectNear(latDeg, 45, 1e-6);
    }
  });

  // Colorado Central's false origin is 3,000,000 by 1,000,000 survey feet, at 37°50′ N, 105°30′ W.
  it("knows State Plane by its code", async () => {
    const [lonDeg, latDeg] = (await read(inCrs("EPSG:2232", [3e6, 1e6]))).features[0].geometry.coordinates;
    expectNear(lonDeg, -105.5, 1e-7);
    expectNear(latDeg, 37 + 50 / 60, 1e-7);
  });

  // The north edge meets the central meridian at 45°, and its corners are over 1 km south of that parallel.
  it("keeps a long edge where it is on the file's grid", async () => {
    const northM = 4_984_944.378 * 0.9996;
    const shapes = { a: [ring(390_000, 4_900_000, 650_000, northM)] };
    const { features } = await read(shapefile("NAME", shapes, { prj: utm13(NAD83) }));
    const area = new Area([features[0].geometry.coordinates]);
    expect([44.99998, 45.00002].map((latDeg) => area.contains({ latDeg, lonDeg: -105 }))).toEqual([true, false]);
  });

  // By Molodensky's formula, the east shift is 8 sin λ + 160 cos λ = -49.1 m, which is 0.000623° at 45°.
  it("shifts NAD27 once, and says so", async () => {
    for (const { corner, warnings } of [
      await cornerOf(NAD27, -105, 45),
      await cornerOf(utm13(NAD27), 500_000, 4_984_727.1 * 0.9996),
    ]) {
      expectNear(corner[0], -105.000623, 1e-5);
      expectNear(corner[1], 45, 1e-4);
      expect(warnings.join()).toMatch(/NAD27.*10 m/);
    }
  });

  it("takes degrees without a .prj, with a warning", async () => {
    expect((await cornerOf("", -105, 45)).warnings.join()).toContain(".prj is missing");
  });

  it.each([
    [inCrs("EPSG:27700", [3e5, 1e5]), /EPSG:27700.*not supported/],
    [inCrs("EPSG:4267", [-157, 21]), /NAD27 can be shifted only/],
    [inCrs("EPSG:3857", [-105, 41]), /look like degrees/],
    ['{"type":"Point","coordinates":[500000,4500000]}', /not in degrees/],
    [shapefile("A", { a: [ring(5e5, 4e6, 6e5, 5e6)] }, { prj: "" }), /prj: is missing/],
    [
      shapefile("A", { a: [ring(0, 0, 1, 1)] }, { prj: NAD27.replaceAll("North_American_1927", "Old_Hawaiian") }),
      /Old_Haw/,
    ],
  ])("refuses what it cannot place (%#)", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

it("reads a shapefile's holes, islands of either winding, and code page", async () => {
  const rings = [ring(0, 0, 4, 4).toReversed(), ring(1, 1, 2, 2), ring(5, 5, 6, 6)];
  const { features, warnings } = await read(shapefile("NAME", { "Doña Ana": rings }, { cpg: "ANSI 1252" }));
  expect(features[0].properties).toEqual({ NAME: "Doña Ana" });
  expect(features[0].geometry.coordinates).toEqual([
    [ring(0, 0, 4, 4), ring(1, 1, 2, 2).toReversed()],
    [rings[2].toReversed()],
  ]);
  expect(warnings).toEqual([]);
});

it.each([
  ["", /is empty/],
  [kml("104°W,41°N"), /line 2, coordinates/],
  [kml().slice(0, -20), /not valid XML/],
  [kml().replace("<kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml'), /entities/],
  [gpx('<trkpt lat="40,5" lon="-70"/>'), /trkpt lat is "40,5"/],
  ['{"type":"Polygon","coordinates":[[1,2]]}', /feature 1/],
  [shapefile("A", { a: [ring(0, 0, 1, 1)] }, { cutBytes: 8 }), /cut short/],
])("names the fault in a bad file (%#)", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it("reads a mangled file or refuses it, and never crashes", async () => {
  const samples = fc.constantFrom(GEOJSON, kml(), gpx('<trkpt lat="40" lon="-70"/><trkpt lat="41" lon="-70"/>'));
  const property = fc.asyncProperty(samples, fc.nat(220), fc.nat(9), fc.string(), async (text, at, cut, added) => {
    const result = await read(text.slice(0, at) + added + text.slice(at + cut)).catch((error: unknown) => error);
    expect(result instanceof InputError || Array.isArray(result.features), String(result)).toBe(true);
  });
  await fc.assert(property, { seed: 4, numRuns: 500 });
});
