import { expect, test } from "vitest";
import { parseJsonBytes } from "../../server/formats/json.js";
import { checkStudy, InputError } from "../../server/index.js";
import { box, feeder } from "../helpers.js";

const one = (changes) => ({ stations: [feeder(changes)] });
const table = (offAxisDeg, gainDbi) => one({ antenna: { gainDbi: 65, pattern: { offAxisDeg, gainDbi } } });
const licensed = (license) => ({ ...one({}), licenses: [{ id: "a", ...license }] });

test.each([
  [
    "swapped coordinates",
    one({ latDeg: -104.74, lonDeg: 41.28 }),
    /stations\[0\]\.latDeg is -104\.74: .*-90 to 90.*swapped/,
  ],
  ["swapped coordinates that are both in range", one({ latDeg: -77, lonDeg: 38.9 }), /latDeg is -77: .*swapped/],
  ["a positive US longitude", one({ lonDeg: 104.74 }), /lonDeg is 104\.74: .*West longitudes are negative/],
  [
    "a satellite below the horizon",
    one({ pointing: { satelliteLonDeg: 102.8 } }),
    /satelliteLonDeg is 102\.8: .*below the horizon/,
  ],
  ["an arc that sets", one({ pointing: { arcLonDeg: [-100, -10] } }), /arcLonDeg is \[-100,-10\]: part of the arc/],
  ["a reversed arc", one({ pointing: { arcLonDeg: [-90, -110] } }), /west end first/],
  ["two kinds of pointing", one({ pointing: { satelliteLonDeg: -100, minElevationDeg: 5 } }), /only one of/],
  [
    "GHz given as MHz",
    one({ emissions: [{ lowMhz: 25.05, highMhz: 25.25, eirpDbw: 1 }] }),
    /lowMhz is 25\.05: .*not GHz/,
  ],
  [
    "a reversed band",
    one({ emissions: [{ lowMhz: 25250, highMhz: 25050, eirpDbw: 1 }] }),
    /highMhz is 25050: .*over lowMhz/,
  ],
  ["an unsorted pattern", table([0, 20, 10, 180], [65, 0, 5, -10]), /offAxisDeg\[2\] is 10: .*sort/],
  ["a pattern that stops short", table([0, 90], [65, -10]), /offAxisDeg\[1\] is 90: must be 180/],
  ["a relative pattern", table([0, 180], [0, -75]), /relative to the peak/],
  ["text in a pattern", table([0, 180], [65, "x"]), /pattern\.gainDbi\[1\] is "x"/],
  ["an unknown envelope", one({ antenna: { pattern: "fcc" } }), /pattern is "fcc": must be "fcc-25\.209"/],
  ["a duplicate id", { stations: [feeder(), feeder()] }, /stations\[1\]\.id is "new": must be unique/],
  ["an unknown EA", licensed({ ea: 177 }), /licenses\[0\]\.ea is 177: .*1 to 176/],
  ["a license with no area", licensed({}), /either ea/],
  [
    "a shape with latitude first",
    licensed({ geometry: box(37, -109, 41, -102) }),
    /\[longitude, latitude\] in that order/,
  ],
  ["a shape across 180°", licensed({ geometry: box(179, 50, -179, 52) }), /cut a shape that crosses 180°/],
  [
    "a station on a boundary",
    licensed({ geometry: box(-106, 40, -104, 41.28) }),
    /lies on the boundary of license area a/,
  ],
  ["no position", one({ latDeg: undefined, lat: 41 }), /latDeg: is missing.*Is stations\[0\]\.lat meant/],
  ["an infinite power", one({ powerControlDb: Infinity }), /powerControlDb is Infinity/],
  ["a list in place of a study", [], /the study is \[\]: must be an object/],
])("%s is refused, with the file, the field and the value", async (_, study, message) => {
  const error = await checkStudy(study, { file: "my.json" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^my\.json: /);
  expect(error.message).toMatch(message);
});

test("an unknown key gets a warning with the nearest known key", async () => {
  const { warnings, stations } = await checkStudy(one({ powerControlDb: undefined, powerControl: 6 }));
  expect(warnings).toEqual([
    "stations[0].powerControl is not a known key, and is ignored. Did you mean powerControlDb?",
  ]);
  expect(stations[0].defaults).toContain("powerControlDb: 0");
});

const TEXT = '{"name": "Añasco – 25°"}';
test.each([
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(TEXT, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(TEXT.replace("–", "\x96"), "latin1")],
])("JSON in %s reads the same", (_, bytes) => {
  expect(parseJsonBytes(bytes)).toEqual({ name: "Añasco – 25°" });
});

test("broken JSON is refused with its line", () => {
  expect(() => parseJsonBytes(Buffer.from('{\n"a": 1,\n}'), "my.json")).toThrow(/my\.json: is not valid JSON.*line 3/);
});
