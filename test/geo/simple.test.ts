import fc from "fast-check";
import { expect, test } from "vitest";
import { commonPolygons, validPolygons } from "../../server/geo/polygons/clip.js";
import { signedAreaDeg2 } from "../../server/geo/polygons/nest-rings.js";
import { areSimple } from "../../server/geo/polygons/simple.js";
import { box, expectNear } from "../helpers.js";

const areaDeg2 = (polygons) => polygons.reduce((sum, [ring]) => sum + Math.abs(signedAreaDeg2(ring)), 0);
const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const cross = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

test("a ring is never called simple if two of its edges cross", () => {
  let simple = 0;
  const holds = fc.property(fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { minLength: 4, maxLength: 8 }), (corners) => {
    if (!areSimple([[...corners, corners[0]]])) return true;
    simple++;
    const edges = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
    return !edges.some((a) => edges.some((b) => cross(a, b)));
  });
  fc.assert(holds, { seed: 13, numRuns: 3000 });
  expect(simple).toBeGreaterThan(100);
});

test("a bow tie becomes its two triangles, and two squares share a quarter", () => {
  const bowTie = [
    [0, 0],
    [2, 2],
    [2, 0],
    [0, 2],
    [0, 0],
  ];
  expectNear(areaDeg2(validPolygons([[bowTie]])), 2, 1e-6);
  expectNear(areaDeg2(commonPolygons([box(0, 0, 2, 2).coordinates], [box(1, 1, 3, 3).coordinates])), 1, 1e-6);
});
