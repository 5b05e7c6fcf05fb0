import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../server/study/errors.js";
import { feeder, hasReference, referenceDir } from "../helpers.js";
import { first, read, sited } from "./stations-fixtures.js";

const near = (value) => expect.closeTo(value, 2);

const SCHEDULE_B = `Call Sign,Latitude,Longitude,E32. Antenna Size (meters),E38. Total Input Power at antenna flange (Watts),E43/44. Frequency Bands (MHz),E45. T/R Mode,"E46. Antenna Polarization (H,V,L,R)",E47. Emission Designator,E48. Maximum EIRP per Carrier (dBW),E49. Maximum EIRP Density per Carrier (dBW/4kHz),E60. Maximum EIRP Density toward the Horizon (dBW/4kHz)
E1,41.28,-104.74,9.2,400,14000-14500,T,"H,V",36M0G7W,75.54,36,-5
,,,,,11700-12200,R,"H,V",36M0G7W,0,0,
,,,,,14.0 – 14.2 GHz,T,H,1M00G7D,60,,
E2,40,-105,4.5,100,14000-14500,T,V,2M00G7W,70,30,-9
`;

test("one row per station gives exactly its values", async () => {
  const header =
    "Role,Antenna height (m),Diameter (m),Gain (dBi),Pattern,Satellite longitude,Low (MHz),High (MHz),EIRP density (dBW/MHz),Power control (dB)";
  const { stations, warnings } = await read(sited(header, "proposed,10,9,65,fcc-25.209,-102.8,25050,25250,53,6"));
  expect(stations).toEqual([feeder({ id: "A" })]);
  expect(warnings).toBe("");
});

test("the template imports with nothing missing", async () => {
  const bytes = readFileSync(join(import.meta.dirname, "../../data/station-template.csv"));
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  const { stations, warnings, columns } = await read(bytes);
  expect(stations.map(({ missing }) => missing)).toEqual([undefined, undefined]);
  expect(columns.filter(({ field }) => !field)).toEqual([]);
  expect(warnings).toBe("");
});

describe("emissions", () => {
  test("Schedule B rows become densities over the whole band", async () => {
    const { stations, notes, warnings } = await read(SCHEDULE_B);
    const wide = {
      lowMhz: 14000,
      highMhz: 14500,
      eirpDensityDbwMhz: near(59.98),
      carrierEirpDbw: 75.54,
      designator: "36M0G7W",
    };
    expect(stations.map(({ id, role }) => `${id} ${role}`)).toEqual(["E1 authorized", "E2 authorized"]);
    expect(stations[0].emissions).toEqual([
      { ...wide, polarization: "H" },
      { ...wide, polarization: "V" },
      {
        lowMhz: 14000,
        highMhz: 14200,
        eirpDensityDbwMhz: 60,
        carrierEirpDbw: 60,
        designator: "1M00G7D",
        polarization: "H",
      },
    ]);
    // 70 dBW over 2 MHz is higher than 30 dBW/4 kHz.
    expect(stations[1].emissions[0].eirpDensityDbwMhz).toEqual(near(66.99));
    expect(notes).toMatch(/Row 3: receive/);
    expect(warnings).toMatch(/Row 5: the density clashes/);
    expect(warnings).toMatch(/flange.*not an EIRP/);
  });

  test.each([
    ["EIRP per carrier (dBW)", "70"],
    ["EIRP (dBW),Designator", "70,"],
    ["Total EIRP (dBW),Designator", "70,"],
    ["Input power density (dBW/4kHz)", "-14"],
    ["Power (W)", "400"],
    ["EIRP density (toward horizon) (dBW/4kHz)", "-5"],
  ])("%s gives no power over the band", async (header, row) => {
    const { missing } = await first(`Frequency range,${header}`, `14000-14500,${row}`);
    expect(missing).toContain("emissions[0].eirpDensityDbwMhz or eirpDbw");
  });

  test.each([
    [
      "Center frequency (GHz),Bandwidth (kHz),EIRP (kW)",
      "14.25,500,1",
      { lowMhz: 14249.75, highMhz: 14250.25, eirpDbw: 30 },
    ],
    ["Frequency,Emission,EIRP (dBm)", "14.25,10M0G7W,90", { lowMhz: 14245, highMhz: 14255, eirpDensityDbwMhz: 50 }],
    [
      "Min frequency,Max frequency,EIRP (dBW/Hz)",
      "14000000,14500000,-7",
      { lowMhz: 14000, highMhz: 14500, eirpDensityDbwMhz: 53 },
    ],
    [
      "Band,Low MHz,High MHz,EIRP per 40 kHz (dBW)",
      "Ku,14000,14500,30",
      { lowMhz: 14000, eirpDensityDbwMhz: near(43.98) },
    ],
    ["low_mhz,high_mhz,eirp_density_dbw_4khz", "14000,14500,30", { highMhz: 14500, eirpDensityDbwMhz: near(53.98) }],
    ["lowMhz,highMhz,eirpDensityDbwMhz", "14000,14500,30", { lowMhz: 14000, eirpDensityDbwMhz: 30 }],
    ["Band,Designator,EIRP (dBW),Density", "14-14.5,4M00G7W,60,30", { highMhz: 14500, eirpDensityDbwMhz: near(53.98) }],
  ])("%s", async (header, row, emission) => {
    expect((await first(header, row)).emissions).toMatchObject([emission]);
  });

  test("a density with no unit is never guessed, and the map settles it", async () => {
    await expect(first("Density", "30")).rejects.toThrow(/row 2, Density is "30": has no unit.*dBW\/MHz, dBW\/4kHz/);
    const { emissions } = await first("Density", "30", { map: { Density: "eirpDensityDbwMhz:dBW/4kHz" } });
    expect(emissions[0].eirpDensityDbwMhz).toEqual(near(53.98));
  });
});

