// Point symbols, and the legend under the map.
import { round } from "../../study/text.js";
import { shorten } from "../font.js";
import { INK, segment, text, type Pixel } from "../svg.js";
import { element, type Attributes } from "../xml.js";

export interface Marker {
  form: "triangle" | "square" | "diamond" | "circle";
  color: string;
  isOpen?: boolean;
}

export interface LegendEntry {
  name: string;
  marker?: Marker;
  line?: Attributes;
  area?: Attributes;
}

/** Each form's first corner, from its center, and the SVG path that goes on from there. */
const OUTLINES = {
  triangle: { rightPx: 0, downPx: -7, rest: "l6 11h-12z" },
  square: { rightPx: -3, downPx: -3, rest: "h6v6h-6z" },
  diamond: { rightPx: 0, downPx: -5.5, rest: "l5.5 5.5l-5.5 5.5l-5.5 -5.5z" },
};
const COLUMNS = 3;
const ROW_PX = 14;
const SIZE_PX = 9;

export function marker({ form, color, isOpen }: Marker, [x, y]: Pixel): string {
  const paint = isOpen
    ? { fill: "#fff", stroke: color, "stroke-width": 1.4 }
    : { fill: color, stroke: "#fff", "stroke-width": 0.8 };
  if (form === "circle") return element("circle", { cx: x, cy: y, r: 3.2, ...paint });
  const { rightPx, downPx, rest } = OUTLINES[form];
  return element("path", { d: `M${round(x + rightPx, 1)} ${round(y + downPx, 1)}${rest}`, ...paint });
}

export const legendHeightPx = (entries: LegendEntry[]): number => ROW_PX * Math.ceil(entries.length / COLUMNS);

export function legend(entries: LegendEntry[], [left, top]: Pixel, widthPx: number): string {
  const rows = Math.ceil(entries.length / COLUMNS);
  const drawn = entries.map(({ name, marker: symbol, line, area }, i) => {
    const [x, y] = [left + (Math.floor(i / rows) * widthPx) / COLUMNS, top + ROW_PX * ((i % rows) + 0.5)];
    const label = text(shorten(name, SIZE_PX, widthPx / COLUMNS - 30), [x + 26, y + 3.2], SIZE_PX, { fill: INK });
    if (symbol) return marker(symbol, [x + 10, y]) + label;
    if (area) return element("rect", { x, y: y - 4, width: 21, height: 8, ...area, ...line }) + label;
    return segment([x, y], [x + 21, y], line ?? {}) + label;
  });
  return drawn.join("");
}
