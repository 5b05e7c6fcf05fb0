// The documents as counsel gets them: their length, their first page, the draft mark and their words.
import { strFromU8, unzipSync } from "fflate";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { getDocumentProxy } from "unpdf";
import { describe, expect, test } from "vitest";
import { exportStudy, readStudyFile } from "../../server/index.js";
import { PRESETS, withPreset } from "../../server/study/presets.js";
import { feeder, readCase } from "../helpers.js";
import { identifiersIn } from "../plain-words.js";

const SLOW = { timeout: 180_000 };
const REFERENCE = process.env.REFERENCE_DATA;
const EXAMPLES = join(import.meta.dirname, "../../data/examples");

/** Each piece of text is set apart, since two labels of a map would otherwise run together. */
async function pagesOf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    pages.push(
      items
        .map(({ str }) => str)
        .join(" ")
        .replace(/\s+/g, " "),
    );
  }
  return pages;
}
const wordsOf = (xml) =>
  strFromU8(xml)
    .replace(/<w:instrText.*?<\/w:instrText>/g, "")
    .replace(/<\/w:p>|<w:br\/>/g, "\n")
    .replace(/<[^>]+>/g, "");

async function documentsOf(study, options = {}) {
  const entries = unzipSync((await exportStudy(study, { ...options, format: "zip" })).body);
  const word = unzipSync(entries["exhibit.docx"]);
  return {
    pages: await pagesOf(entries["exhibit.pdf"]),
    checklist: (await pagesOf(entries["checklist.pdf"])).join("\n"),
    docx: wordsOf(word["word/document.xml"]),
    docxHeader: word["word/header1.xml"] && wordsOf(word["word/header1.xml"]),
    letters: wordsOf(unzipSync(entries["letters.docx"])["word/document.xml"]),
  };
}

const identifiersOf = ({ pages, checklist, docx, letters }) =>
  identifiersIn([...pages, checklist, docx, letters].join("\n"));

/** Eight dishes 8 m apart, in Denver. */
function gatewayPad(more = {}) {
  const pattern = { offAxisDeg: [0, 1, 5, 10, 20, 30, 180], gainDbi: [49.5, 29, 11.5, 0, -18, -30, -30] };
  const stations = Array.from({ length: 8 }, (_, i) => ({
    id: `dish-${i + 1}`,
    role: "proposed",
    latDeg: 39.75 + 0.00007 * Math.floor(i / 4),
    lonDeg: -104.93 + 0.00009 * (i % 4),
    antennaHeightM: 2,
    antenna: { diameterM: 1.5, gainDbi: 49.5, pattern },
    pointing: { minElevationDeg: 25 },
    emissions: [{ lowMhz: 27500, highMhz: 28350, eirpDensityDbwMhz: 21 }],
    powerControlDb: 0,
    ...more,
  }));
  return { rules: "2024", stations };
}

test("a cumulative exceedance takes at most 7 pages, and the first has the answer", SLOW, async () => {
  const documents = await documentsOf({ ...readCase("pfd-cumulative"), applicant: { name: "Example Teleport" } });
  const { pages, docx, docxHeader, checklist } = documents;
  expect(pages.length).toBeLessThanOrEqual(7);
  for (const text of [pages[0], docx.replace(/\s+/g, " ")]) {
    // The figure is the case's own.
    expect(text).toMatch(
      /Example Teleport.*41°16′48.0″ N.*requires coordination.*−112\.49 dBW\/ ?m²\/ ?MHz −114 .*Contents/,
    );
    expect(text).toMatch(/Contents.*25\.203\(l\).*Other rules.*RF exposure.*Map.*Inputs.*Method.*Certification/);
  }
  expect([pages.join().includes("DRAFT"), docxHeader]).toEqual([false, undefined]);
  expect(checklist).toMatch(/coordinate with Example licensee/i);
  expect(pages.join()).not.toMatch(/coordinate with Example licensee/i);
  expect(identifiersOf(documents)).toEqual([]);
});