describe("station values", () => {
  test("units come from the header or the cell, and a bare height is meters with a warning", async () => {
    const { stations, warnings } = await read(
      sited("Height,Site elevation (ft),Dish size (m),Gain (dBd)", "10,1000,120 cm,40"),
    );
    expect(stations[0]).toMatchObject({
      antennaHeightM: 10,
      groundElevationM: 304.8,
      antenna: { diameterM: 1.2, gainDbi: 42.15 },
    });
    expect(warnings).toMatch(/"Height" has no unit, and is taken as m/);
  });

  test.each([
    ["Satellite", "102.8", { satelliteLonDeg: -102.8 }],
    ["Orbital slot (°W)", "102.8", { satelliteLonDeg: -102.8 }],
    ["Satellite arc", "60.0/140.0", { arcLonDeg: [-140, -60] }],
    ["Arc", "-139 to -60", { arcLonDeg: [-139, -60] }],
    ["Arc west,Arc east", "139 W,60 W", { arcLonDeg: [-139, -60] }],
    ["Azimuth,Elevation", "177,42", { azimuthDeg: 177, elevationDeg: 42 }],
    ["Min elevation (deg)", "10", { minElevationDeg: 10 }],
  ])("%s as %s", async (header, row, pointing) => {
    expect((await first(header, row)).pointing).toEqual(pointing);
  });

  test("a bare satellite longitude that is visible either way is a fault", async () => {
    await expect(read("Name,Lat,Lon,Satellite\nAdak,51.86,-176.65,170")).rejects.toThrow(
      /row 2, Satellite.*170 W or 170 E/,
    );
  });

  test("a row of units may repeat the header's, and a line of punctuation is no station", async () => {
    const { stations } = await read("Name,Lat,Lon,Height (m)\n,deg,deg,m\nA,41.28,-104.74,10\n```");
    expect(stations).toMatchObject([{ id: "A", antennaHeightM: 10 }]);
  });

  test("two like antennas at one site are two stations, since they add", async () => {
    const { stations } = await read("Site ID,Antenna ID,Lat,Lon,EIRP (dBW/MHz)\nA,1,41,-104,50\nA,2,41,-104,50");
    expect(stations.map(({ id, name }) => `${id}: ${name}`)).toEqual(["A: antenna 1", "A-2: antenna 2"]);
  });

  test("every fault is named at once", async () => {
    const content = sited("Role,Diameter (m),Low (MHz),High (MHz)", "boss,9,14000,14500", "proposed,900,14500,14000");
    const error = await read(`${content}\nC,99,-104.74,proposed,9,14000,14500`).catch((thrown) => thrown);
    expect(error.problems.map(({ field }) => field)).toEqual([
      "row 2, Role",
      "row 3, Diameter (m)",
      "row 3, High (MHz)",
      "row 4, Lat",
    ]);
  });

  test("what is lacking is listed, and defaults fill only that", async () => {
    const content = "Name,Lat,Lon,Gain (dBi),UPC (dB)\nA,41.28,-104.74,60,6\nB,,,,";
    const { stations, warnings } = await read(content);
    expect(stations[1].missing).toEqual([
      "latDeg",
      "lonDeg",
      "antenna.diameterM",
      "antenna.gainDbi",
      "antenna.pattern",
      "pointing",
      "emissions",
    ]);
    expect(warnings).toMatch(/Row 3: the power control is blank/);
    const filled = await read(content, { defaults: { gainDbi: "50", latDeg: "40 N", role: "authorized" } });
    expect(filled.stations).toMatchObject([
      { latDeg: 41.28, role: "authorized", antenna: { gainDbi: 60 } },
      { latDeg: 40, antenna: { gainDbi: 50 } },
    ]);
  });

  test("rows with one id stay apart if their places or antennas differ", async () => {
    const rows = ["A,41,-104,9", "A,41,-104,9", "A,42,-104,9", "A,41,-104,7", "A-2,43,-104,9"].map(
      (row) => `${row},50`,
    );
    const { stations, warnings } = await read(["Id,Lat,Lon,Diameter (m),Density (dBW/MHz)", ...rows].join("\n"));
    expect(stations.map(({ id, emissions }) => `${id} ${emissions.length}`)).toEqual([
      "A 2",
      "A-3 1",
      "A-4 1",
      "A-2 1",
    ]);
    expect(warnings).toMatch(/Row 4: .* not the same place/);
    expect(warnings).toMatch(/Row 5: "Diameter \(m\)" differs/);
  });
});

