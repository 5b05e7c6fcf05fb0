import { counted } from "./text.js";

/** To three figures, in the decimal units that file managers show. */
export function fileSize(sizeBytes: number): string {
  if (sizeBytes < 1000) return counted(sizeBytes, "byte");
  const rounded = Number(sizeBytes.toPrecision(3));
  const thousands = Math.min(4, Math.floor(Math.log10(rounded) / 3));
  return `${rounded / 1000 ** thousands} ${["kB", "MB", "GB", "TB"][thousands - 1]}`;
}
