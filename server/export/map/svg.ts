// SVG elements as text. Every attribute and every piece of text is escaped.
import { round } from "../../study/text.js";
import { FONT_FAMILY } from "./font.js";

export type Pixel = [x: number, y: number];
export type Attributes = Record<string, string | number | undefined>;

export const INK = "#1f2937";

/** Controls, and what else XML cannot hold, become spaces. */
const escape = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? "&quot;");

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? round(value, 2) : escape(value!)}"`);
  return `<${name}${written.join("")}>${children.join("")}</${name}>`;
}

export function text(content: string, [x, y]: Pixel, size: number, attributes: Attributes = {}): string {
  return element("text", { x, y, "font-size": size, fill: INK, ...attributes }, escape(content));
}

export function path(lines: Pixel[][], attributes: Attributes, isClosed = false): string {
  const parts = lines
    .filter((line) => line.length > 1)
    .map((line) => `M${line.map(([x, y]) => `${round(x, 1)} ${round(y, 1)}`).join("L")}${isClosed ? "Z" : ""}`);
  return parts.length === 0 ? "" : element("path", { d: parts.join(""), fill: "none", ...attributes });
}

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
