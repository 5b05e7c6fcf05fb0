// Whom a contour reaches, and their letters, on the example gateway. It is in county 56021, of PEA 257.
import { strFromU8, unzipSync } from "fflate";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkStudy, exportStudy, readStudyFile } from "../../../server/index.js";
import { PRESETS, typicalParts, withPreset } from "../../../server/study/presets.js";
import { box, feeder, findingOf } from "../../helpers.js";

const { input: study, options } = await readStudyFile(
  join(import.meta.dirname, "../../../data/examples/gateway-28-ghz.study.json"),
);
const [lower, upper] = study.licenses;
const stations = study.stations.slice(0, 2);
const umfus = (id, more) => ({ id, service: "umfus", ...more });
const coordination = async (licenses, changes = {}) =>
  findingOf(
    await checkStudy({ ...study, stations: [{ ...stations[0], ...changes }], licenses }, options),
    "umfus-coordination",
  );

async function letters(licenses, license?: string) {
  const { body } = await exportStudy({ ...study, stations, licenses }, { ...options, format: "docx", license });
  const text = strFromU8(unzipSync(body)["word/document.xml"]).replace(/<[^>]+>/g, "");
  return { text, count: text.split("Sincerely,").length - 1 };
}

test("the finding names the licenses in the contour and the band, and no others", async () => {
  const finding = await coordination([
    lower,
    upper,
    umfus("no-bands", { pea: 257 }),
    umfus("drawn", { geometry: box(-104.74, 41, -104, 42), bands: lower.bands }),
    umfus("far", { counties: ["08031"] }),
    umfus("24-ghz", { pea: 257, bands: [{ lowMhz: 24_750, highMhz: 24_850 }] }),
    { id: "fixed", counties: ["56021"] },
  ]);
  expect(finding.licenses.map(({ id }) => id)).toEqual([lower.id, upper.id, "no-bands", "drawn"]);
  expect(finding.message).toMatch(/Invented Wireless.*Invented Broadband.*No bands are given for no-bands/);
  expect([finding.status, finding.unlisted]).toEqual(["coordinate", undefined]);
});

test("a part of the band with no listed licensee is named, even where coordination is declared", async () => {
  const finding = await coordination([lower], { declarations: { umfusCoordinated: true } });
  expect(finding.message).toMatch(/No licensee is listed for .*56021\) in 27.925–28.35 GHz/);
  expect(finding.caution).toBe(true);
  const emissions = [{ ...stations[0].emissions[0], highMhz: 27_900 }];
  expect((await coordination([lower], { emissions })).unlisted).toBeUndefined();
});

test("a contour over a county line needs a licensee on each side", async () => {
  // Colorado's Weld County begins at 41° N.
  const { unlisted } = await coordination([lower, upper], { latDeg: 41.0, lonDeg: -104.6, powerControlDb: 15 });
  expect(unlisted).toEqual([expect.stringMatching(/08123\) in 27.5–28.35 GHz/)]);
});

test.each([[undefined], [[]]])("with %j for a list, it says where to get one", async (licenses) => {
  expect(await coordination(licenses)).toMatchObject({
    status: "coordinate",
    message: expect.stringContaining("Universal Licensing System"),
  });
});

test("UMFUS licenses change nothing under 25.203(l)", async () => {
  const check = async (licenses) => {
    const { findings, assumptions } = await checkStudy({ rules: "2010", stations: [feeder()], licenses });
    return { findings, assumptions };
  };
  const fixed = { id: "fixed", ea: 141 };
  expect(await check([lower])).toEqual(await check(undefined));
  expect(await check([lower, fixed])).toEqual(await check([fixed]));
});

test.each([
  [{ id: "a", pea: 20 }, /only for a UMFUS license/],
  [umfus("a", { ea: 20 }), /Give pea or counties/],
  [umfus("a", { pea: 417 }), /1 to 416/],
  [umfus("a", { pea: 20, counties: ["08031"] }), /only one/],
  [umfus("a", { counties: ["99999"] }), /not the FIPS code/],
])("refuses %j", (license, cause) => expect(coordination([license])).rejects.toThrow(cause));

test("a licensee gets one letter for the pad, with the items of 101.103(d)(2)(ii)", async () => {
  const { text, count } = await letters([lower, { ...upper, licensee: lower.licensee.toUpperCase() }]);
  expect(count).toBe(1);
  const items =
    "name and address,Coordinates,Polarizations,equipment type,stability,output power,emission designator,modulation,type and model,Antenna gain,Antenna height,Ground elevation,Receiving station name,Receiving station coordinates,Receiving antenna type,Receiving antenna height,Path azimuth,Transmitter line loss,Receiver line loss,ATPC";
  for (const item of [...items.split(","), "dish-1", "dish-2", upper.id, "within 30 days"])
    expect(text).toContain(item);
});

test("a gap in the list gets a letter with no addressee", async () => {
  const { text, count } = await letters([lower]);
  expect([count, text]).toEqual([2, expect.stringMatching(/lists no licensee for .* in 27.925–28.35 GHz/)]);
});

test("an export for one license names no other, and keeps the pad's other tests", async () => {
  const { text, count } = await letters([lower, upper], upper.id);
  expect([count, text.includes(upper.licensee), text.includes(lower.licensee)]).toEqual([1, true, false]);
  const csv = Buffer.from((await exportStudy(study, { ...options, format: "csv", license: upper.id })).body).toString();
  expect([csv.includes("umfus-population"), csv.includes(lower.licensee)]).toEqual([true, false]);
  await expect(letters([lower], "other")).rejects.toThrow(/a contour reaches: INVENTED-1/);
});

test("the gateway's preset replaces a geostationary pointing, and another preset takes its count back", async () => {
  const dish = withPreset({ id: "a", role: "proposed", latDeg: 41.277, lonDeg: -104.74 }, PRESETS[0]);
  const gateway = withPreset(
    dish,
    PRESETS.find(({ pad }) => pad)!,
  );
  expect([gateway.orbit, gateway.antenna?.count, gateway.pointing]).toEqual(["ngso", 8, { minElevationDeg: 25 }]);
  expect(typicalParts(gateway)).toContain("antenna count");
  expect(withPreset(gateway, PRESETS[0])).toEqual(dish);
  expect(findingOf(await checkStudy({ rules: "2024", stations: [gateway] }), "umfus-contour").value).toBeGreaterThan(0);
});
