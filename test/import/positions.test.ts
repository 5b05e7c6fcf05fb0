import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { mapColumns } from "../../server/import/columns.js";
import { isKnownHeader } from "../../server/import/headers.js";
import { POSITION_FIELDS } from "../../server/import/position/fields.js";
import { readPositions } from "../../server/import/positions.js";
import { startReading } from "../../server/formats/reading.js";
import { readTable } from "../../server/formats/tables/index.js";
import { expectNear, hasReference, referenceDir } from "../helpers.js";

async function readFrom(table, options = {}) {
  const reading = startReading(options);
  const places = await readPositions(table, mapColumns(table, POSITION_FIELDS, reading), reading, options);
  return { places, notes: reading.notes.join("\n"), warnings: reading.warnings.join("\n") };
}

/** Rows are parted by slashes with spaces, and cells by bars. */
function read(text, options) {
  const [headers, ...rows] = text.split(" / ").map((line) => line.split("|"));
  return readFrom({ format: "CSV", headers, rows: rows.map((cells, i) => ({ number: i + 2, cells })) }, options);
}

const CHEYENNE = { latDeg: 41.28, lonDeg: -104.74 };

describe("columns", () => {
  it.each([
    "latDeg|lonDeg / 41.28|-104.74",
    "SITE_LATITUDE|Long. (decimal degrees) / 41.28|-104.74",
    "Y|X / 41.28|-104.74",
    "Latitude (N)|Longitude (W) / 41.28|104.74",
    "Lat (°N)|Lon (°E) / 41.28|-104.74",
    "Lat (d m s)|Lon (W negative) / 41 16 48|-104.74",
    "Latitude (N/S)|Longitude (E/W) / 41.28 N|104.74 W",
    "Lat (DD MM SS)|Lon (DD MM SS) / 41 16 48 N|104 44 24 W",
    "Lat D|Lat M|Lat S|Lat H|Lon D|Lon M|Lon S|Lon H / 41|16|48|N|104|44|24|W",
    "Lat (°)|Lat (')|Lat (\")|Lon (°)|Lon (')|Lon (\") / 41|16|48|-104|44|24",
    "Lat|Min|Sec|Dir|Lon|Min|Sec|Dir / 41|16|48|N|104|44|24|W",
    "Deg|Min|Sec|N/S|Deg|Min|Sec|E/W / 41|16|48|N|104|44|24|W",
    "Latitude|Latitude|Latitude|Longitude|Longitude|Longitude / 41|16|48|-104|44|24",
    "Latitude||||Longitude||| / 41|16|48|N|104|44|24|W",
    "Lat|Lat min|Lon|Lon min / 41|16,800|-104|44,4",
    "Coordinates / 41.28, -104.74",
    "Location / 41.28N 104.74W",
    "Lon/Lat / -104.74, 41.28",
  ])("reads %s", async (text) => expect((await read(text)).places).toEqual([CHEYENNE]));

  it("never picks silently between two columns", async () => {
    const text = "Lat|Latitude|Lon / 40|41.28|-104.74";
    await expect(read(text)).rejects.toThrow(/"Lat" and "Latitude".*--map/);
    expect((await read(text, { map: { latitude: "latDeg" } })).places).toEqual([CHEYENNE]);
    expect((await read("Y|Lat|Lon / 7|41.28|-104.74")).notes).toContain('not from "Y"');
  });

  it.each([
    [{ map: { Nope: "latDeg" } }, "the columns are Lat and Lon"],
    [{ map: { Lat: "nope" } }, "the fields are latDeg"],
    [{ map: { Lat: "latDeg:ft" } }, "takes N, S"],
    [{ defaults: { nope: "1" } }, "the fields are latDeg"],
    [{ defaults: { datum: "Mars" } }, "NAD27, NAD83 or WGS84"],
  ])("lists the choices for %j", (options, cause) => expect(read("Lat|Lon / 41|-104", options)).rejects.toThrow(cause));
});

