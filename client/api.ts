// Every request that the page makes of the server.
import type { Problem } from "../server/study/errors.js";
import type { Progress } from "../server/study/progress.js";
import type {
  Analysis,
  EditionInfo,
  Imported,
  ImportKind,
  LinkFileSummary,
  ImportOptions,
  ImportPreview,
  MergeOptions,
  Plot,
  Probe,
  Report,
  SitingFormat,
  SitingMap,
  Solution,
  Study,
} from "../server/study/types.js";

export interface Example {
  id: string;
  name: string;
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly problems: Problem[] = [],
    /** Absent where the server did not answer. */
    readonly status?: number,
  ) {
    super(message);
  }
}

/** Longer than this, it is better to show that the server is busy. */
const MAX_RETRY_WAIT_S = 10;

const jobs = new WeakMap<AbortSignal, string>();

/** The requests that one signal cancels are one job, whose progress the server can be asked for. */
function jobOf(signal: AbortSignal): string {
  if (!jobs.has(signal)) jobs.set(signal, crypto.getRandomValues(new Uint32Array(4)).join("-"));
  return jobs.get(signal)!;
}

export const progressOf = (signal: AbortSignal) => requestJson<Partial<Progress>>(`progress/${jobOf(signal)}`);

export async function request(path: string, init?: RequestInit): Promise<Response> {
  const headers = new Headers(init?.headers);
  if (init?.signal) headers.set("Sidelobe-Job", jobOf(init.signal));
  const send = () =>
    fetch(`api/${path}`, { ...init, headers }).catch(() => {
      throw new ApiError("The server did not answer. Check that “sidelobe serve” is still running.");
    });
  let response = await send();
  const waitS = Number(response.headers.get("Retry-After") ?? NaN);
  if (response.status === 503 && waitS <= MAX_RETRY_WAIT_S) {
    // If the request is aborted meanwhile, fetch sends nothing.
    await new Promise((resolve) => setTimeout(resolve, waitS * 1000));
    response = await send();
  }
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { error?: string; problems?: Problem[] };
  throw new ApiError(body.error ?? `The server answered with HTTP ${response.status}.`, body.problems, response.status);
}

export const requestJson = async <T>(path: string, init?: RequestInit): Promise<T> =>
  (await request(path, init)).json() as Promise<T>;

export const posting = (body: unknown, signal?: AbortSignal): RequestInit => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(body),
  signal,
});

export const listEditions = () => requestJson<EditionInfo[]>("editions");

export const listExamples = () => requestJson<Example[]>("examples");

export const getExample = (id: string, signal: AbortSignal) =>
  requestJson<Study>(`examples/${encodeURIComponent(id)}`, { signal });

export const check = (study: Study, signal: AbortSignal) => requestJson<Report>("check", posting(study, signal));

export const analyze = (study: Study, signal: AbortSignal) => requestJson<Analysis>("analyze", posting(study, signal));

/** The server gets the raw bytes, so that a file reads the same here as on the command line. */
const sending = (file: File, signal?: AbortSignal): RequestInit => ({
  method: "POST",
  headers: { "Content-Type": "application/octet-stream" },
  body: file,
  signal,
});

/** Leaves out what is blank, and writes an object as JSON. */
function query(parameters: Record<string, string | object | undefined>): string {
  const entries = Object.entries(parameters).flatMap(([name, value]) =>
    value ? [[name, typeof value === "string" ? value : JSON.stringify(value)]] : [],
  );
  return new URLSearchParams(entries).toString();
}

export const parseStudy = (file: File, signal: AbortSignal) =>
  requestJson<{ study: Study; warnings: string[] }>(`parse?${query({ file: file.name })}`, sending(file, signal));

export const previewImport = (kind: ImportKind, file: File, options: ImportOptions, signal: AbortSignal) =>
  requestJson<ImportPreview>(
    `import/${kind}/preview?${query({ ...options, file: file.name, controls: "page" })}`,
    sending(file, signal),
  );

export const mergeImport = (study: Study, { data }: Imported, options: MergeOptions, signal: AbortSignal) =>
  requestJson<{ study: Study; notes: string[] }>(
    "merge",
    posting({ study, data, ...options, controls: "page" }, signal),
  );

/** Only where the stations are matters, so a fault elsewhere in a study does not keep its links from being read. */
export function summarizeLinks(links: string, all: Study["stations"], signal: AbortSignal) {
  const stations = all
    .filter(({ latDeg, lonDeg, track }) => track ?? (latDeg !== undefined && lonDeg !== undefined))
    .map(({ id, role, kind, latDeg, lonDeg, track }) => ({ id, role, kind, latDeg, lonDeg, track }));
  return requestJson<LinkFileSummary>("link-file", posting({ stations, links }, signal));
}

export const unpackStudy = (file: File, signal: AbortSignal) =>
  requestJson<{ study: Study; warnings: string[] }>(`unpack?${query({ file: file.name })}`, sending(file, signal));

/** A sidecar goes `beside` an earlier upload, and the answer is that upload's new path. */
export const uploadFile = (file: File, signal: AbortSignal, beside?: string) =>
  requestJson<{ path: string }>(`files?${query({ name: file.name, beside })}`, sending(file, signal));

export const parseValue = (field: string, text: string) =>
  requestJson<{ value: number }>(`value?${query({ field, text })}`);

export const TEMPLATE_URL = "api/template";

export const solve = (study: Study, station: string, signal: AbortSignal) =>
  requestJson<Solution>(`solve?${query({ station })}`, posting(study, signal));

export const plots = (study: Study, about: { finding?: string; station?: string }, signal: AbortSignal) =>
  requestJson<Plot[]>(`plots?${query(about)}`, posting(study, signal));

export const probe = (study: Study, lonDeg: number, latDeg: number, signal?: AbortSignal) =>
  requestJson<Probe>(`probe?lonDeg=${lonDeg}&latDeg=${latDeg}`, posting(study, signal));

export type SitingQuery = { station: string; box?: string; size?: string };

export const sitingCells = (study: Study, grid: SitingQuery, from: number, count: number, signal: AbortSignal) =>
  requestJson<SitingMap>(`siting/cells?${query(grid)}&from=${from}&count=${count}`, posting(study, signal));

export const sitingFile = (study: Study, options: SitingQuery & { format: SitingFormat }, signal: AbortSignal) =>
  download("siting", study, options, signal);

export const exportStudy = (study: Study, options: { format: string; license?: string }, signal?: AbortSignal) =>
  download("export", study, options, signal);

async function download(path: string, study: Study, options: { format: string }, signal?: AbortSignal) {
  const response = await request(`${path}?${query(options)}`, posting(study, signal));
  const { headers } = response;
  return {
    fileName: /filename="?([^";]+)/.exec(headers.get("Content-Disposition") ?? "")?.[1] ?? `study.${options.format}`,
    content: await response.blob(),
    warnings: JSON.parse(decodeURIComponent(headers.get("Sidelobe-Warnings") ?? "[]")) as string[],
  };
}
