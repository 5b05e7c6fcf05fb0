// Text as editors and spreadsheets save it.
import { isUtf8 } from "node:buffer";
import { InputError } from "../study/errors.js";
import { decodeAs, guessCodePage, latin1 } from "./code-pages.js";

const UTF8_LETTER_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const SHOWN_NAMES: Record<string, string> = { macintosh: "Mac Roman", cp437: "MS-DOS code page 437" };

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no byte-order mark, Latin text shows as every other byte being zero.
  const sample = bytes.subarray(0, 400);
  const zeroShare = (parity: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length / (sample.length / 2);
  if (zeroShare(1) > 0.6 && zeroShare(0) < 0.1) return "utf-16le";
  return zeroShare(0) > 0.6 && zeroShare(1) < 0.1 ? "utf-16be" : undefined;
}

function decodeAsTold(bytes: Uint8Array, encoding: string): string {
  const name = encoding
    .trim()
    .toLowerCase()
    .replace(/^(?:cp|win|windows)?[-_ ]?(125\d)$/, "windows-$1")
    .replace(/^mac[-_ ]?(roman)?$/, "macintosh")
    .replace(/^latin[-_ ]/, "latin")
    .replace(/^utf[-_]?16$/, utf16Encoding(bytes) ?? "utf-16le");
  const problem = { field: "encoding", value: encoding };
  let text: string;
  try {
    text = decodeAs(bytes, name);
  } catch {
    const message = "is not known; try utf-8, utf-16, windows-1252, windows-1250, windows-1251, macintosh or cp437";
    throw new InputError({ ...problem, message });
  }
  if (/^utf-?8$/.test(name) && !isUtf8(bytes)) {
    throw new InputError({ ...problem, message: "the file is not in UTF-8; leave the encoding out, or name another" });
  }
  return text;
}

/** A UTF-8 file to which another program added text. Undefined if nothing shows UTF-8. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const text = latin1(bytes);
  const decodeLetter = (letter: string): string => {
    const letterBytes = Buffer.from(letter, "latin1");
    return isUtf8(letterBytes) ? letterBytes.toString() : decodeAs(letterBytes, "windows-1252");
  };
  // An accented Latin letter, a degree sign or a byte-order mark, in UTF-8.
  if (!/^\xef\xbb\xbf|\xc3[\xa0-\xbc]|\xc2\xb0/.test(text) || /[\xc0-\xff]{4}/.test(text)) return undefined;
  return text.replace(/^\xef\xbb\xbf/, "").replace(UTF8_LETTER_OR_BYTE, decodeLetter);
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise the code page that reads best. */
export function decodeText(bytes: Uint8Array, warn?: (warning: string) => void, encoding?: string): string {
  if (encoding) return decodeAsTold(bytes, encoding);
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);

  const mixed = decodeMixed(bytes);
  if (mixed !== undefined) {
    warn?.("Part of the file is not in UTF-8, so that part was read as Windows-1252. Check any names with accents.");
    return mixed;
  }
  const page = guessCodePage(bytes);
  const shown = SHOWN_NAMES[page] ?? page.replace("windows", "Windows");
  warn?.(`The file is not in UTF-8, so it was read as ${shown}. Check any names with accents.`);
  return decodeAs(bytes, page);
}
