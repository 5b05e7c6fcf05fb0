import { expect, test } from "vitest";
import { checkStudy } from "../../server/index.js";
import { missingInWords } from "../../server/rules/documents/missing.js";
import { feeder, findingOf } from "../helpers.js";

const band = { lowMhz: 25_050, highMhz: 25_250 };

test.each([
  [band, "eirpDensityDbwMhz or eirpDbw", ["eirpDensityDbwMhz", "eirpDbw"], "an emission's power"],
  [{ lowMhz: 25_050, eirpDbw: 50 }, "highMhz", ["highMhz"], "an emission's highest frequency"],
  [
    { ...band, eirpDbw: 50, carrierEirpDbw: 60 },
    "eirpDbw that is no less than its carrierEirpDbw",
    ["eirpDbw"],
    "a total EIRP that is no less than one carrier's",
  ],
])("a station's need is told as text, as keys and in words: %j", async (emission, text, keys, words) => {
  // An id that looks like a part of the text must not be read as one.
  const id = "a or b (c)";
  const report = await checkStudy({
    stations: [feeder({ id, emissions: [emission] })],
    licenses: [{ id: "L", ea: 141 }],
  });
  const finding = findingOf(report, "boundary-pfd");
  expect(finding.missing).toEqual([`emissions[0].${text} (${id})`]);
  expect(finding.needs).toMatchObject([{ station: id, paths: keys.map((key) => `emissions[0].${key}`) }]);
  expect(missingInWords([finding])).toBe(`${words} (${id})`);
});

test("a need of the study, or of a satellite, names its own keys", async () => {
  const report = await checkStudy({
    stations: [feeder()],
    satellites: [{ id: "S", lonDeg: -100, downlinks: [{ lowMhz: 18_300, highMhz: 18_400 }] }],
  });
  expect(findingOf(report, "licensed-area").needs).toMatchObject([{ paths: ["licenses"], isOfStudy: true }]);
  expect(findingOf(report, "space-pfd").needs[0].paths).toEqual([
    "downlinks[0].eirpDensityDbwMhz",
    "downlinks[0].eirpDbw",
  ]);
});
