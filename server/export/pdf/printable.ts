// Text as the bundled font can print it.
import { listInWords } from "../../study/text.js";
import { hasGlyph } from "../font.js";

const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Nko}]/u;

export class Typesetter {
  private readonly lacking = new Set<string>();
  private hasRightToLeft = false;

  /** Invisible controls are dropped, and a character that the font lacks becomes a visible mark. */
  text(raw: string): string {
    const plain = raw
      .normalize("NFC")
      .replace(/\r\n?|[\u2028\u2029]/g, "\n")
      .replace(/[\p{Cf}\p{Variation_Selector}]/gu, "")
      .replace(/(?!\n)\p{Cc}/gu, " ");
    this.hasRightToLeft ||= RIGHT_TO_LEFT.test(plain);
    return plain.replace(/[^\n -~]/gu, (character) => {
      if (hasGlyph(character)) return character;
      if (/\s/.test(character)) return " ";
      this.lacking.add(`U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`);
      return "\ufffd";
    });
  }

  get warnings(): string[] {
    const lacking = `The PDF's font lacks ${listInWords([...this.lacking], 12)}. Each is printed as \ufffd; spell those names in Latin letters.`;
    return [
      ...(this.lacking.size > 0 ? [lacking] : []),
      ...(this.hasRightToLeft
        ? ["The PDF may print right-to-left words out of order; spell those names in Latin letters."]
        : []),
    ];
  }
}
