// The plots, the layers, the CSV and the command's lines for microwave links.
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { plotStudy } from "../../../server/app/plots.js";
import { formatReport } from "../../../server/cli/table.js";
import { analyzeStudy, checkStudy, exportStudy, readStudyFile } from "../../../server/index.js";
import type { Plot } from "../../../server/study/types.js";
import { scratchFolder } from "../../formats/terrain-fixtures.js";
import { link, linkStudies, teleport } from "./fixtures.js";

const { terrain } = linkStudies();
const scratch = scratchFolder();
const flat = terrain(() => 1000);
let count = 0;
const studyOf = (links, more = {}, list = {}) => ({
  stations: [teleport()],
  terrain: flat,
  climate: { deltaN: 45, n0: 325 },
  links: scratch.write(JSON.stringify({ links, ...list }), `links-${count++}.json`).path,
  ...more,
});

async function plotsOf(study, check: string): Promise<Plot[]> {
  const { findings } = await checkStudy(study);
  return plotStudy(study, {}, { finding: findings.findIndex((each) => each.check === check) });
}
const pointsOf = (plot: Plot, name: string) => plot.series!.find((each) => each.name.startsWith(name))?.points ?? [];
const heightsM = (plot: Plot, name: string) => pointsOf(plot, name).flatMap(([, heightM]) => heightM ?? []);

// With its back to the teleport, a link is some 25 dB under the objective. Facing it, it is some 20 dB over.
const clear = link({ id: "clear" });
const over = link({ id: "over", callSign: "WXX1", txLatDeg: 40.9, lowMhz: 6100, highMhz: 6130 });
const unknown = link({ id: "unknown", txLatDeg: 40.9, rxHeightM: undefined, lowMhz: 6120, highMhz: 6150 });
const bound = link({ id: "bound", rxHeightM: undefined, lowMhz: 6200, highMhz: 6230 });
const ALL = [clear, over, unknown, bound];

describe("the profile", () => {
  // 0.18° north is 19.990 km. With ΔN = 45, the Earth's radius is 6371 × 157 / 112 = 8,930.8 km.
  const far = link({ rxLatDeg: 41.18, txLatDeg: 41.3 });

  test("has the bulge, the ray and the Fresnel zone of a hand calculation", async () => {
    const [plot] = await plotsOf(studyOf([far]), "into-link");
    // 9,995² / (2 × 8,930,800) = 5.59 m.
    expect(Math.max(...heightsM(plot, "Earth's bulge"))).toBeCloseTo(1005.59, 1);
    expect(Math.max(...heightsM(plot, "Ground"))).toBeCloseTo(1005.59, 1);
    expect(pointsOf(plot, "Ray")).toEqual([
      [0, 1100],
      [expect.closeTo(19.99, 2), 1100],
    ]);
    // At 6,015 MHz, √(0.049841 × 19,990) / 2 = 15.78 m in the middle, and √0.75 of that a quarter of the way along.
    expect(Math.max(...heightsM(plot, "First Fresnel"))).toBeCloseTo(1115.78, 1);
    expect(Math.min(...heightsM(plot, "First Fresnel"))).toBeCloseTo(1084.22, 1);
    expect(pointsOf(plot, "First Fresnel")).toContainEqual([expect.closeTo(4.9975, 2), expect.closeTo(1113.67, 1)]);
    expect(plot.caption).toMatch(/in line of sight.*8,931 km/);
  });

  test("has rays that touch a ridge", async () => {
    // Its top runs from 9.44 to 10.55 km, where the bulge is 9,440 × 10,550 / (2 × 8,930,800) = 5.58 m.
    const ridge = terrain((latDeg) => (latDeg > 41.08 && latDeg < 41.1 ? 1300 : 1000));
    const [plot] = await plotsOf(studyOf([far], { terrain: ridge }), "into-link");
    const [, first, , second] = pointsOf(plot, "Rays to the horizons");
    expect(first).toEqual([expect.closeTo(9.44, 1), expect.closeTo(1305.58, 0)]);
    expect(second).toEqual([expect.closeTo(10.55, 1), expect.closeTo(1305.58, 0)]);
    expect(plot.caption).toContain("The ground blocks");
  });

  test("is not drawn without terrain", async () => {
    const [plot] = await plotsOf(studyOf([far], { terrain: undefined }), "into-link");
    expect(plot.series).toBeUndefined();
    expect(plot.caption).toContain("no terrain");
  });
});

