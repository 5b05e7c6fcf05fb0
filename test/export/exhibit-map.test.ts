import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { course } from "../../server/geo/geodesy.js";
import { placeOf } from "../../server/geo/polygons/shapes.js";
import { withFiling } from "../../server/app/filing.js";
import { mapSvg } from "../../server/export/map/index.js";
import { toPng } from "../../server/export/svg.js";
import { shapeOf } from "../../server/export/map/shape.js";
import { View } from "../../server/export/map/view.js";
import { box, expectNear, feeder, readCase } from "../helpers.js";

const SIZE = { widthPx: 800, heightPx: 600 };
const SLOW = { timeout: 60_000 };
const parse = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml");
const textsOf = (svg) => [...parse(svg).getElementsByTagName("text")].map(({ textContent }) => textContent);

test.each([
  ["300 m", [-104.74, 41.28], [-104.74, 41.2827], 0.001],
  ["the equator", [-160, -0.5], [-159, 0.5], 0.001],
  ["Samoa", [-170.8, -14.4], [-169.4, -14.2], 0.001],
  ["across 180°", [179, 51.6], [-176.6, 51.9], 0.001],
  ["coast to coast", [-122.3, 47.6], [-80.2, 25.8], 0.02],
])("distances on the map are geodesic ones: %s", (_, from, to, tolerance) => {
  const view = new View([from, to], 600, 400);
  const [a, b] = [from, to].map((point) => view.pixelOf(point));
  expect(view.contains(a) && view.contains(b)).toBe(true);
  const mappedM = Math.hypot(a[0] - b[0], a[1] - b[1]) * view.metersPerPx;
  expectNear(mappedM / course(placeOf(from), placeOf(to)).distanceM, 1, tolerance);
  expect(b[1] < a[1]).toBe(to[1] > from[1]);
  expect(b[0]).toBeGreaterThan(a[0] - 1e-6);
  expectNear(view.positionAt(a)[1], from[1], 1e-7);
});

test("an area that is split at 180° has no line along the cut", () => {
  const view = new View(
    [
      [179, 51],
      [-179, 52],
    ],
    600,
    400,
  );
  const coordinates = [box(179, 51, 180, 52), box(-180, 51, -179, 52)].map((half) => half.coordinates);
  const { rings, lines } = shapeOf(view, { type: "MultiPolygon", coordinates });
  const [cutX] = view.pixelOf([180, 51.5]);
  const onCut = (line) => line.some(([x], i) => i > 0 && Math.abs(x - cutX) + Math.abs(line[i - 1][0] - cutX) < 0.01);
  expect(rings.filter(onCut)).toHaveLength(2);
  expect(lines.filter(onCut)).toHaveLength(0);
});

test("the scale bar measures the way from the station to its worst point", SLOW, async () => {
  const study = { stations: [feeder()], licenses: [{ id: "N1", geometry: box(-105, 41.38, -104.5, 41.6) }] };
  const svg = await withFiling(study, {}, (filing) => mapSvg(filing, SIZE));
  const page = parse(svg);
  const topOf = (color) =>
    Number(
      /^M\S+ ([\d.]+)/.exec(
        [...page.getElementsByTagName("path")]
          .find((each) => each.getAttribute("fill") === color && each.getAttribute("stroke") === "#fff")
          .getAttribute("d"),
      )[1],
    );
  // The triangle's tip is 7 px above the station, and the diamond's 5.5 px above the point.
  const apartPx = topOf("#0f4c81") + 7 - (topOf("#c2410c") + 5.5);
  const kmPerPx =
    parseFloat(page.getElementById("scale-length").textContent) /
    Number(page.getElementById("scale-bar").getAttribute("width"));
  // A tenth of a degree of latitude at 41.33° N.
  expectNear(apartPx * kmPerPx, 11.106, 0.03);
  expect(textsOf(svg)).toEqual(
    expect.arrayContaining(["new", "N1: −107.90", "Proposed station", "Boundary over the threshold", "N"]),
  );
  expect(textsOf(svg)).not.toContain("Authorized station");
});

test("a map across 180° has its tick there", SLOW, async () => {
  const svg = await withFiling(readCase("pfd-antimeridian"), {}, (filing) => mapSvg(filing, SIZE));
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["180°", "179° W", "adak"]));
});

test("names stay text, a new kind of feature is drawn, and the PNG has the size asked for", SLOW, async () => {
  const id = "<script>ʻa & b</script>";
  await withFiling({ stations: [feeder({ id })], licenses: [] }, {}, async (filing) => {
    const properties = { kind: "rule:new-thing", title: "Thing", stroke: "#123456" };
    filing.layers.features.push({ type: "Feature", properties, geometry: box(-104.8, 41.2, -104.7, 41.3) });
    const svg = mapSvg(filing, SIZE);
    expect(textsOf(svg)).toEqual(expect.arrayContaining([id, "New thing"]));
    expect(svg).toContain('stroke="#123456"');
    expect(svg).not.toContain("<script");
    const png = await toPng(svg, SIZE.widthPx);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([800, 600]);
  });
});
