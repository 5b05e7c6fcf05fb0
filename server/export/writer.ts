import type { Filing } from "../rules/views.js";

/** A writer adds to `warnings` what the user should know of its file. */
export type Writer = (filing: Filing, warnings: string[]) => Uint8Array | Promise<Uint8Array>;
