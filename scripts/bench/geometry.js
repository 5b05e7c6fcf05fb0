import { readCase, row, seconds, timeCommand, writeStudy } from "./tools.js";

const VERTICES = 100_000;

function outline() {
  const study = readCase("pfd-cumulative");
  const { latDeg, lonDeg } = study.stations[0];
  const ring = Array.from({ length: VERTICES }, (_, i) => {
    const [angle, radiusDeg] = [(2 * Math.PI * i) / VERTICES, 0.6 + 0.001 * Math.sin(i * i)];
    return [lonDeg + 0.9 + radiusDeg * Math.cos(angle), latDeg + radiusDeg * Math.sin(angle)];
  });
  const geometry = { type: "Polygon", coordinates: [[...ring, ring[0]]] };
  const path = writeStudy("outline", { ...study, licenses: [{ id: "jagged", geometry }] });
  for (const [command, ...flags] of [["check"], ["export", "--format", "geojson"]]) {
    const { ms } = timeCommand([command, path, ...flags], { runs: 3 });
    row(`${command}, a jagged outline of 100,000 vertices`, seconds(ms), "2 s", ms <= 2000);
  }
}

export const benchmarks = { outline };
