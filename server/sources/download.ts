// Downloads one file into a cache: whole or not at all, with retries and a limit on silence.
import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { mkdir, open, rename, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../study/errors.js";
import { fileError } from "../formats/files.js";

export interface DownloadOptions {
  /** Throws if the file is not what was asked for. It is run on a cached file too. */
  verify?: (path: string) => Promise<void>;
  onProgress?: (receivedBytes: number, totalBytes: number | undefined) => void;
  onRetry?: (cause: string, waitMs: number) => void;
  attempts?: number;
  /** How long the server may stay silent. A slow download that keeps moving is never cut off. */
  timeoutMs?: number;
  /** It doubles with each retry. */
  firstWaitMs?: number;
}

/** `missing` means that the server says it has no such file. */
export type DownloadResult = "cached" | "downloaded" | "missing";

const MAX_BYTES = 2 * 2 ** 30;
const MAX_WAIT_MS = 60_000;

/** A failure that another attempt may not meet. */
class PassingFailure extends Error {
  constructor(
    message: string,
    readonly waitMs = 0,
  ) {
    super(message);
  }
}

export function defaultCacheDir(): string {
  const { SIDELOBE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SIDELOBE_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "sidelobe");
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

function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.problems[0].message;
  const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
  return cause?.message || cause?.code || message;
}

async function save(response: Response, draft: string, onChunk: (bytes: number) => void): Promise<void> {
  const unwritable = (error: unknown): never => {
    throw fileError(error, dirname(draft), "written");
  };
  await mkdir(dirname(draft), { recursive: true }).catch(unwritable);
  const handle = await open(draft, "w").catch(unwritable);
  try {
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      onChunk(chunk.length);
      await handle.writeFile(chunk).catch(unwritable);
    }
    await handle.sync().catch(unwritable);
  } finally {
    await handle.close();
  }
}

/** False if the server has no such file. */
async function attempt(url: URL, draft: string, options: DownloadOptions): Promise<boolean> {
  const { timeoutMs = 30_000 } = options;
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`no answer for ${timeoutMs / 1000} s`)), timeoutMs);
  try {
    const response = await fetch(url, { signal: controller.signal, headers: { "accept-encoding": "identity" } });
    const { status, headers } = response;
    if (status === 404 || status === 410) return false;
    if (status >= 500 || status === 408 || status === 429) {
      throw new PassingFailure(`the server answered ${status}`, Number(headers.get("retry-after")) * 1000 || 0);
    }
    if (status !== 200)
      throw new InputError({ file: url.href, message: `cannot be downloaded: the server answered ${status}` });

    const totalBytes = (!headers.has("content-encoding") && Number(headers.get("content-length"))) || undefined;
    let receivedBytes = 0;
    await save(response, draft, (bytes) => {
      timer.refresh();
      receivedBytes += bytes;
      if (receivedBytes > MAX_BYTES) throw new InputError({ file: url.href, message: "is over the limit of 2 GB" });
      options.onProgress?.(receivedBytes, totalBytes);
    });
    if (receivedBytes === 0 || receivedBytes < (totalBytes ?? 0))
      throw new PassingFailure("the download was cut short");
    await options.verify?.(draft).catch((error: unknown) => {
      throw new PassingFailure(`what the server sent ${causeOf(error)}`);
    });
    return true;
  } catch (error) {
    throw error instanceof InputError || error instanceof PassingFailure ? error : new PassingFailure(causeOf(error));
  } finally {
    clearTimeout(timer);
    controller.abort();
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

export async function download(url: URL, path: string, options: DownloadOptions = {}): Promise<DownloadResult> {
  if (await isCached(path, options)) return "cached";
  const { attempts = 4, firstWaitMs = 1000 } = options;
  const draft = `${path}.${randomUUID()}.part`;
  const removeDraft = () => rmSync(draft, { force: true });
  process.once("exit", removeDraft);
  try {
    for (let tries = 1; ; tries++) {
      try {
        if (!(await attempt(url, draft, options))) return "missing";
        await rename(draft, path);
        return "downloaded";
      } catch (error) {
        if (!(error instanceof PassingFailure)) throw fileError(error, path, "written");
        if (tries >= attempts) {
          throw new InputError({
            file: url.href,
            message: `cannot be downloaded (${tries} attempts): ${error.message}`,
          });
        }
        const waitMs = Math.min(MAX_WAIT_MS, Math.max(error.waitMs, firstWaitMs * 2 ** (tries - 1)));
        options.onRetry?.(error.message, waitMs);
        await sleep(waitMs);
      }
    }
  } finally {
    process.off("exit", removeDraft);
    await rm(draft, { force: true }).catch(() => undefined);
  }
}
