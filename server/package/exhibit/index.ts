import type { Writer } from "../dossier.js";

export const writeExhibit: Writer = () => {
  throw new Error("Not written yet.");
};
