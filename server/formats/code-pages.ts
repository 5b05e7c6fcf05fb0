// Text that is not Unicode: its code page is told from which reading makes sense.
import { createRequire } from "node:module";
import { bufferOf } from "./files.js";

// Node 20 decodes Windows-1252 as Latin-1, which leaves bytes 0x80 to 0x9F as control characters.
const WINDOWS_1252_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
// Bytes 0x80 to 0xFF of Excel's "CSV (MS-DOS)", which TextDecoder lacks.
const CP437_UPPER_HALF =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

const SAMPLE_BYTES = 2 ** 20;
const SAMPLE_WORDS = 2000;
/** The likeliest first: another is chosen only if it reads better. */
const LATIN_PAGES = ["windows-1252", "macintosh", "windows-1250", "cp437"];

export const latin1 = (bytes: Uint8Array): string => bufferOf(bytes).toString("latin1");

/** Throws a RangeError on an unknown name. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const replaceFrom0x80 = (pattern: RegExp, table: string): string =>
    latin1(bytes).replace(pattern, (byte) => table[byte.charCodeAt(0) - 0x80]);
  if (encoding === "cp437") return replaceFrom0x80(/[\x80-\xff]/g, CP437_UPPER_HALF);
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === "windows-1252") return replaceFrom0x80(/[\x80-\x9f]/g, WINDOWS_1252_EXTRAS);
  return decoder.decode(bytes);
}

/** What writers do not type, and a wrong code page gives. */
const ODDITIES = [
  /[\x80-\x9f\ufffd\u2500-\u25ff‚ˆ˜ˇ˘˛˝¸¨¯¤¦¬ƒ∞]/gu,
  /(?<=\p{Ll})(?=[^ -~])\p{Lu}/gu,
  /(?<=\d)(?![ºªµ])(?=[^ -~])[\p{L}¡]/gu,
  /(?<=\p{Ll})(?![’´·\u00a0\u00ad])[^ -~\p{L}](?=\p{Ll})/gu,
  /(?<=\p{L})[¡¿‡†‰ˆ‹›¢£¥§¶±¹¼¾](?=\p{L})/gu,
  /(?<=[( ])[¡ø](?=[NSEW]?\))/gu,
];

const oddities = (text: string): number => ODDITIES.reduce((sum, odd) => sum + (text.match(odd)?.length ?? 0), 0);

/** Cyrillic, Greek, Japanese and the like. The detector's guesses among Latin pages are noise on a short table. */
function otherScript(words: Buffer): string | undefined {
  const chardet = createRequire(import.meta.url)("chardet") as typeof import("chardet");
  const [best] = chardet.analyse(words);
  const isOtherScript = /^(windows-125[1356]|ISO-8859-[5-8]|KOI8-R|Shift_JIS|Big5|EUC-..|GB18030)$/i;
  return best && best.confidence >= 20 && isOtherScript.test(best.name) ? best.name.toLowerCase() : undefined;
}

export function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 40);
  const words = latin1(bytes.subarray(start, start + SAMPLE_BYTES))
    .split(/[ \t\r\n,;"]+/)
    .filter((word) => /[\x80-\xff]/.test(word))
    .slice(0, SAMPLE_WORDS)
    .join(" ");
  const sample = Buffer.from(` ${words} `, "latin1");
  // Latin words never have four accented letters in a row.
  const script = /[\x80-\xff]{4}/.test(words) ? otherScript(sample) : undefined;
  if (script) return script;
  const counts = LATIN_PAGES.map((page) => oddities(decodeAs(sample, page)));
  return LATIN_PAGES[counts.indexOf(Math.min(...counts))];
}
