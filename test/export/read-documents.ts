// The text of the letters and of the exhibit.
import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { withFiling } from "../../server/app/filing.js";
import { exhibitBlocks } from "../../server/export/exhibit/index.js";
import { writeLetters } from "../../server/export/letters/index.js";
import { plainText } from "../../server/study/blocks.js";

export const all = (node, tag) => Array.from<Element>(node.getElementsByTagName(tag));

/** A line for each paragraph or table row, with " | " between cells. */
function textOf(node): string {
  if (node.nodeName === "w:t") return node.textContent.replaceAll("\u00a0", " ");
  if (node.nodeName === "w:br") return "\n";
  const parts = Array.from(node.childNodes ?? [], textOf);
  if (node.nodeName === "w:tr")
    return `${all(node, "w:tc")
      .map((cell) => textOf(cell).trim())
      .join(" | ")}\n`;
  return parts.join("") + (node.nodeName === "w:p" ? "\n" : node.nodeName === "w:sectPr" ? "\f" : "");
}

export async function lettersOf(study, options = {}) {
  const warnings: string[] = [];
  const files = unzipSync(await withFiling(study, options, (filing) => writeLetters(filing, warnings)));
  const parse = (name) => new DOMParser().parseFromString(strFromU8(files[name]), "text/xml");
  const document = parse("word/document.xml");
  const named = (pattern) => Object.keys(files).filter((name) => pattern.test(name));
  return {
    files,
    document,
    warnings: warnings.join("\n"),
    letters: textOf(document).split("\f").slice(0, -1),
    blanks: all(document, "w:highlight").map((mark) => textOf(mark.parentNode!.parentNode)),
    footers: named(/^word\/footer\d+\.xml$/).map((name) => textOf(parse(name))),
    maps: all(document, "w:drawing").length,
  };
}

export async function exhibitOf(study, options = {}, change = (_filing) => {}) {
  const blocks = await withFiling(study, options, (filing) => {
    change(filing);
    return exhibitBlocks(filing);
  });
  const rowsOf = (block) => ("rows" in block ? block.rows.map((row) => row.map(plainText)) : []);
  return {
    text: blocks.flatMap((block) => ("text" in block ? plainText(block.text) : rowsOf(block).flat())).join("\n"),
    rows: blocks.flatMap(rowsOf),
  };
}