describe("positions", () => {
  it("settles a bare longitude, and says so", async () => {
    const { places, notes } = await read("Lat|Lon / 41.28|104.74 / 13.42|144.75 / 52.72|174.11 / 51.86|176.65");
    expect(places.map((place) => place.lonDeg)).toEqual([-104.74, 144.75, 174.11, -176.65]);
    expect(notes).toMatch(/Rows 2 and 5: .* west.*\nRows 3 and 4: .* east/);
    expect((await read("State|Lat|Lon / HI|28.2|160.4")).places[0].lonDeg).toBe(-160.4);
    expect((await read("Lat|Lon / 41.28|-104.74 / 41.28|104.76")).warnings).toContain("Row 3");
  });

  it("names the choices where nothing settles it", async () => {
    await expect(read("Lat|Lon / 5|80")).rejects.toThrow(/row 2, Lon.*--map 'Lon=lonDeg:W'/);
    expect((await read("Lat|Lon / 5|80", { map: { Lon: "lonDeg:W" } })).places[0].lonDeg).toBe(-80);
  });

  it("lets a track be anywhere", async () => {
    const { places, warnings } = await read("Lat|Lon / 36|123.5", { anywhere: true });
    expect(places[0].lonDeg).toBe(123.5);
    expect(warnings).toContain("add W");
  });

  it.each([
    ["Lat|Lon / -104.74|41.28", "swapped"],
    ["Lat|Lon / -77.03|38.9", "swapped"],
    ["Lat|Lon / 77.03 W|38.9 N", "swapped"],
    ["Lat|Min|Lon|Min / 41|60|-104|0", 'row 2, Min is "60"'],
    ["Lat|Lon|E/W / 41|-104|E", "contradicts"],
    ["Lat|Lon (W) / 41|104 / 13.4|-144.7", "either side"],
    ["Easting|Northing / 500000|4500000", "needs a zone"],
  ])("refuses %s", (text, cause) => expect(read(text)).rejects.toThrow(cause));

  it("leaves blanks blank", async () => {
    expect((await read("Lat|Lon / TBD| / 41.28|")).places).toEqual([{}, { latDeg: 41.28 }]);
  });

  // The meridian arc to 45° is 4,984,944.4 m, and UTM's scale on its central meridian is 0.9996.
  it.each(["Zone|Easting|Northing / 13T|500,000|4,982,950.4", "UTM / 13N 500000 4982950.4"])(
    "reads %s",
    async (text) => {
      const [{ latDeg, lonDeg }] = (await read(text)).places;
      expectNear(latDeg, 45, 1e-5);
      expectNear(lonDeg, -105, 1e-7);
    },
  );

  // Meades Ranch, the origin of NAD27, is at 39°13'26.712"N, 98°32'31.745"W in NAD83.
  it.each([
    ["Lat|Lon|NAD / 39 13 26.686 N|98 32 30.506 W|27", {}],
    ["Lat NAD27|Lon (NAD 27) / 39 13 26.686 N|98 32 30.506 W", {}],
    ["Lat|Lon / 39 13 26.686 N|98 32 30.506 W", { defaults: { datum: "NAD27" } }],
  ])("shifts %s", async (text, options) => {
    const { places, notes } = await read(text, options);
    expectNear(places[0].latDeg, 39.2240867, 1e-4);
    expectNear(places[0].lonDeg, -98.5421514, 1e-4);
    expect(notes).toContain("about 10 m");
  });

  it("warns of a datum that it cannot shift or is not told", async () => {
    const { places, warnings } = await read("Lat|Lon|Datum / 21.67|-158.03|NAD27 / 41.28|-104.74|n/s");
    expect(places).toEqual([{ latDeg: 21.67, lonDeg: -158.03 }, CHEYENNE]);
    expect(warnings).toMatch(/Row 2: NAD27 was not shifted.*450 m/);
    expect(warnings).toMatch(/Row 3: no datum/);
  });

  it.skipIf(!hasReference).each([
    ["3650_3700_GrandfatheredFSS.csv", 86, 34.239083, -118.569861],
    ["CBRS_3550_3700_GrandfatheredFSS.csv", 108, 39.568611, -79.579167],
  ])("reads %s", async (name, count, latDeg, lonDeg) => {
    const bytes = readFileSync(join(referenceDir, "stations", name));
    const { places } = await readFrom(await readTable(bytes, startReading(), isKnownHeader(POSITION_FIELDS)));
    expect(places.filter((place) => place.latDeg && place.lonDeg)).toHaveLength(count);
    expect(places.filter((place) => place.lonDeg > 0)).toHaveLength(2);
    expectNear(places[0].latDeg, latDeg, 1e-6);
    expectNear(places[0].lonDeg, lonDeg, 1e-6);
  });
});
