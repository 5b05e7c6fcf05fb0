import type { RuleContext } from "../rules/rule.js";
import type { Layers } from "../study/layers.js";
import type { Report } from "../study/report.js";
import type { Study } from "../study/schema.js";

/** Everything that a writer of the coordination package may read. */
export interface Dossier {
  context: RuleContext;
  /** As checked, with the edition and the boundaries that were used. */
  study: Study;
  /** With a `license`, the report and the layers are already cut down to it. */
  report: Report;
  layers: Layers;
  license?: string;
  /** Sidelobe's version. */
  version: string;
  /** SHA-256 of the study and of the files that it names, in hex. */
  inputHash: string;
  /** The files that the study names. */
  files: { shownAs: string; path: string; sha256: string }[];
}

/** A writer adds to `warnings` what the user should know of its file. */
export type Writer = (dossier: Dossier, warnings: string[]) => Uint8Array | Promise<Uint8Array>;
