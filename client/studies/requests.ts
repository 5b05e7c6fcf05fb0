// The requests for saved studies.
import type { Study, StudyEntry } from "../../server/study/types.js";
import { request, requestJson } from "../api.js";

/** A server that hangs must not leave the page saying "Saving" for good. */
const SAVE_TIMEOUT_MS = 60_000;

export interface Stored {
  id: string;
  etag: string;
}

const pathOf = (id: string): string => `studies/${encodeURIComponent(id)}`;

async function send(method: string, path: string, study: Study, headers = {}): Promise<Stored> {
  const response = await request(path, {
    method,
    headers: { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(study),
    signal: AbortSignal.timeout(SAVE_TIMEOUT_MS),
  });
  const { id } = (await response.json()) as { id: string };
  return { id, etag: response.headers.get("ETag") ?? "" };
}

export const listStudies = () => requestJson<StudyEntry[]>("studies");

export async function readStudy(id: string, signal?: AbortSignal) {
  const response = await request(pathOf(id), { signal });
  return {
    stored: { id, etag: response.headers.get("ETag") ?? "" },
    study: (await response.json()) as Study,
    warnings: JSON.parse(decodeURIComponent(response.headers.get("Sidelobe-Warnings") ?? "[]")) as string[],
  };
}

export const createStudy = (key: string, study: Study) => send("POST", `studies?key=${key}`, study);

export const saveStudy = ({ id, etag }: Stored, study: Study) => send("PUT", pathOf(id), study, { "If-Match": etag });

export const duplicateStudy = (id: string) =>
  requestJson<{ id: string }>(`${pathOf(id)}/duplicate`, { method: "POST" });

export const deleteStudy = (id: string) => requestJson<{ trashId: string }>(pathOf(id), { method: "DELETE" });

export const restoreStudy = (id: string, trashId: string) =>
  requestJson<{ id: string }>(`${pathOf(id)}/restore?trashId=${trashId}`, { method: "POST" });
