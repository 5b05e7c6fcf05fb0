// A plot's data as a figure. Lines differ by dash as well as by color.
import { scaleLinear, scaleLog } from "d3-scale";
import { STATUS_COLORS } from "../study/colors.js";
import { exact } from "../study/text.js";
import type { Plot, Series } from "../study/types.js";
import { textWidth } from "./font.js";
import { drawing, extent, INK, MIDDLE, path, segment, text, uprightText, type Pixel } from "./svg.js";
import { element, type Attributes } from "./xml.js";

const [WIDTH_PT, HEIGHT_PT] = [504, 165];
export const PLOT_ASPECT = WIDTH_PT / HEIGHT_PT;
const FRAME = { left: 42, right: WIDTH_PT - 10, top: 18, bottom: HEIGHT_PT - 28 };
const SIZE_PT = 7.5;
const LINES: Record<Series["role"], Attributes> = {
  main: { stroke: "#0f4c81", "stroke-width": 1.3 },
  other: { stroke: "#b45309", "stroke-width": 1.1, "stroke-dasharray": "1.5 1.5" },
  limit: { stroke: INK, "stroke-width": 0.8, "stroke-dasharray": "6 3" },
  guide: { stroke: INK, "stroke-width": 0.5 },
  mast: { stroke: INK, "stroke-width": 2.5 },
  zone: { fill: "#0f4c81", "fill-opacity": 0.15, stroke: "#0f4c81", "stroke-width": 0.4 },
  ground: { fill: "#e4dccb", stroke: "#6b5d42", "stroke-width": 0.6 },
  clear: { fill: "#cdebd6" },
  over: { fill: STATUS_COLORS.coordinate, stroke: STATUS_COLORS.coordinate, "stroke-width": 0.6 },
  unknown: { fill: "url(#hatch)", stroke: STATUS_COLORS.unknown, "stroke-width": 0.4 },
};
const HATCH = element(
  "pattern",
  { id: "hatch", width: 3, height: 3, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
  element("rect", { width: 1, height: 3, fill: STATUS_COLORS.unknown }),
);
const BORDER = { fill: "none", stroke: INK, "stroke-width": 0.5 };
const END = { "text-anchor": "end" };
const GRID = { stroke: "#dfe3e8", "stroke-width": 0.4 };

export function plotSvg({ kind, xLabel, yLabel = "", isLogX, series = [] }: Plot): string {
  const { left, right, top, bottom } = FRAME;
  const points = series.flatMap((each) => each.points);
  const [low, high] = extent(points.flatMap(([, value]) => value ?? []));
  const spare = kind === "band" ? 0 : Math.max(0.5, (high - low) / 25);
  const x = (isLogX ? scaleLog() : scaleLinear()).domain(extent(points.map(([at]) => at))).range([left, right]);
  const y = scaleLinear([low - spare, high + spare], [bottom, top]).nice(6);
  const [first, last] = x.domain();
  const compass = first === 0 && last === 360 ? [0, 45, 90, 135, 180, 225, 270, 315, 360] : undefined;
  const xTicks = isLogX ? x.ticks().filter((tick) => /^[125]e/.test(tick.toExponential(0))) : (compass ?? x.ticks(8));
  const xTick = (at: number): string =>
    segment([x(at), top], [x(at), bottom], GRID) + text(exact(at), [x(at), bottom + 10], SIZE_PT, MIDDLE);
  const yTick = (at: number): string =>
    segment([left, y(at)], [right, y(at)], GRID) + text(exact(at), [left - 4, y(at) + 2.5], SIZE_PT, END);

  let keyX = left;
  const drawn = series.map(({ name, role, points: own }) => {
    const lines: Pixel[][] = [[]];
    for (const [at, value] of own) {
      if (value === null) lines.push([]);
      else lines.at(-1)!.push([x(at), y(value)]);
    }
    const dot = ([cx, cy]: Pixel): string => element("circle", { cx, cy, r: 2.5, fill: LINES[role].stroke });
    const dots = lines.filter((line) => line.length === 1).map(([pixel]) => dot(pixel));
    const stroke = LINES[role].fill
      ? element("rect", { x: keyX, y: 4, width: 20, height: 8, ...LINES[role] })
      : segment([keyX, 8], [keyX + 20, 8], LINES[role]);
    const sample = own.length === 1 ? dot([keyX + 10, 8]) : stroke;
    const key = sample + text(name, [keyX + 24, 10.5], SIZE_PT);
    keyX += 40 + textWidth(name, SIZE_PT);
    return path(lines, LINES[role]) + dots.join("") + key;
  });
  return drawing(
    WIDTH_PT,
    HEIGHT_PT,
    {},
    series.some(({ role }) => role === "unknown") ? element("defs", {}, HATCH) : "",
    ...xTicks.map(xTick),
    ...y.ticks(6).map(yTick),
    element("rect", { x: left, y: top, width: right - left, height: bottom - top, ...BORDER }),
    ...drawn,
    text(xLabel, [(left + right) / 2, HEIGHT_PT - 5], SIZE_PT, MIDDLE),
    uprightText(yLabel, [8, (top + bottom) / 2], SIZE_PT),
  );
}
