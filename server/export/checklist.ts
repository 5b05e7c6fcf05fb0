// The filer's checklist, as a document. It is not for filing.
import { checkOf } from "../rules/views.js";
import { bold, heading, onLines, paragraph, table, textColumn, type Block } from "../study/blocks.js";
import { checklistOf, draftReasons } from "../study/checklist.js";
import { renderPdf } from "./pdf/index.js";
import type { Writer } from "./writer.js";

const TITLE = "Checklist before filing";
const COLUMNS = [textColumn("", 1), textColumn("", 30)];

export const writeChecklist: Writer = (filing, warnings) => {
  const { study, report, layers, license } = filing;
  const warned = { ...report, warnings: layers.warnings };
  const reasons = draftReasons(report);
  const blocks: Block[] = [
    { kind: "title", text: TITLE },
    { kind: "subtitle", text: study.name || "Satellite earth station study" },
    paragraph(
      "This list is for the filer, and is no part of the application.",
      license === undefined ? "" : ` It covers license ${license} alone.`,
    ),
    ...(reasons.length > 0 ? [paragraph(bold("The exhibit is marked as a draft. "), reasons.join(" "))] : []),
    ...checklistOf(study, warned, (check) => checkOf(filing, check).title).flatMap(({ title, items }) => [
      heading(title),
      table(
        COLUMNS,
        items.map(({ about, text }) => ["☐", about ? onLines([bold(about), text]) : text]),
      ),
    ]),
  ];
  return renderPdf(filing, { title: TITLE }, blocks, warnings);
};