describe("the band chart", () => {
  const charts = (study) => plotsOf(study, "frequency-coordination");
  const edgesMhz = (plot: Plot, name: string) => [...new Set(pointsOf(plot, name).map(([mhz]) => mhz))];

  test("tells clear from over and from unknown", async () => {
    const [plot] = await charts(studyOf(ALL));
    expect(edgesMhz(plot, "Clear")).toEqual([5925, 6100, 6150, 6425]);
    expect(edgesMhz(plot, "Over the default objective")).toEqual([6100, 6130]);
    expect(edgesMhz(plot, "Unknown")).toEqual([6130, 6150]);
    const { findings } = await checkStudy(studyOf([over]));
    expect(Math.max(...heightsM(plot, "Over"))).toBeCloseTo(
      -findings.find(({ subject }) => subject === "over")!.marginDb!,
      1,
    );
  });

  test.each([
    ["a link has no frequency", [link({ lowMhz: undefined, highMhz: undefined })], {}],
    ["the list is for another site", [clear], { keptAround: { places: [{ latDeg: 30, lonDeg: -90 }], radiusKm: 400 } }],
  ])("has nothing clear where %s", async (_, links, list) => {
    const [plot] = await charts(studyOf(links, {}, list));
    expect(plot.series!.map(({ name }) => name)).toEqual(["Unknown"]);
    expect(edgesMhz(plot, "Unknown")).toEqual([5925, 6425]);
  });

  test("is one for each way, and for each band that lies far from the others", async () => {
    const receive = [
      [3700, 3800],
      [4000, 4200],
      [10_700, 11_700],
    ].map(([lowMhz, highMhz]) => ({ lowMhz, highMhz }));
    const plots = await charts(studyOf([clear], { stations: [teleport({ receive })] }));
    expect(plots.map((plot) => edgesMhz(plot, "Clear"))).toEqual([
      [5925, 6425],
      [3700, 3800, 4000, 4200],
      [10_700, 11_700],
    ]);
    expect(new Set(plots.map(({ title }) => title)).size).toBe(3);
  });
});

describe("the layers", () => {
  async function linksOf(study) {
    const { features, warnings } = (await analyzeStudy(study)).layers;
    return { features: features.filter(({ properties }) => properties.kind === "link"), warnings };
  }

  test("draw the worst link last, from its judged end, and give an unknown one no margin", async () => {
    const lost = link({ id: "lost", rxLatDeg: undefined, rxLonDeg: undefined });
    const { features, warnings } = await linksOf(studyOf([...ALL, lost]));
    expect(features.map(({ properties }) => properties.title)).toEqual([
      expect.stringMatching(/^Link clear: [\d.]+ dB under the default objective$/),
      expect.stringMatching(/^Link bound: at least [\d.]+ dB under the default objective$/),
      "Link unknown: unknown",
      expect.stringMatching(/^Link over: [\d.]+ dB over the default objective$/),
    ]);
    expect(features[2].properties).toMatchObject({ status: "unknown", marginDb: undefined });
    expect(features[3]).toMatchObject({
      geometry: {
        coordinates: [
          [-104, 41.09],
          [-104, 40.9],
        ],
      },
      properties: { nearEnd: "rx", lowMhz: 6100, highMhz: 6130, defaultObjectives: true },
    });
    expect(warnings).toContain("The map leaves out 1 link with no position.");
  });

  test("cut a hop at 180°", async () => {
    const hop = link({ rxLatDeg: 51, rxLonDeg: 179.9, txLatDeg: 51.4, txLonDeg: -179.7 });
    const { features } = await linksOf(studyOf([hop]));
    const latDeg = expect.closeTo(51.1, 6);
    expect(features[0].geometry).toEqual({
      type: "MultiLineString",
      coordinates: [
        [
          [179.9, 51],
          [180, latDeg],
        ],
        [
          [-180, latDeg],
          [-179.7, 51.4],
        ],
      ],
    });
  });
});

const exported = async (study, format) => Buffer.from((await exportStudy(study, { format })).body).toString();

