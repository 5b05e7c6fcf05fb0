import { expect, test } from "vitest";
import { exceedingStretches } from "../../server/radio/pfd/exceedance.js";
import { fieldOf, FLAT_RADIUS_M, flatStation, SPIKED } from "./contour-fields.js";

const THRESHOLD_WM2 = 10 ** -11.4;
const ORIGIN = { latDeg: 0, lonDeg: 0 };
// The lengths of a degree at the equator, on WGS84.
const [LON_M, LAT_M] = [111_319.49, 110_574.28];
const flat = fieldOf([flatStation(ORIGIN)]);
const box = (west: number, south: number, east: number, north: number): number[][] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

test("a straight border exceeds along its chord of the circle, to 1 m at each end", () => {
  const halfM = Math.sqrt(FLAT_RADIUS_M ** 2 - (0.05 * LON_M) ** 2);
  const { lines, lengthM } = exceedingStretches(flat, [box(0.05, -1, 1, 2)], THRESHOLD_WM2);
  expect(lines).toHaveLength(1);
  expect(lines[0]).toHaveLength(2);
  for (const [, latDeg] of lines[0]) expect(Math.abs(Math.abs(latDeg) * LAT_M - halfM)).toBeLessThan(1);
  expect(Math.abs(lengthM - 2 * halfM)).toBeLessThan(2);
});

test("a stretch through the ring's first point is one line", () => {
  const { lines, lengthM } = exceedingStretches(flat, [box(0, 0, 1, 1)], THRESHOLD_WM2);
  expect(lines.map((line) => line.length)).toEqual([3]);
  expect(Math.abs(lengthM - 2 * FLAT_RADIUS_M)).toBeLessThan(2);
});

test("a ring that is wholly over comes back whole, and one that is under gives nothing", () => {
  const near = box(0.01, 0.01, 0.02, 0.02);
  expect(exceedingStretches(flat, [near, box(1, 1, 2, 2)], THRESHOLD_WM2).lines).toEqual([near]);
});

test("a lobe 36 m wide is found on an edge 330 km long", () => {
  // The gain must be up by 20 log(d / radius). It falls 20 dB in 0.05° off axis, which is 0.05° / cos 30° of azimuth.
  const distanceM = 0.4 * LON_M;
  const halfDeg = (0.05 / Math.cos(Math.PI / 6)) * (1 - Math.log10(distanceM / FLAT_RADIUS_M));
  const field = fieldOf([flatStation(ORIGIN, SPIKED)]);
  const { lines, lengthM } = exceedingStretches(field, [box(0.4, -1, 2, 2)], THRESHOLD_WM2);
  expect(lines).toHaveLength(1);
  expect(Math.abs(lengthM - (2 * distanceM * halfDeg * Math.PI) / 180)).toBeLessThan(1);
});

test("a border that passes 0.001 dB inside the circle is found, and one as far outside is not", () => {
  const countAt = (db: number): number =>
    exceedingStretches(flat, [box((FLAT_RADIUS_M * 10 ** (-db / 20)) / LON_M, -1, 1, 2)], THRESHOLD_WM2).lines.length;
  expect([countAt(0.001), countAt(-0.001)]).toEqual([1, 0]);
});
