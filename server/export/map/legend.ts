// Point symbols, and the legend under the map.
import { round } from "../../study/text.js";
import { textWidth } from "../font.js";
import { segment, text, type Pixel } from "../svg.js";
import { element, type Attributes } from "../xml.js";

export interface Marker {
  form: "triangle" | "square" | "diamond" | "circle" | "dot" | "cross";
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
const MOST_COLUMNS = 3;
const SYMBOL_PX = 26;
const GUTTER_PX = 10;
const ROW_PX = 14;
const SIZE_PX = 9;

export function marker({ form, color, isOpen }: Marker, [x, y]: Pixel): string {
  if (form === "cross")
    return element("path", { d: `M${round(x - 4, 1)} ${round(y, 1)}h8m-4 -4v8`, stroke: color, "stroke-width": 1.2 });
  if (form === "dot") return element("circle", { cx: x, cy: y, r: 1.9, fill: color });
  const paint = isOpen
    ? { fill: "#fff", stroke: color, "stroke-width": 1.4 }
    : { fill: color, stroke: "#fff", "stroke-width": 0.8 };
  if (form === "circle") return element("circle", { cx: x, cy: y, r: 3.2, ...paint });
  const { rightPx, downPx, rest } = OUTLINES[form];
  return element("path", { d: `M${round(x + rightPx, 1)} ${round(y + downPx, 1)}${rest}`, ...paint });
}

/** Between words, or within one that is longer than a line. */
function wrapped(name: string, widthPx: number): string[] {
  const fits = (line: string): boolean => textWidth(line, SIZE_PX) <= widthPx;
  const lines = [""];
  for (const piece of name.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
    if (fits(lines.at(-1)! + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines;
}

function sample({ marker: symbol, line, area }: LegendEntry, [x, y]: Pixel): string {
  if (symbol) return marker(symbol, [x + 10, y]);
  if (area) return element("rect", { x, y: y - 4, width: 21, height: 8, ...area, ...line });
  return segment([x, y], [x + 21, y], line ?? {});
}

/** In as many columns as hold every name whole. Its top left corner is at the origin. */
export function legend(entries: LegendEntry[], widthPx: number): { svg: string; heightPx: number } {
  const rows = entries.flatMap((entry) =>
    wrapped(entry.name, widthPx - SYMBOL_PX - GUTTER_PX).map((words, i) => ({
      words,
      entry: i === 0 ? entry : undefined,
      widthPx: SYMBOL_PX + textWidth(words, SIZE_PX) + GUTTER_PX,
    })),
  );
  for (let count = MOST_COLUMNS; ; count--) {
    const height = Math.ceil(rows.length / count);
    const columns = Array.from({ length: count }, (_, i) => rows.slice(i * height, (i + 1) * height));
    const widthsPx = columns.map((column) => Math.max(0, ...column.map((row) => row.widthPx)));
    const sparePx = widthPx - widthsPx.reduce((a, b) => a + b);
    if (sparePx < 0 && count > 1) continue;
    const drawn = columns.flatMap((column, i) => {
      const x = widthsPx.slice(0, i).reduce((sum, px) => sum + px + sparePx / count, 0);
      return column.map(({ words, entry }, row) => {
        const y = ROW_PX * (row + 0.5);
        return (
          (entry ? sample(entry, [x, y]) : "") + text(words, [x + SYMBOL_PX, y + 3.2], SIZE_PX, { class: "legend" })
        );
      });
    });
    return { svg: drawn.join(""), heightPx: ROW_PX * height };
  }
}
