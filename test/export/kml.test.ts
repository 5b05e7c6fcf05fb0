import geodesic from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { writeKml } from "../../server/export/kml.js";

const { Geodesic } = geodesic;
const EARTHS = [Geodesic.WGS84, new Geodesic.Geodesic(6_371_000, 0)];

async function drawn(geometry) {
  const layers = { warnings: [], features: [{ geometry, properties: { kind: "zone", title: "" } }] };
  const text = String(await writeKml({ report: { assumptions: [], notChecked: [] }, layers }, []));
  return /<coordinates>(.*?)</
    .exec(text)[1]
    .split(" ")
    .map((pair) => pair.split(",").map(Number));
}

test.each([
  [-110, 49, -95, 49],
  [-168, 54, -141, 71],
  [-66, 17, -160, 22],
  [-105, 30, -104.5, 48],
  [-171, -14, -160, 6],
  [175, 52, -175, 53],
])("the edge from %d, %d to %d, %d stays within 10 m", async (lon1, lat1, lon2, lat2) => {
  const [from, to] = [
    [lon1, lat1],
    [lon2, lat2],
  ];
  const eastOfStartDeg = (lon) => ((lon - lon1 + 540) % 360) - 180;
  for (const geometry of [
    { type: "LineString", coordinates: [from, to] },
    { type: "MultiPolygon", coordinates: [[[from, to, from]]] },
  ]) {
    const points = await drawn(geometry);
    expect([points[0], points.find(([lon]) => lon === lon2)]).toEqual([from, to]);
    const offsetsM = points.slice(1).flatMap(([lon, lat], i) =>
      EARTHS.map((earth) => {
        const arc = earth.InverseLine(points[i][1], points[i][0], lat, lon);
        const middle = arc.Position(arc.s13 / 2);
        const share = (eastOfStartDeg(lon) + eastOfStartDeg(points[i][0])) / 2 / eastOfStartDeg(lon2);
        const straight = [lat1 + share * (lat2 - lat1), lon1 + share * eastOfStartDeg(lon2)];
        const { s12, azi1 } = earth.Inverse(middle.lat2, middle.lon2, ...straight);
        return Math.abs(s12 * Math.sin(((azi1 - middle.azi2) * Math.PI) / 180));
      }),
    );
    expect(Math.max(...offsetsM)).toBeLessThan(10);
  }
});
