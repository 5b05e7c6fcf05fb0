// The scale bar, the north arrow and the graticule's ticks.
import { wrap180 } from "../../geo/geodesy.js";
import { round } from "../../study/text.js";
import { INK, MIDDLE, segment, text, uprightText, type Pixel } from "../svg.js";
import { element } from "../xml.js";
import { Labels } from "./labels.js";
import { View } from "./view.js";

const SIZE_PX = 8.5;
const LINE = { stroke: INK, "stroke-width": 0.7 };

/** The largest of 1, 2 or 5 times a power of ten that is not over `most`. */
function roundDown(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

/** It is true at the map's center, and says so where the scale elsewhere differs by 1% or more. */
export function scaleBar(view: View, labels: Labels): string {
  const { widthPx, heightPx } = view;
  const { stretch } = view.distortionAt([widthPx / 2, heightPx / 2]);
  const lengthM = roundDown((160 * view.metersPerPx) / stretch);
  const barPx = (lengthM * stretch) / view.metersPerPx;
  const rim = [0, 0.5, 1].flatMap((x) => [0, 1].map((y): Pixel => [x * widthPx, y * heightPx]));
  const errorPercent = 100 * Math.max(...rim.map((pixel) => Math.abs(view.distortionAt(pixel).stretch / stretch - 1)));
  const note = errorPercent < 1 ? "" : `at center; edges within ${Math.ceil(errorPercent)}%`;
  const [left, top] = [16, heightPx - (note ? 26 : 17)];
  const plate = { x: 6, y: top - 15, width: Math.max(barPx + 32, note ? 130 : 0), height: note ? 35 : 26 };
  labels.reserve([plate.x, plate.y, plate.x + plate.width, plate.y + plate.height]);
  const length = lengthM < 1000 ? `${lengthM} m` : `${(lengthM / 1000).toLocaleString("en-US")} km`;
  return [
    element("rect", { id: "scale-plate", ...plate, fill: "#fff", "fill-opacity": 0.9 }),
    element("rect", { id: "scale-bar", x: left, y: top, width: barPx, height: 5, fill: "#fff", ...LINE }),
    element("rect", { x: left, y: top, width: barPx / 2, height: 5, fill: INK }),
    text("0", [left, top - 4], SIZE_PX, MIDDLE),
    text(length, [left + barPx, top - 4], SIZE_PX, { id: "scale-length", ...MIDDLE }),
    note && text(note, [left, top + 15], 8),
  ].join("");
}

export function northArrow(view: View, labels: Labels): string {
  const [x, y] = [view.widthPx - 24, 28];
  labels.reserve([x - 18, y - 22, x + 18, y + 18]);
  return element(
    "g",
    { transform: `translate(${round(x, 1)} ${y}) rotate(${round(view.distortionAt([x, y]).northDeg, 1)})` },
    element("circle", { cy: -2, r: 18, fill: "#fff", "fill-opacity": 0.9 }),
    element("path", { d: "M0 -6L5 12L0 8L-5 12Z", fill: INK }),
    text("N", [0, -9], 10, { ...MIDDLE, "font-weight": "bold" }),
  );
}

function degrees(valueDeg: number, stepDeg: number, [positive, negative]: string): string {
  const size = Math.abs(valueDeg).toFixed(Math.max(0, Math.ceil(-Math.log10(stepDeg) - 1e-9)));
  return Number(size) % 180 === 0 ? `${size}°` : `${size}° ${valueDeg > 0 ? positive : negative}`;
}

/** Where round longitudes (axis 0) cross the bottom edge, or round latitudes (axis 1) the left one. */
function ticks(view: View, axis: 0 | 1): { atPx: number; label: string }[] {
  const lengthPx = axis === 0 ? view.widthPx : view.heightPx;
  const degAt = (px: number): number => view.positionAt(axis === 0 ? [px, view.heightPx] : [0, px])[axis];
  const stepDeg = roundDown(Math.abs(degAt(lengthPx) - degAt(0)) / 3);
  const found = [];
  for (let px = 20; px < lengthPx - 20; px++) {
    const [from, to] = [degAt(px) / stepDeg, degAt(px + 1) / stepDeg];
    if (Math.floor(from) === Math.floor(to)) continue;
    const crossed = Math.floor(Math.max(from, to));
    const atPx = px + (crossed - from) / (to - from);
    if (atPx - (found.at(-1)?.atPx ?? -Infinity) < 55) continue;
    found.push({ atPx, label: degrees(wrap180(crossed * stepDeg), stepDeg, axis === 0 ? "EW" : "NS") });
  }
  return found;
}

export function graticule(view: View): string {
  const { widthPx, heightPx } = view;
  return [
    element("rect", { width: widthPx, height: heightPx, fill: "none", ...LINE }),
    ...ticks(view, 0).map(
      ({ atPx, label }) =>
        segment([atPx, heightPx - 4], [atPx, heightPx + 3], LINE) + text(label, [atPx, heightPx + 12], SIZE_PX, MIDDLE),
    ),
    ...ticks(view, 1).map(
      ({ atPx, label }) => segment([-3, atPx], [4, atPx], LINE) + uprightText(label, [-6, atPx], SIZE_PX),
    ),
  ].join("");
}
