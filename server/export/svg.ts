// Drawings as SVG, for the map and the plots.
import { round } from "../study/text.js";
import { FONT_FAMILY, FONT_FILES } from "./font.js";
import { element, escapeXml, printable, type Attributes } from "./xml.js";

export type Pixel = [x: number, y: number];

export const INK = "#1f2937";

export function text(content: string, [x, y]: Pixel, size: number, attributes: Attributes = {}): string {
  return element("text", { x, y, "font-size": size, fill: INK, ...attributes }, escapeXml(printable(content)));
}

export function path(lines: Pixel[][], attributes: Attributes, isClosed = false): string {
  const parts = lines
    .filter((line) => line.length > 1)
    .map((line) => `M${line.map(([x, y]) => `${round(x, 1)} ${round(y, 1)}`).join("L")}${isClosed ? "Z" : ""}`);
  return parts.length === 0 ? "" : element("path", { d: parts.join(""), fill: "none", ...attributes });
}

export const segment = (from: Pixel, to: Pixel, attributes: Attributes): string => path([[from, to]], attributes);

export const MIDDLE = { "text-anchor": "middle" };

/** Centered on a pixel, and reading upward. */
export const uprightText = (content: string, [x, y]: Pixel, size: number): string =>
  element("g", { transform: `translate(${x} ${round(y, 1)}) rotate(-90)` }, text(content, [0, 0], size, MIDDLE));

export const extent = (values: number[]): [low: number, high: number] => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

/** `attributes` may set a width and a height other than those that it is drawn in. */
export function drawing(width: number, height: number, attributes: Attributes, ...children: string[]): string {
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${round(width, 2)} ${round(height, 2)}`,
    "font-family": `${FONT_FAMILY}, DejaVu Sans, sans-serif`,
    "stroke-linejoin": "round",
  };
  return element("svg", { ...root, width, height, ...attributes }, ...children);
}

export async function toPng(svg: string, widthPx: number): Promise<Buffer> {
  const { Resvg } = await import("@resvg/resvg-js");
  const font = { loadSystemFonts: false, fontFiles: Object.values(FONT_FILES), defaultFontFamily: FONT_FAMILY };
  return new Resvg(svg, { font, fitTo: { mode: "width", value: widthPx }, logLevel: "off" }).render().asPng();
}
