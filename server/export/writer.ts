import type { Filing } from "../rules/views.js";

/** A writer adds to `warnings` what the user should know of its file. */
export type Writer = (filing: Filing, warnings: string[]) => Uint8Array | Promise<Uint8Array>;

export const writeGeoJson: Writer = ({ layers }) => Buffer.from(`${JSON.stringify(layers)}\n`);
