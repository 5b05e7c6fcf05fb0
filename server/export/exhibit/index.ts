// The engineering exhibit, as PDF.
import pdfmake from "pdfmake";
import type { Writer } from "../writer.js";
import { FONT_FAMILY, FONT_FILES } from "../map/font.js";
import { exhibitDocument } from "./document.js";

export const writeExhibit: Writer = (dossier, warnings) => {
  pdfmake.setFonts({ [FONT_FAMILY]: FONT_FILES });
  // It fetches nothing, and reads no file but its font.
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => Object.values(FONT_FILES).includes(path));
  return pdfmake.createPdf(exhibitDocument(dossier, warnings)).getBuffer();
};