test.skipIf(!REFERENCE)("a pad on Denver's blocks takes at most 12 pages", SLOW, async () => {
  const population = join(REFERENCE, "population/DenverCo_blocks.zip");
  const documents = await documentsOf({ ...gatewayPad(), population });
  expect(documents.pages.length).toBeLessThanOrEqual(12);
  // The cap is 0.1% of the census's 715,522.
  expect(documents.pages[0]).toMatch(/fails.*2,3\d\d\.\d+ people 715\.52 people/);
  expect(identifiersOf(documents)).toEqual([]);
});

test.each([true, false])("a pad gets one letter, with sharing of frequencies %s", SLOW, async (sharesFrequencies) => {
  const { letters, pages, checklist } = await documentsOf(gatewayPad({ declarations: { sharesFrequencies } }));
  expect(letters.match(/Sincerely/g)).toHaveLength(1);
  expect(letters.match(/Antenna diameter/g)).toHaveLength(1);
  expect(pages.length).toBeLessThanOrEqual(12);
  expect(checklist.match(/25\.203\(j\), /g)).toHaveLength(1);
  expect(pages.join()).not.toMatch(/Look them up/);
});

describe("the draft mark", () => {
  const exhibitOf = async (study, options = {}) =>
    pagesOf((await exportStudy(study, { ...options, format: "pdf" })).body);
  const preset = withPreset(feeder(), PRESETS[0]);

  test("is on every page while a preset's figures stand in, until they are confirmed", SLOW, async () => {
    const { pages, docxHeader, letters } = await documentsOf({ stations: [preset], licenses: [{ id: "L", ea: 141 }] });
    expect(pages.filter((page) => !page.includes("DRAFT"))).toEqual([]);
    expect(pages[0]).toMatch(/This is a draft\. A preset's/);
    expect(docxHeader).toContain("DRAFT");
    expect(letters).toContain("A preset");
    const confirmed = await exhibitOf({ stations: [{ ...preset, figuresConfirmed: true }], licenses: [] });
    expect(confirmed.join()).not.toContain("DRAFT");
  });

  test("follows an authorized station's preset, and an unknown result", SLOW, async () => {
    const earlier = { ...preset, id: "earlier", role: "authorized" };
    expect((await exhibitOf({ stations: [feeder(), earlier], licenses: [] }))[0]).toMatch(
      /DRAFT.*preset|preset.*DRAFT/,
    );
    const lacking = feeder({ antenna: { diameterM: 9 } });
    expect((await exhibitOf({ stations: [lacking], licenses: [] }))[0]).toMatch(/This is a draft.*still unknown/);
  });

  test("follows invented data", SLOW, async () => {
    const { input, options } = await readStudyFile(join(EXAMPLES, "umfus-2024.study.json"));
    expect((await exhibitOf(input, options))[0]).toMatch(/This is a draft.*is invented/);
  });
});

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".study.json")))(
  "no document of %s holds an identifier",
  SLOW,
  async (name) => {
    const { input, options } = await readStudyFile(join(EXAMPLES, name));
    expect(identifiersOf(await documentsOf(input, options))).toEqual([]);
  },
);

test("nor does one of a study that declares everything and lacks much", SLOW, async () => {
  const declarations = {
    ...{ holdsUmfusLicenses: false, filedOn: "2019-01-02", frequencyCoordinated: false, ngsoMssFeederLink: true },
    ...{ ngsoFeederBand: true, ngsoSharing: "none", fadeCompensation: "power-control", video: true, atis: false },
  };
  const stations = [
    feeder({ declarations, orbit: "gso", temporary: false, powerControlDb: undefined }),
    { id: "bare", role: "proposed", latDeg: 18.3, lonDeg: -66.7 },
    feeder({ id: "old", role: "authorized" }),
  ];
  const satellites = [{ id: "bird", lonDeg: -101, canCeaseEmissions: true }];
  expect(identifiersOf(await documentsOf({ stations, satellites }))).toEqual([]);
});
