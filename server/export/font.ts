// The bundled typeface, so that a map or an exhibit looks the same on every machine.
import { openSync, type Font } from "fontkit";
import { createRequire } from "node:module";

const pathOf = (name: string): string => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

export const FONT_FAMILY = "DejaVu Sans Condensed";
export const FONT_FILES = { normal: pathOf("DejaVuSansCondensed"), bold: pathOf("DejaVuSansCondensed-Bold") };

let opened: [normal: Font, bold: Font] | undefined;
const fonts = () => (opened ??= [openSync(FONT_FILES.normal) as Font, openSync(FONT_FILES.bold) as Font]);

export const hasGlyph = (character: string): boolean =>
  fonts().every((font) => font.hasGlyphForCodePoint(character.codePointAt(0)!));

/** In the unit of `size`, without kerning. */
export function textWidth(text: string, size: number, isBold = false): number {
  const font = fonts()[isBold ? 1 : 0];
  let units = 0;
  for (const character of text) units += font.glyphForCodePoint(character.codePointAt(0)!).advanceWidth;
  return (units * size) / font.unitsPerEm;
}

/** Cuts a label to a width in its middle, since names often differ only at their end. */
export function shorten(text: string, size: number, maxWidth: number, isBold = false): string {
  if (textWidth(text, size, isBold) <= maxWidth) return text;
  const characters = [...text];
  for (let kept = Math.min(100, characters.length >> 1); kept > 0; kept--) {
    const short = `${characters.slice(0, kept).join("")}…${characters.slice(-kept).join("")}`;
    if (textWidth(short, size, isBold) <= maxWidth) return short;
  }
  return "…";
}
