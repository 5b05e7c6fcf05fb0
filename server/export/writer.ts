import type { Filing } from "../rules/views.js";

export type Dossier = Filing;

/** A writer adds to `warnings` what the user should know of its file. */
export type Writer = (dossier: Dossier, warnings: string[]) => Uint8Array | Promise<Uint8Array>;