describe("other formats", () => {
  const expected = [{ id: "A", latDeg: 41.28, lonDeg: -104.74, antenna: { diameterM: 9.2 } }];

  test("GeoJSON points", async () => {
    const geometry = { type: "Point", coordinates: [-104.74, 41.28] };
    const features = [{ type: "Feature", geometry, properties: { name: "A", diameterM: 9.2 } }];
    expect((await read(JSON.stringify({ type: "FeatureCollection", features }))).stations).toMatchObject(expected);
  });

  test("KML points", async () => {
    const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>A</name><ExtendedData><Data name="Diameter (m)"><value>9.2</value></Data></ExtendedData><Point><coordinates>-104.74,41.28,0</coordinates></Point></Placemark></kml>`;
    expect((await read(kml)).stations).toMatchObject(expected);
  });

  test("a study's stations are kept as they are, and defaults fill their gaps", async () => {
    const content = JSON.stringify({ stations: [feeder(), { id: "bare", role: "authorized" }] });
    const { stations } = await read(content, { defaults: { gainDbi: "50" } });
    expect(stations[0]).toEqual(feeder());
    expect(stations[1]).toMatchObject({
      antenna: { gainDbi: 50 },
      missing: expect.arrayContaining(["latDeg", "pointing"]),
    });
    expect(stations[1].missing).not.toContain("antenna.gainDbi");
  });
});

describe.skipIf(!hasReference)("the FCC's lists", () => {
  test.each([
    ["3650_3700_GrandfatheredFSS.csv", 86, "E000326", 34.239083, -118.569861],
    ["CBRS_3550_3700_GrandfatheredFSS.csv", 108, "KA413", 39.568611, -79.579167],
  ])("%s has %d stations", async (file, count, id, latDeg, lonDeg) => {
    const { stations } = await read(readFileSync(join(referenceDir, "stations", file)));
    expect(new Set(stations.map((station) => station.id)).size).toBe(count);
    if (count === 108) expect(stations[0].emissions).toEqual([{ lowMhz: 3625, highMhz: 4200 }]);
    expect(stations[0]).toMatchObject({
      id,
      role: "authorized",
      latDeg: expect.closeTo(latDeg, 5),
      lonDeg: expect.closeTo(lonDeg, 5),
    });
    expect(stations.filter((station) => station.lonDeg > 0)).toHaveLength(2);
    expect(stations.every(({ missing }) => missing.includes("pointing") && !missing.includes("latDeg"))).toBe(true);
  });
});

test("a mangled file imports or gives an InputError, and never crashes", async () => {
  const samples = [SCHEDULE_B, sited("Arc,Gain,Height", "60-140 W,60,30 ft"), JSON.stringify({ stations: [feeder()] })];
  const junk = fc.oneof(
    fc.constantFrom("", ",", "\n", '"', "-", "0", "1e999", " GHz", "/", "\0"),
    fc.string({ maxLength: 4 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(1000), fc.nat(6), junk), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
      const content = changes.reduce((text, [at, length, put]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + put + text.slice(start + length);
      }, sample);
      await read(content).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
    { seed: 312, numRuns: 150 },
  );
}, 30_000);
