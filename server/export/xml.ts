// XML as text. Every attribute is escaped.
import { round } from "../study/text.js";

export type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text for one line: control characters, and whatever else XML cannot hold, become spaces. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff\u2028\u2029]+/gu, " ");

export const escapeXml = (text: string): string =>
  text.replace(/[^\t\n\r]+/g, printable).replace(/[&<>"]/g, (mark) => ENTITIES[mark]);

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? round(value, 2) : escapeXml(value!)}"`);
  return `<${name}${written.join("")}>${children.join("")}</${name}>`;
}
