import { InputError } from "../study/errors.js";
import type { ColumnUse, Imported, ImportField, ImportKind, ImportOptions } from "../study/types.js";
import { controlsOf, type Controls } from "./controls.js";

/** One file being read: its options, and what the readers have to say of it so far. */
export interface Reading extends ImportOptions {
  /** For a message that says how to correct the import. */
  how: Controls;
  columns: ColumnUse[];
  notes: string[];
  warnings: string[];
}

export const startReading = (options: ImportOptions = {}, fields: ImportField[] = []): Reading => ({
  ...options,
  how: controlsOf(options, fields),
  columns: [],
  notes: [],
  warnings: [],
});

/** Adds the file's name to an InputError that the work throws. */
export async function namingFile<T>(file: string | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

/** Throws an InputError on bad input. The caller adds the file's name to it. */
export type Reader<Kind extends ImportKind> = (
  bytes: Uint8Array,
  reading: Reading,
) => Promise<Pick<Imported<Kind>, "format" | "data">>;
