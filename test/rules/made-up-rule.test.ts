// A whole rule in one file. Nothing else knows of it, and every output must still carry it.
import { strFromU8, unzipSync } from "fflate";
import { extractText } from "unpdf";
import { afterAll, beforeAll, expect, test } from "vitest";
import { analyzeStudy, exportStudy } from "../../server/index.js";
import { feature, pointGeometry } from "../../server/rules/drawing/features.js";
import { RULEBOOKS } from "../../server/rules/editions.js";
import { pointOf, unknown } from "../../server/rules/findings.js";
import { eachApplicant, type Rule } from "../../server/rules/rule.js";
import type { RuleViews } from "../../server/rules/views.js";
import { paragraph } from "../../server/study/blocks.js";
import { feeder, findingOf } from "../helpers.js";

const CHECK = "tall-mast";
const tall = (findings) => findings.filter(({ check, status }) => check === CHECK && status === "notify");

const views: RuleViews = {
  layers: (_, findings) => ({
    features: tall(findings).map(({ point }) => feature(pointGeometry(point), { kind: "rule:mast", title: "Beacon" })),
  }),
  letters: {
    name: "a notice to the airfield",
    checks: [CHECK],
    write: ({ report }) =>
      tall(report.findings).map(({ value }) => ({
        label: "Airfield",
        reminders: [],
        addressee: ["The airfield's manager"],
        subject: "A tall mast",
        salutation: "To whom it may concern:",
        body: [paragraph(`We plan a mast of ${value} m.`)],
        attachment: [],
      })),
  },
  exhibit: () => ({ section: { title: "Masts and aircraft", blocks: [paragraph("The mast will carry a beacon.")] } }),
};

const tallMast: Rule = {
  checks: { [CHECK]: { title: "Mast height" } },
  findings: eachApplicant(({ station: { id, antennaHeightM }, site }) => {
    const heading = { rule: "99.1", check: CHECK, station: id };
    if (!site || antennaHeightM === undefined) return unknown(heading, ["antennaHeightM"]);
    const status = antennaHeightM > 8 ? "notify" : "pass";
    const message = "A mast over 8 m needs a notice to the airfield.";
    return { ...heading, status, message, value: antennaHeightM, limit: 8, unit: "m", point: pointOf(site) };
  }),
  views: () => Promise.resolve(views),
};

beforeAll(() => void RULEBOOKS["2010"].rules.push(tallMast));
afterAll(() => void RULEBOOKS["2010"].rules.pop());

const study = { stations: [feeder({ antennaHeightM: 10 })], licenses: [] };
const exported = async (format) => (await exportStudy(study, { format })).body;

test("its finding sets the verdict, and its layer is on the map", async () => {
  const { report, layers } = await analyzeStudy(study);
  expect([report.status, findingOf(report, CHECK).value]).toEqual(["notify", 10]);
  const mast = layers.features.find(({ properties }) => properties.kind === "rule:mast");
  expect(mast.geometry).toEqual({ type: "Point", coordinates: [-104.74, 41.28] });
  expect(strFromU8(await exported("kml"))).toContain("<name>Beacon</name>");
});

test("its letter is written", async () => {
  expect(strFromU8(unzipSync(await exported("docx"))["word/document.xml"])).toContain("We plan a mast of 10 m.");
});

test("the exhibit has its section, and titles its finding", async () => {
  const { text } = await extractText(new Uint8Array(await exported("pdf")), { mergePages: true });
  for (const words of ["Masts and aircraft", "The mast will carry a beacon.", "Mast height"])
    expect(text).toContain(words);
});