describe("the CSV", () => {
  async function rowsOf(study) {
    const rows: Record<string, string>[] = parse(await exported(study, "csv"), { columns: true, bom: true });
    return Object.fromEntries(
      rows
        .filter(({ check, station }) => check === "into-link" && station === "teleport")
        .map((row) => [row.subject, row]),
    );
  }

  test("gives both terms, and marks default objectives and worst cases", async () => {
    const rows = await rowsOf(studyOf(ALL));
    expect(rows.over).toMatchObject({
      ...{ callSign: "WXX1", bandLowMhz: "6100", bandHighMhz: "6130", defaultObjectives: "yes", worstCase: "" },
      ...{ longTermPercent: "20", longTermObjectiveDbwMhz: "-145" },
      ...{ shortTermPercent: "0.0025", shortTermObjectiveDbwMhz: "-107" },
    });
    // 30 − 53 dBW/MHz, −10 and 37.7 dBi, and 128.0 dB of free space. The 20% loss is within 1 dB of that.
    expect(Math.abs(Number(rows.over.longTermLevelDbwMhz) + 123.3)).toBeLessThan(1);
    expect(rows.unknown).toMatchObject({ status: "unknown", marginDb: "", worstCase: "yes" });
  });

  test("takes the tightest of a term's own objectives", async () => {
    const intoLink = [
      { percent: 20, dbwMhz: -100 },
      { percent: 10, dbwMhz: -150 },
    ];
    const rows = await rowsOf(studyOf([clear], { objectives: { intoLink } }));
    expect(rows.clear).toMatchObject({ longTermPercent: "10", shortTermPercent: "", defaultObjectives: "no" });
  });

  test("gives no level that leaves out an antenna of the pad", async () => {
    const stations = [teleport(), teleport({ id: "second", antenna: undefined })];
    const rows = await rowsOf(studyOf([clear], { stations }));
    expect(rows.clear).toMatchObject({ status: "unknown", longTermLevelDbwMhz: "", shortTermLevelDbwMhz: "" });
  });
});

test.each(["kml", "geojson"])("the %s marks default objectives, and says what is not computed", async (format) => {
  const text = await exported(studyOf([over]), format);
  expect(text).toMatch(/Link over: [\d.]+ dB over the default objective/);
  expect(text).toContain("Rain scatter and the coordination contour of ITU Appendix 7 are not computed.");
});

describe("the command's table", () => {
  const printed = async (study, showsAll = false) => formatReport(await checkStudy(study), showsAll);

  test("marks default objectives and worst cases, and gives an unknown link no margin", async () => {
    const text = await printed(studyOf(ALL), true);
    expect(text).toMatch(/Interference into a link: .* for over, [\d.]+ dB over the default objective\n/);
    expect(text).toMatch(/^COORDINATE +into-link +over .* -[\d.]+ dB \(default objective\)$/m);
    expect(text).toMatch(/^PASS +into-link +bound .* >=\+[\d.]+ dB \(default objective\)$/m);
    expect(text).toMatch(/^UNKNOWN +into-link +unknown +25\.203\(c\)$/m);
    expect(text).toContain("Call sign WXX1. Shared: 6100-6130 MHz.");
    expect(text).toContain("Rain scatter");
  });

  test("lists the ten worst of many links", async () => {
    const links = Array.from({ length: 12 }, (_, i) => ({ ...unknown, id: `U${i}`, rxLatDeg: 41.2 - 0.01 * i }));
    const text = await printed(studyOf(links));
    expect(text).toMatch(/Link +Licensee +Shared MHz +Long term +Short term +Margin\n +U11 /);
    expect(
      text.match(/^ +U\d+ +Example carrier +6120-6150 +<=-[\d.]+ \/ -145 +<=-[\d.]+ \/ -107 +unknown$/gm),
    ).toHaveLength(10);
    expect(text).toMatch(/and 2 more cases\n +Each term gives level \/ default objective/);
  });
});

test("the example has links that are over each way, and rests on two invented files", async () => {
  const { input, options } = await readStudyFile("data/examples/microwave-links.study.json");
  const { findings, standIns } = await checkStudy(input, options);
  const results = findings.filter(({ objectives }) => objectives).map(({ check, status }) => `${check} ${status}`);
  expect(new Set(results)).toEqual(
    new Set(["into-link coordinate", "into-link pass", "from-link coordinate", "from-link pass"]),
  );
  expect(standIns).toEqual(["terrain.tif", "links.csv"].map((name) => `The data in invented-${name} is invented.`));
});
