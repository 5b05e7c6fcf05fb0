import { expect, test } from "vitest";
import { exhibitOf, lettersOf } from "../../export/read-documents.js";
import { identifiersIn } from "../../plain-words.js";
import { link, linkStudies, teleport } from "./fixtures.js";

const SLOW = { timeout: 120_000 };
const { terrain, studyOf } = linkStudies();
const PLAIN = terrain(() => 1500);
// Into a link in the north: 60 − 53 − 10 − 5 − 128.07 = −136.07 dBW/MHz, or 8.93 dB over the default of −145.
// Focusing adds 0.7 to 0.8 dB for 20% of the time.
const loud = (changes = {}) =>
  teleport({ emissions: [{ lowMhz: 5925, highMhz: 6425, eirpDensityDbwMhz: 57 }], powerControlDb: 3, ...changes });
const LINKS = [
  link({ id: "A1", licensee: "Example Carrier A", callSign: "WXA100", address: "1 Tower Road" }),
  link({ id: "A2", licensee: "EXAMPLE CARRIER A", rxLatDeg: 41.9, txLatDeg: 41.95 }),
  link({ id: "B1", licensee: "Example <Carrier> B", rxHeightM: undefined }),
  link({ id: "C1", licensee: "Example Carrier C", rxLatDeg: 41.9, txLatDeg: 41.95 }),
];
const study = (links = LINKS, station = loud()) => studyOf(links, { terrain: PLAIN, stations: [station] });
const ITEMS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
const isCase = (row) => row[2] === "6000–6030";
const itemOf = (letter, item) => letter.split(/\n(?=\([ivx]+\) )/).find((part) => part.startsWith(`(${item}) `));

test("each affected licensee gets one notice, with only its own links", SLOW, async () => {
  const { letters, warnings } = await lettersOf(study());
  expect(letters.map((letter) => [...new Set(letter.match(/\b[ABC]\d\b/g))])).toEqual([["A1", "A2"], ["B1"]]);
  const [over, unsettled] = letters;
  expect(over).toContain("1 Tower Road");
  expect(over).toMatch(/link A1 is 9\.[67]\d dB over the default objective/);
  expect(unsettled).toContain("Example <Carrier> B");
  expect(unsettled).toContain("The one case is not settled");
  expect(warnings).toMatch(/still owed one.*Example Carrier C/);
  for (const letter of letters) {
    expect(letter).toContain("within 30 days");
    expect(letter).toContain("Rain scatter and the coordination contours of ITU Appendix 7 are not computed");
    expect(letter.match(/(?<=^\()[ivx]+(?=\) )/gm)).toEqual(ITEMS);
    expect(identifiersIn(letter)).toEqual([]);
  }
});

test("the densities have power control, in the bandwidths of items (ix) and (x)", SLOW, async () => {
  const [letter] = (await lettersOf(study())).letters;
  // 10 log(1,000 / 4) = 23.98 dB, and the antenna has 53 dBi.
  expect(itemOf(letter, "ix")).toContain("36.02 dBW/4 kHz");
  expect(itemOf(letter, "x")).toContain("7.00 dBW/MHz and −16.98 dBW/4 kHz");
});

test("what the study lacks is a blank", SLOW, async () => {
  const bare = loud({ antennaHeightM: undefined, powerControlDb: undefined });
  const { blanks } = await lettersOf(studyOf(LINKS.slice(0, 1), { stations: [bare] }));
  const lacked = ["antenna height", "ground elevation", "horizon elevation plot", "power control range", "receives"];
  for (const what of [...lacked, "emission designator", "coordination contours"]) expect(blanks.join()).toContain(what);
});

test("the exhibit has the cases, the carriers and the horizon gain", SLOW, async () => {
  const { text, rows } = await exhibitOf(study());
  const cases = rows.filter(isCase);
  expect(cases.map((row) => [row[0], row.at(-1)])).toEqual([
    ["A1 (WXA100)", "Over"],
    ["B1", "Not settled"],
    ["A2", "Meets"],
    ["C1", "Meets"],
  ]);
  expect(rows.find(([name]) => name === "Example Carrier A").slice(1, 5)).toEqual(["WXA100", "1", "0", "1"]);
  // The beam is 42.6° up in the south, and the horizon dips 0.3°. S.465 gives 32 − 25 log 42.9 = −8.8 dBi, and −10 behind.
  const [sixty, south] = rows
    .find((row) => row[0] === "60" && row.includes("180"))
    .join(" ")
    .split(" 180 ");
  expect([sixty, south]).toEqual([expect.stringContaining("−10.00"), expect.stringMatching(/^\S+ 42\.\d −8\.8\d/)]);
  expect(text).toContain("These are defaults");
  expect(identifiersIn(text)).toEqual([]);
});

test("the exhibit lists every case that is over, and counts those that it leaves out", SLOW, async () => {
  const many = (name, changes) => Array.from({ length: 30 }, (_, i) => link({ id: `${name}${i}`, ...changes }));
  const { text, rows } = await exhibitOf(study([...many("O", {}), ...many("U", { rxHeightM: undefined })]));
  expect(
    ["Over", "Not settled"].map((result) => rows.filter((row) => isCase(row) && row.at(-1) === result).length),
  ).toEqual([30, 20]);
  expect(text).toContain("leave out 10 of those that are not settled");
});

test("a notice says that a shield is not built, and gives each site its own twelve items", SLOW, async () => {
  const shielding = { azimuthDeg: [0, 90, 180, 270], lossDb: [2, 2, 2, 2], measured: false };
  const stations = [loud({ shielding }), loud({ shielding, id: "east", lonDeg: -103.992 })];
  const [letter] = (await lettersOf(studyOf(LINKS.slice(0, 1), { terrain: PLAIN, stations }))).letters;
  expect(letter).toContain("not yet built or measured");
  expect(letter.match(/Horizon elevation at \w+/g)).toEqual([
    "Horizon elevation at teleport",
    "Horizon elevation at east",
  ]);
});
