import type { Response } from "express";

/** A successful answer. */
export interface Reply {
  contentType: string;
  body: Uint8Array | string;
  /** Makes the answer a download. */
  fileName?: string;
  warnings?: string[];
  /** Sent as the ETag. */
  version?: string;
}

export const WARNINGS_HEADER = "Sidelobe-Warnings";
// Proxies and clients refuse long headers.
const MAX_WARNINGS_LENGTH = 3000;

export const jsonReply = (value: unknown): Reply => ({ contentType: "application/json", body: JSON.stringify(value) });

function encodeWarnings(warnings: string[]): string {
  const encode = (count: number) => {
    const rest = count < warnings.length ? [`${warnings.length - count} more not shown`] : [];
    return encodeURIComponent(JSON.stringify([...warnings.slice(0, count), ...rest]));
  };
  let count = 0;
  while (count < warnings.length && encode(count + 1).length <= MAX_WARNINGS_LENGTH) count++;
  return encode(count);
}

export function sendReply(response: Response, { contentType, body, fileName, warnings, version }: Reply): void {
  // A name may hold a user's text. It must stay one file name on every system.
  if (fileName) response.attachment(fileName.replace(/[\p{C}/\\:*?"<>|]/gu, "_"));
  if (warnings?.length) response.set(WARNINGS_HEADER, encodeWarnings(warnings));
  if (version) response.set("ETag", `"${version}"`);
  response.type(contentType).send(Buffer.from(body));
}
