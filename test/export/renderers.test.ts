import { strFromU8, unzipSync } from "fflate";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { withFiling } from "../../server/app/filing.js";
import { renderDocx } from "../../server/export/docx/index.js";
import { writeKml } from "../../server/export/kml.js";
import { renderPdf } from "../../server/export/pdf/index.js";
import { blank, bold, facts, plotBlocks, table, textColumn, type Block } from "../../server/study/blocks.js";
import { grouped, quantity } from "../../server/study/text.js";
import { feeder } from "../helpers.js";

const STUDY = { stations: [feeder()], licenses: [] };
const KINDS = ["title", "subtitle", "section", "heading", "verdict", "paragraph", "bullet", "note"] as const;
const line = { name: "Line", role: "main" as const, points: [1, 2].map((x): [number, number] => [x, x]) };
const BLOCKS: Block[] = [
  ...KINDS.map((kind) => ({ kind, text: `my ${kind}` })),
  facts([["my fact", blank("my blank")]]),
  facts([["left out", undefined]]),
  table([textColumn("my column", 1)], [[bold("my cell")]]),
  { kind: "map", caption: "my map" },
  ...plotBlocks([{ kind: "sky", title: "my plot", xLabel: "x", series: [line] }]),
  { kind: "signature", label: "my signature" },
  { kind: "contents" },
];

test("both renderers print every kind of block", { timeout: 60_000 }, async () => {
  const [pdf, docx] = await withFiling(STUDY, {}, async (filing) => [
    await renderPdf(filing, { title: "Sample" }, BLOCKS, []),
    await renderDocx(filing, { title: "Sample" }, [{ label: "Sample", blocks: BLOCKS }]),
  ]);
  const xml = strFromU8(unzipSync(docx)["word/document.xml"]);
  expect(xml.match(/<w:drawing>/g)).toHaveLength(2);
  for (const text of [xml, (await extractText(new Uint8Array(pdf), { mergePages: true })).text]) {
    for (const word of [...KINDS, "fact", "blank]", "column", "cell", "map", "plot", "signature"])
      expect(text).toContain(`my ${word}`);
    expect(text).toMatch(/Contents.*my section/s);
    expect(text).not.toContain("left out");
  }
});

test("KML draws a new kind of layer in a default style", { timeout: 60_000 }, async () => {
  const kml = await withFiling(STUDY, {}, (filing) => {
    const geometry = { type: "MultiPoint" as const, coordinates: [[-104, 41]] };
    filing.layers.features = [{ type: "Feature", geometry, properties: { kind: "rule:nests", title: "A & B" } }];
    return writeKml(filing, []);
  });
  expect(strFromU8(kml)).toMatch(/rule:nests.*A &amp; B.*<color>ff000000.*<Point><coordinates>-104,41/);
});

test("commas part the thousands, and never the decimals", () => {
  expect([grouped(-1234567.12345, 5), grouped(999.999), quantity(2250, "people"), quantity(1.26, "°", 1)]).toEqual([
    "−1,234,567.12345",
    "1,000.00",
    "2,250 people",
    "1.3°",
  ]);
});
