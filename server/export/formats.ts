// The export formats. Each writer is loaded only when it is asked for.
import { writeGeoJson, type Writer } from "./writer.js";

export const EXPORT_FORMATS = [
  "geojson",
  "kml",
  "csv",
  "pdf",
  "docx",
  "zip",
  "blocks",
  "shapefile",
  "exhibit-docx",
  "checklist",
] as const;

interface Format {
  contentType: string;
  /** How the file's name ends, where the format's own name is no extension. */
  ending?: string;
  load(): Promise<Writer>;
}

const DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

export const FORMATS: Record<(typeof EXPORT_FORMATS)[number], Format> = {
  geojson: { contentType: "application/geo+json", load: () => Promise.resolve(writeGeoJson) },
  kml: { contentType: "application/vnd.google-earth.kml+xml", load: async () => (await import("./kml.js")).writeKml },
  csv: { contentType: "text/csv", load: async () => (await import("./csv.js")).writeCsv },
  pdf: { contentType: "application/pdf", load: async () => (await import("./exhibit/index.js")).writeExhibit },
  docx: {
    contentType: DOCX,
    load: async () => (await import("./letters/index.js")).writeLetters,
  },
  zip: { contentType: "application/zip", load: async () => (await import("./zip.js")).writeZip },
  blocks: {
    contentType: "text/csv",
    ending: "-blocks.csv",
    load: async () => (await import("./csv.js")).writeBlocksCsv,
  },
  shapefile: {
    contentType: "application/zip",
    ending: "-contour.zip",
    load: async () => (await import("./shapefile.js")).writeShapefile,
  },
  "exhibit-docx": {
    contentType: DOCX,
    ending: "-exhibit.docx",
    load: async () => (await import("./exhibit/index.js")).writeExhibitDocx,
  },
  checklist: {
    contentType: "application/pdf",
    ending: "-checklist.pdf",
    load: async () => (await import("./checklist.js")).writeChecklist,
  },
};
