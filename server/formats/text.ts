// Text as editors and spreadsheets save it.

// Node 20 decodes Windows-1252 as Latin-1, which leaves bytes 0x80 to 0x9F as control characters.
const WINDOWS_1252_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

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

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
export function decodeText(bytes: Uint8Array, warn?: (warning: string) => void): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    warn?.("The file is not in UTF-8, so it was read as Windows-1252. Check any names with accents.");
    const latin1 = Buffer.from(bytes).toString("latin1").replace(/^ï»¿/, "");
    return latin1.replace(/[\u0080-\u009f]/g, (extra) => WINDOWS_1252_EXTRAS[extra.charCodeAt(0) - 0x80]);
  }
}
