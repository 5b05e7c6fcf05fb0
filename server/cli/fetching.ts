// What the `fetch` commands share.
import { relative, sep } from "node:path";
import { parseBaseUrl, type DownloadOptions } from "../sources/download.js";
import { writeUserFile } from "../formats/files.js";
import { readStudyFile } from "../app/load/study-file.js";
import { parseStudy } from "../study/parse.js";
import type { Study } from "../study/schema.js";
import { plain } from "./output.js";

export interface FetchFlags {
  baseUrl?: string;
  cacheDir?: string;
  save?: boolean;
}

const EXIT_INTERRUPTED = 130;
const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** One line that is rewritten on a terminal, and only the lasting lines in a log. */
export function progressLine(
  label: string,
): { say: (text: string) => void } & Pick<DownloadOptions, "onProgress" | "onRetry"> {
  const restart = process.stderr.isTTY ? "\r\x1b[K" : "";
  const say = (text: string) => void process.stderr.write(`${restart}${label}: ${plain(text)}\n`);
  return {
    say,
    onRetry: (cause, waitMs) => say(`${cause}; trying again in ${waitMs / 1000} s`),
    onProgress(receivedBytes, totalBytes) {
      const total = totalBytes ? ` of ${megabytes(totalBytes)}` : "";
      if (restart) process.stderr.write(`${restart}${label}: ${megabytes(receivedBytes)}${total} MB`);
    },
  };
}

/** From the flag, or else the environment variable, or else the publisher. */
export function baseUrlOf({ baseUrl }: FetchFlags, variable: string, publisherUrl: string): URL {
  return baseUrl === undefined
    ? parseBaseUrl(process.env[variable] || publisherUrl, variable)
    : parseBaseUrl(baseUrl, "--base-url");
}

/** Exiting, unlike being killed, removes a partial download. */
export function exitOnInterrupt(): void {
  process.once("SIGINT", () => process.exit(EXIT_INTERRUPTED));
}

/** A path as a study holds it. */
export const pathFrom = (baseDir: string, path: string): string => relative(baseDir, path).replaceAll(sep, "/");

/** Sets some keys and keeps the rest. The study is read again, since it may have been edited during a download. */
export async function updateStudy(
  path: string,
  changesTo: (study: Study, baseDir: string) => Partial<Study> | undefined,
): Promise<void> {
  const { input, options } = await readStudyFile(path);
  const changes = changesTo(parseStudy(input, path).study, options.baseDir);
  if (changes) await writeUserFile(path, `${JSON.stringify({ ...(input as object), ...changes }, null, 2)}\n`);
}
