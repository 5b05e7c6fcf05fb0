// What a reader sees on the printed map, measured from its SVG.
import { DOMParser } from "@xmldom/xmldom";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withFiling } from "../../server/app/filing.js";
import { textWidth } from "../../server/export/font.js";
import { mapSvg } from "../../server/export/map/index.js";
import { box, feeder, readCase } from "../helpers.js";

const EXHIBIT = { widthPx: 504, heightPx: 420 };
const SMALL = { widthPx: 504, heightPx: 300 };
const SLOW = { timeout: 60_000 };
const EXAMPLES = join(import.meta.dirname, "../../data/examples");
const readExample = (name) => JSON.parse(readFileSync(join(EXAMPLES, name), "utf8"));

const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const numberOf = (node, name) => Number(node.getAttribute(name));
const pointsOf = (path) => [...path.getAttribute("d").matchAll(/[ML](\S+) ([-\d.]+)/g)].map(([, x, y]) => [+x, +y]);

function read(svg) {
  const page = new DOMParser().parseFromString(svg, "image/svg+xml");
  const all = (tag, ...classes) =>
    [...page.getElementsByTagName(tag)].filter((node) => classes.includes(node.getAttribute("class") ?? ""));
  const boxOfText = (node) => {
    const [x, y, size] = ["x", "y", "font-size"].map((name) => numberOf(node, name));
    const width = textWidth(node.textContent, size, node.hasAttribute("font-weight"));
    const left = node.hasAttribute("text-anchor") ? x - width / 2 : x;
    return [left, y - 0.8 * size, left + width, y + 0.2 * size];
  };
  const boxOfRect = (node) => {
    const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => numberOf(node, name));
    return [x, y, x + width, y + height];
  };
  const texts = (...classes) =>
    all("text", ...classes).map((node) => ({ words: node.textContent, box: boxOfText(node) }));
  // A station's triangle starts at its tip.
  const triangles = all("path", "").filter(
    (node) => node.getAttribute("d").endsWith("h-12z") && node.parentNode.hasAttribute("clip-path"),
  );
  return {
    frame: boxOfRect(page.getElementById("frame").firstChild),
    scale: boxOfRect(page.getElementById("scale-plate")),
    markers: triangles.flatMap(pointsOf).map(([x, y]) => [x - 6, y, x + 6, y + 11]),
    names: texts("label").map(({ words }) => words),
    labels: texts("label", "count"),
    legend: texts("legend"),
    contours: all("path", "contour").map(pointsOf),
    ruleLayers: all("path", "rule:path").map(pointsOf),
  };
}

const isIn = ([x, y], [left, top, right, bottom]) => x >= left && x <= right && y >= top && y <= bottom;
const mapOf = (study, size = EXHIBIT) =>
  withFiling(study, { baseDir: EXAMPLES }, (filing) => read(mapSvg(filing, size)));

function expectLegible({ frame, scale, markers, names, labels, legend, contours }) {
  expect(labels.length).toBeGreaterThan(0);
  expect(names).toEqual([...new Set(names)]);
  for (const [i, { words, box }] of labels.entries()) {
    const others = [scale, ...markers, ...labels.slice(0, i).map((each) => each.box)];
    expect(
      others.filter((other) => overlap(box, other)),
      words,
    ).toEqual([]);
    expect(isIn(box.slice(0, 2), frame) && isIn(box.slice(2), frame), words).toBe(true);
  }
  expect(legend.length).toBeGreaterThan(0);
  for (const [i, { words, box }] of legend.entries()) {
    expect(words).not.toContain("…");
    expect(box[2], words).toBeLessThanOrEqual(frame[2]);
    expect(
      legend.slice(0, i).filter((other) => overlap(box, other.box)),
      words,
    ).toEqual([]);
  }
  expect(contours.flat().filter((point) => !isIn(point, frame) || isIn(point, scale))).toEqual([]);
}

const STUDIES = [
  ...["pfd-cumulative", "pfd-antimeridian", "bench-regional", "tdrss", "arecibo", "green-bank"].map((name) => [
    name,
    readCase(name),
  ]),
  ...readdirSync(EXAMPLES)
    .filter((name) => name.endsWith(".study.json"))
    .map((name) => [name, readExample(name)]),
];

test.each(STUDIES)("nothing overprints, repeats or is cut: %s", SLOW, async (_, study) => {
  await withFiling(study, { baseDir: EXAMPLES }, (filing) => {
    const map = read(mapSvg(filing, EXHIBIT));
    expectLegible(map);
    expect(map.contours.length > 0).toBe(
      filing.layers.features.some(({ properties }) => properties.kind === "contour"),
    );
  });
});

test("a small map of one finding holds the whole contour", SLOW, async () => {
  await withFiling(readCase("pfd-cumulative"), {}, (filing) => {
    const map = read(
      mapSvg(filing, { ...SMALL, findings: filing.report.findings.filter(({ subject }) => subject === "EA141") }),
    );
    expectLegible(map);
    expect(map.contours).toHaveLength(2);
  });
});

test("a pad has one label, and no area is named whose edge is out of view", SLOW, async () => {
  const study = readExample("gateway-28-ghz.study.json");
  // Denver is within 80 km of Table Mountain.
  const stations = study.stations.map((each) => ({ ...each, latDeg: each.latDeg - 1.527, lonDeg: each.lonDeg - 0.19 }));
  await withFiling({ rules: "2024", stations }, {}, (filing) => {
    expect(filing.layers.features.some(({ properties }) => /Table Mountain/.test(properties.title))).toBe(true);
    const { names, legend } = read(mapSvg(filing, EXHIBIT));
    expect(names).toEqual(["dish-1 and 3 more", "−77.6 dBm/m²/MHz"]);
    expect(legend.map(({ words }) => words).join()).not.toMatch(/Table Mountain/);
  });
});

test("a circular zone is named at its center, and not where only its edge shows", SLOW, async () => {
  const { names } = await mapOf(readExample("tdrss-vehicle.study.json"));
  expect(names).toContain("TDRSS White Sands (south)");
  expect(names.join()).not.toMatch(/Very Large Array/);
});

test("a rule's own layer is framed with its finding, and a long name wraps in the legend", SLOW, async () => {
  await withFiling(readCase("pfd-cumulative"), {}, (filing) => {
    const title = "Protected place ".repeat(20).trim();
    const { features } = filing.layers;
    features.push(
      {
        type: "Feature",
        properties: { kind: "rule:path", subject: "EA141", title: "Path" },
        geometry: box(-101, 38, -100, 39),
      },
      {
        type: "Feature",
        properties: { kind: "zone", zone: "new", rule: "new", title },
        geometry: box(-105, 41, -104, 42),
      },
    );
    const map = read(mapSvg(filing, EXHIBIT));
    expectLegible(map);
    expect(map.ruleLayers).toHaveLength(1);
    expect(map.ruleLayers[0].every((point) => isIn(point, map.frame))).toBe(true);
    expect(map.legend.map(({ words }) => words).join("")).toContain(title);
  });
});

test("a sum's contour that is too wide to frame is said to run past the map", SLOW, async () => {
  const strong = { lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: 80 };
  const stations = [feeder(), feeder({ id: "far", role: "authorized", lonDeg: -111.5, emissions: [strong] })];
  const { legend } = await mapOf({ stations, licenses: [] });
  expect(legend.map(({ words }) => words).filter((words) => /runs past/.test(words))).toEqual([
    expect.stringMatching(/all stations/),
  ]);
});
