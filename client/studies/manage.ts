// What the list of studies, and a conflict, let the user do.
import type { Study } from "../../server/study/types.js";
import { saveFile } from "../save-file.js";
import { copyOf, isUnsaved, openCopy, titleOf } from "./copies.js";
import { renameOpenStudy } from "./naming.js";
import { isBlank, liveCopy, openBlankInPlace, openSaved } from "./opening.js";
import * as requests from "./requests.js";
import { discard, idsByKey, saveNow, update } from "./saving.js";

export interface Deletion {
  id: string;
  trashId: string;
  wasOpen: boolean;
}

const isOpen = (id: string): boolean => openCopy()?.stored?.id === id;

/** The server's file must have every edit before it is copied or moved. */
async function finishSaving(id: string): Promise<void> {
  const key = liveCopy(id)?.key;
  if (key) await saveNow(key);
  const copy = copyOf(key);
  if (copy && isUnsaved(copy)) throw new Error(`It has edits that are not saved. ${copy.trouble?.message ?? ""}`);
}

export async function rename(id: string, name: string): Promise<void> {
  if (isOpen(id)) {
    renameOpenStudy(name);
    return finishSaving(id);
  }
  await finishSaving(id);
  const { stored, study } = await requests.readStudy(id);
  await requests.saveStudy(stored, { ...study, name });
}

export async function duplicate(id: string): Promise<void> {
  await finishSaving(id);
  await requests.duplicateStudy(id);
}

export async function remove(id: string): Promise<Deletion> {
  await finishSaving(id);
  const { trashId } = await requests.deleteStudy(id);
  const wasOpen = isOpen(id);
  if (wasOpen) void openBlankInPlace();
  return { id, trashId, wasOpen };
}

export async function restore({ id, trashId, wasOpen }: Deletion): Promise<void> {
  const restored = await requests.restoreStudy(id, trashId);
  if (wasOpen && isBlank(openCopy()?.study)) void openSaved(restored.id);
}

/** Saves the edits as a new study, and leaves the other version as it is. */
export function keepAsCopy(key: string): void {
  const copy = copyOf(key);
  if (!copy) return;
  const name = `${titleOf(copy.study)} (copy)`;
  idsByKey.delete(key);
  update(key, { stored: undefined, clean: undefined, trouble: undefined, study: { ...copy.study, name } });
  if (openCopy()?.key === key) renameOpenStudy(name);
  void saveNow(key);
}

export function giveUp(key: string): void {
  const wasOpen = openCopy()?.key === key;
  discard(key);
  if (wasOpen) void openBlankInPlace();
}

/** Needs no server, so that it also rescues edits that cannot be saved. */
export function download(study: Study): void {
  const words = titleOf(study).match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["study"];
  const stem = [...words.join("-").toLowerCase()].slice(0, 60).join("");
  saveFile(`${stem}.study.json`, new Blob([`${JSON.stringify(study, null, 2)}\n`], { type: "application/json" }));
}
