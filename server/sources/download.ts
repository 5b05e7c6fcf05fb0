// Downloads one file into a cache, or one answer into memory: whole or not at all, with retries and a limit on silence.
import { stat } from "node:fs/promises";
import { dirname } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fetch, type Headers, type Response } from "undici";
import { fileError, makeFolder, writeWhole } from "../formats/files.js";
import { InputError } from "../study/errors.js";
import { connections, proxyFor } from "./proxy.js";

export interface DownloadOptions {
  /** Throws if the file is not what was asked for. It is run on a cached file too. */
  verify?: (path: string) => Promise<void>;
  /** Downloads it even if it is cached. The old copy stays until the new one is whole. */
  renew?: boolean;
  onProgress?: (receivedBytes: number, totalBytes: number | undefined) => void;
  onRetry?: (cause: string, waitMs: number) => void;
  attempts?: number;
  /** How long the server may stay silent. A slow download that keeps moving is never cut off. */
  timeoutMs?: number;
  /** It doubles with each retry. */
  firstWaitMs?: number;
  signal?: AbortSignal;
  /** "manual" refuses a redirect, so that no other address is contacted. */
  redirect?: "follow" | "manual";
}

/** `missing` means that the server says it has no such file. */
type DownloadResult = "cached" | "downloaded" | "missing";

const MAX_BYTES = 2 * 2 ** 30;
const MAX_WAIT_MS = 120_000;

/** A failure that another attempt may not meet. */
class PassingFailure extends Error {
  constructor(
    message: string,
    readonly waitMs = 0,
  ) {
    super(message);
  }
}

/** The file could not be had from the network. A browser, or another machine, may still get it. */
export class DownloadError extends InputError {}

/** Retry-After is seconds or a date. A date is measured on the server's own clock, which ours may not match. */
function retryAfterMs(headers: Headers): number {
  const text = headers.get("retry-after") ?? "";
  if (Number.isFinite(Number(text))) return Number(text) * 1000;
  // The oldest form of date names no zone, and means GMT.
  const timeMs = (date: string | null) => (date ? Date.parse(date.replace(/( GMT)?$/, " GMT")) : NaN);
  return timeMs(text) - (timeMs(headers.get("date")) || Date.now()) || 0;
}

/** An address that relative names can be resolved against. `field` names where it came from. */
export function parseBaseUrl(text: string, field: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.username || url?.password) throw new InputError({ field, message: "must not hold a name or password" });
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash) {
    throw new InputError({
      field,
      value: text,
      message: "must be a folder's http:// or https:// address, with no ? or #",
    });
  }
  if (!url.pathname.endsWith("/")) url.pathname += "/";
  return url;
}

function networkFailure(error: unknown): never {
  if (error instanceof InputError) throw error;
  const { message, code, cause } = error as NodeJS.ErrnoException;
  // The innermost error names the cause. The outer ones say only that the request failed.
  if (cause instanceof Error) networkFailure(cause);
  throw new PassingFailure(message || code || "the request was refused");
}

function refusal(url: URL, cause: string, tries = 1): DownloadError {
  const proxy = proxyFor(url);
  const how = (proxy ? ` through the proxy ${proxy.host}` : "") + (tries > 1 ? ` (${tries} attempts)` : "");
  return new DownloadError({ file: url.href, message: `cannot be downloaded${how}: ${cause}` });
}

async function* chunksOf(url: URL, { headers, body }: Response, onChunk: Required<DownloadOptions>["onProgress"]) {
  const totalBytes = (!headers.has("content-encoding") && Number(headers.get("content-length"))) || undefined;
  let receivedBytes = 0;
  try {
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      receivedBytes += chunk.length;
      if (receivedBytes > MAX_BYTES) throw new InputError({ file: url.href, message: "is over the limit of 2 GB" });
      onChunk(receivedBytes, totalBytes);
      yield chunk;
    }
  } catch (error) {
    networkFailure(error);
  }
  if (receivedBytes === 0 || receivedBytes < (totalBytes ?? 0)) throw new PassingFailure("the download was cut short");
}

type Receive<T> = (chunks: AsyncIterable<Uint8Array>) => Promise<T>;

async function attempt<T>(url: URL, receive: Receive<T>, options: DownloadOptions): Promise<T | "missing"> {
  const { timeoutMs = 30_000, onProgress, redirect } = options;
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`no answer for ${timeoutMs / 1000} s`)), timeoutMs);
  const dispatcher = connections();
  try {
    const signal = AbortSignal.any([controller.signal, options.signal ?? []].flat());
    const request = {
      dispatcher,
      signal,
      redirect,
      headers: { "accept-encoding": "identity", "user-agent": "Sidelobe" },
    };
    const response = await fetch(url, request).catch(networkFailure);
    const { status, headers } = response;
    if (status === 404 || status === 410) return "missing";
    if (status >= 500 || status === 408 || status === 429) {
      throw new PassingFailure(`the server answered ${status}`, retryAfterMs(headers));
    }
    if (status !== 200) throw refusal(url, `the server answered ${status}`);

    const chunks = chunksOf(url, response, (receivedBytes, totalBytes) => {
      timer.refresh();
      onProgress?.(receivedBytes, totalBytes);
    });
    return await receive(chunks);
  } finally {
    clearTimeout(timer);
    controller.abort();
    await dispatcher.destroy();
  }
}

async function isCached(path: string, { verify }: DownloadOptions): Promise<boolean> {
  try {
    await verify?.(path);
    return (await stat(path)).size > 0;
  } catch {
    return false;
  }
}

async function withRetries<T>(url: URL, receive: Receive<T>, options: DownloadOptions): Promise<T | "missing"> {
  const { attempts = 4, firstWaitMs = 1000 } = options;
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(url, receive, options);
    } catch (error) {
      options.signal?.throwIfAborted();
      if (!(error instanceof PassingFailure)) throw error;
      if (tries >= attempts) throw refusal(url, error.message, tries);
      if (error.waitMs > MAX_WAIT_MS)
        throw refusal(url, `${error.message}, and asks for a wait of ${Math.ceil(error.waitMs / 60_000)} minutes`);
      const waitMs = Math.max(error.waitMs, firstWaitMs * 2 ** (tries - 1));
      options.onRetry?.(error.message, waitMs);
      await sleep(waitMs);
    }
  }
}

function badAnswer(error: Error): never {
  const { message } = error instanceof InputError ? error.problems[0] : error;
  throw new PassingFailure(`what the server sent ${message}`);
}

export async function download(url: URL, path: string, options: DownloadOptions = {}): Promise<DownloadResult> {
  if (!options.renew && (await isCached(path, options))) return "cached";
  async function receive(chunks: AsyncIterable<Uint8Array>) {
    try {
      await makeFolder(dirname(path));
      await writeWhole(path, chunks, { finish: async (draft) => options.verify?.(draft).catch(badAnswer) });
      return "downloaded" as const;
    } catch (error) {
      throw error instanceof PassingFailure ? error : fileError(error, path, "written");
    }
  }
  return withRetries(url, receive, options);
}

/** An answer for which `read` throws is asked for again. */
export async function downloadText<T>(url: URL, read: (text: string) => T, options: DownloadOptions): Promise<T> {
  const receive: Receive<T> = async (chunks) =>
    Promise.resolve(await textOf(chunks))
      .then(read)
      .catch(badAnswer);
  const result = await withRetries(url, receive, options);
  if (result === "missing") throw refusal(url, "it is not on the server. Check the address");
  return result;
}
