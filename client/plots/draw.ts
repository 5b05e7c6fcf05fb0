import { barX, dot, line, plot as draw, pointerX, text, tip, type PlotOptions } from "@observablehq/plot";
import { STATUS_COLORS } from "../../server/study/colors.js";
import { grouped } from "../../server/study/text.js";
import type { Plot, Series } from "../../server/study/types.js";

/** Lines differ in weight and dash as well as in color. */
export const LINES = {
  main: { stroke: "#1259a7", strokeWidth: 2.2 },
  other: { stroke: "#7a5b2e", strokeWidth: 1.1 },
  limit: { stroke: "#b3261e", strokeWidth: 1.2, strokeDasharray: "5 3" },
  guide: { stroke: "#1c2733", strokeWidth: 0.6 },
  mast: { stroke: "#1c2733", strokeWidth: 3.5, strokeLinecap: "butt" },
  zone: { fill: "#1259a7", fillOpacity: 0.15, stroke: "#1259a7", strokeWidth: 0.5 },
  ground: { fill: "#e4dccb", stroke: "#6b5d42", strokeWidth: 0.8 },
  clear: { fill: "#cdebd6", stroke: "none" },
  over: { fill: STATUS_COLORS.coordinate, stroke: STATUS_COLORS.coordinate, strokeWidth: 1 },
  unknown: { fill: "url(#plot-hatch)", stroke: STATUS_COLORS.unknown, strokeWidth: 0.5 },
} as const;

const MAX_LABEL_LENGTH = 26;

function barOptions({ bars = [], xLabel }: Plot): PlotOptions {
  type Bar = (typeof bars)[number];
  const tickFormat = (name: string) =>
    name.length > MAX_LABEL_LENGTH ? `${name.slice(0, MAX_LABEL_LENGTH - 1)}…` : name;
  return {
    height: 44 + 22 * bars.length,
    marginLeft: 150,
    marginRight: 36,
    x: { label: xLabel, domain: [0, 100], ticks: 4 },
    y: { label: null, domain: bars.map(({ name }) => name), tickFormat, tickSize: 0 },
    marks: [
      barX(bars, { x: "value", y: "name", fill: ({ role }: Bar) => LINES[role].stroke }),
      text(bars, { x: "value", y: "name", text: ({ value }: Bar) => grouped(value, 1), textAnchor: "start", dx: 4 }),
    ],
  };
}

function lineOptions({ series = [], xLabel, yLabel, isLogX }: Plot, widthPx: number): PlotOptions {
  const markOf = ({ points, role }: Series) =>
    points.length === 1 ? dot(points, { r: 4, fill: LINES[role].stroke }) : line(points, LINES[role]);
  // Shading has no value to read, and nor has the foot of a bar.
  const readable = series
    .filter(({ role }) => role !== "clear" && role !== "unknown")
    .flatMap(({ name, role, points }) =>
      points.flatMap(([x, y]) => (y === null || (role === "over" && y === 0) ? [] : { name, x, y })),
    );
  const title = ({ name, x, y }: (typeof readable)[number]) => `${name}: ${grouped(y)} at ${grouped(x)}`;
  const ticks = isLogX ? [0.1, 1, 3, 10, 30, 90, 180] : xLabel.startsWith("Azimuth") ? [0, 90, 180, 270, 360] : 6;
  return {
    height: 0.55 * widthPx,
    marginLeft: 40,
    x: {
      label: xLabel,
      type: isLogX ? "log" : "linear",
      ticks,
      tickFormat: (tick: number) => String(tick).replace("-", "−"),
    },
    y: { label: yLabel, grid: true, nice: true, ticks: 5, labelArrow: "none" },
    marks: [...series.map(markOf), tip(readable, pointerX({ x: "x", y: "y", title }))],
  };
}

export function drawPlot(plot: Plot, widthPx: number): Element {
  const options = plot.bars ? barOptions(plot) : lineOptions(plot, widthPx);
  const x = { ...options.x, labelAnchor: "center", labelArrow: "none" } as const;
  const drawing = draw({
    ...options,
    x,
    width: widthPx,
    marginBottom: 34,
    style: { fontSize: "11px", fontFamily: "inherit" },
  });
  // The holder is the image. The library's labels on plain groups are not valid ARIA.
  drawing.setAttribute("aria-hidden", "true");
  return drawing;
}
