import geodesic from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { analyzeStudy, checkStudy } from "../../server/index.js";
import { checkOne, expectNear, findingOf } from "../helpers.js";
import { scratchFolder, tiffBytes } from "../formats/terrain-fixtures.js";

const { WGS84 } = geodesic.Geodesic;
const GUAM = [13 + 36 / 60 + 55 / 3600, 144 + 51 / 60 + 22 / 3600];
const fromGuamM = ([lonDeg, latDeg]) => WGS84.Inverse(...GUAM, latDeg, lonDeg).s12;

const ship = (changes = {}) => ({
  id: "ship",
  role: "proposed",
  kind: "esv",
  antenna: { diameterM: 1.2, gainDbi: 43, pattern: "itu-s465" },
  pointing: { satelliteLonDeg: 172 },
  emissions: [{ lowMhz: 14_100, highMhz: 14_110, eirpDbw: 70 }],
  ...changes,
});

/** One leg of 400 km and 10 hours, whose middle passes Guam at a given distance. */
function passingAt(nearestM) {
  const middle = WGS84.Direct(...GUAM, 0, nearestM);
  return [-200_000, 200_000].map((alongM, i) => {
    const { lat2, lon2 } = WGS84.Direct(middle.lat2, middle.lon2, 90, alongM);
    return { latDeg: lat2, lonDeg: lon2, time: `2026-03-01T${i}0:00:00Z` };
  });
}

test("a leg through the zone is found, though both of its ends are outside", async () => {
  const { status, stretches } = await checkOne(ship({ track: passingAt(0) }), "tdrss-zone");
  expect(status).toBe("coordinate");
  // At 40 km/h, 75 km takes 1 h 52.5 min.
  expect(stretches).toMatchObject([
    { entry: { time: "2026-03-01T01:52:30Z" }, exit: { time: "2026-03-01T08:07:30Z" } },
  ]);
  expectNear(stretches[0].lengthKm, 250, 0.01);
  for (const { point } of [stretches[0].entry, stretches[0].exit]) expectNear(fromGuamM(point), 125_000, 10);
});

test.each([
  [124_998, "coordinate"],
  [125_002, "pass"],
])("a leg that grazes at %d m is a %s", async (nearestM, status) => {
  expect((await checkOne(ship({ track: passingAt(nearestM) }), "tdrss-zone")).status).toBe(status);
});

test("each visit is a stretch, and is drawn", async () => {
  const [west, east] = passingAt(50_000).map(({ latDeg, lonDeg }) => ({ latDeg, lonDeg }));
  const { report, layers } = await analyzeStudy({ stations: [ship({ track: [west, east, west] })], licenses: [] });
  expect(findingOf(report, "tdrss-zone").stretches).toHaveLength(2);
  const drawn = layers.features.map(({ properties }) => properties);
  expect(drawn.filter(({ kind }) => kind === "track")).toHaveLength(1);
  expect(drawn.filter(({ kind, check }) => kind === "track-stretch" && check === "tdrss-zone")).toHaveLength(2);
});

test("the worst EIRP is that of the worst position inside the zone, and the cut that it names complies", async () => {
  const track = passingAt(60_000);
  const worst = await checkOne(ship({ track }), "tdrss-eirp");
  const line = WGS84.InverseLine(track[0].latDeg, track[0].lonDeg, track[1].latDeg, track[1].lonDeg);
  let highestDbw = -Infinity;
  // The half chord is √(125² - 60²) = 109.66 km.
  for (const alongM of [90_400, 150_000, 200_000, 250_000, 309_600]) {
    const { lat2, lon2 } = line.Position(alongM);
    highestDbw = Math.max(highestDbw, (await checkOne(ship({ latDeg: lat2, lonDeg: lon2 }), "tdrss-eirp")).value);
  }
  expectNear(worst.value, highestDbw, 0.01);
  const emissions = [{ lowMhz: 14_100, highMhz: 14_110, eirpDbw: 70 - worst.reduceDb }];
  expect((await checkOne(ship({ track, emissions }), "tdrss-eirp")).status).toBe("pass");
});

test("a track is cut at 180°, and its lowest elevation is at its far end", async () => {
  const track = [
    { latDeg: 0, lonDeg: 175 },
    { latDeg: 0, lonDeg: -111 },
  ];
  const { report, layers } = await analyzeStudy({ stations: [ship({ track })], licenses: [] });
  // 77° from the satellite: atan((cos 77° - 6378.137 / 42164.17) / sin 77°).
  expectNear(findingOf(report, "min-elevation").value, 4.3245, 0.01);
  const [first, second] = layers.features.find(({ properties }) => properties.kind === "track").geometry.coordinates;
  expect([first.at(-1)[0], second[0][0]]).toEqual([180, -180]);
});

describe("with terrain", () => {
  const scratch = scratchFolder();
  const study = (station) => {
    const bytes = tiffBytes({ columns: 40, rows: 40, corner: [-107, 33], cell: 0.01, height: () => 1200 });
    const { path } = scratch.write(bytes);
    return {
      stations: [ship({ kind: "vmes", pointing: { satelliteLonDeg: -101 }, antennaHeightM: 2, ...station })],
      terrain: [path],
    };
  };

  test.each([
    ["on the data", { latDeg: 32.8, lonDeg: -106.8 }, "pass"],
    ["off the data", { latDeg: 32.3, lonDeg: -106.8 }, "unknown"],
    [
      "off the data, with a typed horizon",
      { latDeg: 32.3, lonDeg: -106.8, horizon: { azimuthDeg: [0], elevationDeg: [1] } },
      "pass",
    ],
    [
      "on a track",
      {
        track: [
          { latDeg: 32.8, lonDeg: -106.8 },
          { latDeg: 32.9, lonDeg: -106.8 },
        ],
      },
      "unknown",
    ],
  ])("the beam's clearance of a vehicle %s is settled or not", async (_where, station, status) => {
    expect(findingOf(await checkStudy(study(station)), "beam-clearance").status).toBe(status);
  });

  test("a confined study cannot name a file outside its folder", async () => {
    const options = { baseDir: import.meta.dirname, confineToBaseDir: true };
    await expect(checkStudy(study({ latDeg: 32.8, lonDeg: -106.8 }), options)).rejects.toThrow(
      "inside the server's data folder",
    );
  });
});
