// Every request that the page makes of the server.
import type { Problem } from "../server/study/errors.js";
import type { Analysis } from "../server/study/layers.js";
import type { Study } from "../server/study/schema.js";

export interface Example {
  id: string;
  name: string;
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }
}

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`api/${path}`, init).catch(() => {
    throw new ApiError("The server did not answer. Check that “sidelobe serve” is still running.");
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { error?: string; problems?: Problem[] };
  throw new ApiError(body.error ?? `The server answered with HTTP ${response.status}.`, body.problems);
}

const requestJson = async <T>(path: string, init?: RequestInit): Promise<T> =>
  (await request(path, init)).json() as Promise<T>;

const posting = (study: Study, signal?: AbortSignal): RequestInit => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(study),
  signal,
});

export const listExamples = () => requestJson<Example[]>("examples");

export const getExample = (id: string, signal: AbortSignal) =>
  requestJson<Study>(`examples/${encodeURIComponent(id)}`, { signal });

export const analyze = (study: Study, signal: AbortSignal) => requestJson<Analysis>("analyze", posting(study, signal));

/** The server gets the raw bytes, so that a file reads the same here as on the command line. */
export const parseStudy = (file: File, signal: AbortSignal) =>
  requestJson<{ study: Study; warnings: string[] }>(`parse?file=${encodeURIComponent(file.name)}`, {
    method: "POST",
    headers: { "Content-Type": "application/octet-stream" },
    body: file,
    signal,
  });

export const exportStudy = async (study: Study, format: string): Promise<Blob> =>
  (await request(`export?format=${format}`, posting(study))).blob();
