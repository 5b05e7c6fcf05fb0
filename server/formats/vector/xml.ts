import { DOMParser, type Document } from "@xmldom/xmldom";
import { isUtf8 } from "node:buffer";
import { InputError } from "../../study/errors.js";
import type { Reading } from "../reading.js";
import { decodeText } from "../text.js";

/** Prefixes that programs use without declaring them. */
const NAMESPACES = {
  gx: "http://www.google.com/kml/ext/2.2",
  atom: "http://www.w3.org/2005/Atom",
  xsi: "http://www.w3.org/2001/XMLSchema-instance",
};

/** A declaration outlives a change of encoding, so it counts only for bytes that cannot be Unicode. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(start)?.[1];
  return name === undefined || /^(utf|us-ascii)/i.test(name) || isUtf8(bytes) ? undefined : name;
}

export function parseXml(bytes: Uint8Array, reading: Reading): Document {
  const warn = (warning: string) => void reading.warnings.push(warning);
  const text = decodeText(bytes, warn, reading.encoding ?? declaredEncoding(bytes))
    .trim()
    // The readers look elements up by their bare names.
    .replace(/<(\/?)(?:kml|gpx):/g, "<$1");
  if (text.includes("<!ENTITY")) {
    throw new InputError({ message: "declares XML entities, which are not read. Save it without its DOCTYPE" });
  }
  let fault: string | undefined;
  const parser = new DOMParser({
    xmlns: NAMESPACES,
    onError(level, message) {
      // A bare ampersand, as in a company's name, is kept as text.
      if (level === "warning" || /^entity/i.test(message)) return;
      fault ??= message;
      throw new Error(message);
    },
  });
  try {
    return parser.parseFromString(text, "text/xml");
  } catch (error) {
    const line = (error as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    const cause = (fault ?? (error as Error).message).split("\n")[0].slice(0, 200);
    throw new InputError({ message: `is not valid XML${line ? ` near line ${line}` : ""}: ${cause}` });
  }
}

export const isNumber = (text: string | null): boolean =>
  /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text ?? "");
