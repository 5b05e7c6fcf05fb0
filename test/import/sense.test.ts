// Headers that are half understood, and figures that make no sense.
import { describe, expect, test } from "vitest";
import { previewImport, readImport } from "../../server/import/index.js";
import { first, read, sited } from "./stations-fixtures.js";

describe("a header", () => {
  test.each([
    "EIRP (dBW/ch)",
    "eirp_dBW_M",
    "Total EIRP (dBW/4kHz)",
    "EIRP density (dBW/m2/MHz)",
    "Gain (%)",
    "Gain (linear)",
    "Antenna height (yd)",
    "Height above roof (m)",
    "Elevation (m AGL)",
    "Azimuth (from south)",
    "Diameter (feed) (m)",
    "Bandwidth (Msps)",
    "Power control (%)",
    "Quantity (spare)",
    "Satellite (backup)",
  ])("%s is left unread", async (header) => {
    const { columns, warnings } = await read(sited(header, "12"));
    expect(columns[3]).toEqual({ column: header, isUnread: true, samples: ["12"] });
    expect(warnings).toContain(`"${header}" was not read`);
  });

  test.each([
    ["Antenna height (ft AGL)", "antennaHeightM", "ft"],
    ["Elevation (masl)", "groundElevationM", "m"],
    ["Azimuth (0-360)", "azimuthDeg", "deg"],
    ["Gain at 14.25 GHz (dBi)", "gainDbi", "dBi"],
    ["Diameter (m) (optional)", "diameterM", "m"],
    ["EIRP (dBm/40k)", "eirpDensityDbwMhz", "dBm/40kHz"],
  ])("%s is read", async (header, field, unit) => {
    expect((await read(sited(header, "12"))).columns[3]).toMatchObject({ field, unit });
  });

  test("that speaks of two fields is not settled by a column for one", async () => {
    const { columns } = await read(
      sited("Gain (dBi),EIRP at full gain (dBW),UPC gain (dB),Noise (dBW)", "50,70,6,-120"),
    );
    expect(columns.slice(4).map(({ isUnread }) => isUnread)).toEqual([true, true, undefined]);
  });

  test("that is unread leaves a gap", async () => {
    expect((await first("Height above roof (m)", "3")).missing).toContain("antennaHeightM");
    const { emissions } = await first("Frequency (MHz),EIRP (dBW),Quantity (spare)", "14000-14500,60,2");
    expect(emissions).toEqual([{ lowMhz: 14000, highMhz: 14500, eirpDbw: 60 }, {}]);
    expect((await read("Name,Lat (rad),Lon (rad)\nA,0.72,-1.83")).stations[0].missing).toContain("latDeg");
  });
});

describe("a station's figures", () => {
  test("a height above sea level needs the ground's", async () => {
    expect((await first("Antenna height (ft AMSL),Ground elevation (ft)", "1100,1000")).antennaHeightM).toBe(30.48);
    expect((await first("Antenna height (ft AMSL)", "1100")).missing).toContain("antennaHeightM");
    await expect(first("Antenna height", "390 m AMSL")).rejects.toThrow(/AMSL/);
  });

  // A perfect 2.4 m dish has 51.2 dBi at 14.5 GHz.
  test.each([
    ["2.4,49", 49, /^$/],
    ["2.4,55", undefined, /more than the dish can have/],
    [",100", undefined, /more than the dish can have/],
    ["8,49", 49, /under 20%/],
  ])("a diameter and gain of %s", async (cells, gainDbi, warning) => {
    const { stations, warnings } = await read(sited("Frequency (MHz),Diameter (m),Gain (dBi)", `14000-14500,${cells}`));
    expect(stations[0].antenna?.gainDbi).toBe(gainDbi);
    expect(/.*gain .*/.exec(warnings.replace(/Missing:.*/, ""))?.[0] ?? "").toMatch(warning);
  });

  test("a total that the density cannot reach is a warning", async () => {
    const { warnings } = await read(sited("Frequency (MHz),EIRP (dBW/MHz),Total EIRP (dBW)", "14000-14010,30,64"));
    expect(warnings).toMatch(/total EIRP does not fit/);
  });

  test("a point may mark thousands", async () => {
    const { stations } = await read("Name;Lat;Lon;Elevation (m);Diameter (m)\nA;41.3;-104.7;2.150;4,5");
    expect(stations[0].groundElevationM).toBe(2150);
    expect((await read(sited("Elevation (m)", "2.150"))).warnings).toMatch(/2\.150 is read as a decimal/);
  });
});

describe("a track", () => {
  const track = (text: string) => readImport("track", Buffer.from(text));

  test("has degrees and minutes run together, beside their hemisphere", async () => {
    const { data } = await track("Lat,N/S,Lon,E/W\n0030.000,S,00915.000,E");
    expect(data.track).toEqual([{ latDeg: -0.5, lonDeg: 9.25 }]);
  });

  test("is of one vehicle, at a speed that it can have", async () => {
    await expect(track("Truck ID,Lat,Lon\n7,40,-100\n8,40,-101")).rejects.toThrow(/row 3.*more than one/);
    const hour = (latDeg: number) => track(`Time,Lat,Lon\n2025-05-01T10:00Z,40,-100\n2025-05-01T11:00Z,${latDeg},-100`);
    expect((await hour(41)).warnings).toEqual([]);
    expect((await hour(45)).warnings.join()).toMatch(/250 km\/h to reach row 3/);
  });
});

describe("licenses", () => {
  const licenses = (text: string) => readImport("licenses", Buffer.from(text));

  test("keep their contact, and outlast their date", async () => {
    const { data, warnings } = await licenses(
      "ID,EA,Attn,Mailing address,Expires\nA,1,Pat,5 Elm St,3/1/2015\nB,2,,,3/1/2999",
    );
    expect(data.licenses).toEqual([
      { id: "A", ea: 1, contact: "Pat", address: "5 Elm St" },
      { id: "B", ea: 2 },
    ]);
    expect(warnings.join()).toMatch(/Kept row 2, though/);
  });

  test("in ULS may be pending, and have a pipe in their name", async () => {
    const entity = `EN|1|||WQ1|L|L01|East|West Co${"|".repeat(8)}5 Elm St|Ada|OK|74820${"|".repeat(11)}`;
    const { data, warnings } = await licenses(`HD|1|||WQ1|X|TZ||\n${entity}\nMK|1|||WQ1|BEA001||0|`);
    expect(data.licenses).toMatchObject([{ licensee: "East | West Co", address: "5 Elm St, Ada, OK, 74820" }]);
    expect(warnings.join()).toMatch(/EN record of WQ1.*Kept WQ1/);
  });
});

test.each([
  ["stations", sited("Density", "30"), /set the column "Density" to EIRP density/],
  ["stations", "Name,Easting,Northing\nA,500000,4500000", /enter 13N as "UTM zone"/],
  ["track", "Lat,Lon,Time\n40,-100,1/2/2025 10:00", /set the column "Time" to Time \(mdy\)/],
] as const)("a message on %s names the page's controls, or else flags (%#)", async (kind, text, advice) => {
  const said = async (controls?: "page") =>
    (await previewImport(kind, Buffer.from(text), { controls })).problems[0].message;
  expect(await said("page")).toMatch(advice);
  expect(await said("page")).not.toContain("--");
  expect(await said()).toMatch(/--(map|defaults) /);
});
