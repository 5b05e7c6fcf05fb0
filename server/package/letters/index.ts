import type { Writer } from "../dossier.js";

export const writeLetters: Writer = () => {
  throw new Error("Not written yet.");
};
