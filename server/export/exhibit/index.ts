// The engineering exhibit: its common sections, with what each rule adds.
import type { Filing } from "../../rules/views.js";
import { facts, heading, paragraph } from "../../study/blocks.js";
import type { Block, ExhibitParts, Fact, Section } from "../../study/blocks.js";
import { oncePerPad } from "../../study/collocated.js";
import { renderPdf } from "../pdf/index.js";
import type { Writer } from "../writer.js";
import { calculations } from "./calculations.js";
import { conclusion } from "./conclusion.js";
import { findingTables } from "./findings.js";
import { horizons } from "./horizons.js";
import { inputs } from "./inputs.js";
import { method } from "./method.js";

const TITLE = "Engineering Exhibit";
const BLANK = "_".repeat(44);

const CERTIFICATION: Block[] = [
  paragraph(
    "I certify that I am the technically qualified person responsible for the engineering information in this exhibit, that I am familiar with Part 25 of the Commission's rules, that I have prepared or reviewed that information, and that it is complete and accurate to the best of my knowledge.",
  ),
  ...["Signature", "Name", "Title and firm", "Date"].map((label): Block => ({ kind: "signature", label })),
];

function titleBlock({ study: { name, applicant = {} }, report, license }: Filing): Block[] {
  const contact = [applicant.contact, applicant.phone, applicant.email].filter(Boolean).join(", ");
  return [
    { kind: "title", text: TITLE },
    { kind: "subtitle", text: name || "Satellite earth station study" },
    facts([
      ["Applicant", applicant.name || BLANK],
      ["Address", applicant.address],
      ["Contact", contact],
      ["FCC file number", applicant.fileNumber || BLANK],
      ["Rules", report.edition],
      ["Scope", license !== undefined && `License ${license} only`],
    ]),
  ];
}

function maps({ report, layers }: Filing, parts: ExhibitParts[]): Block[] {
  if (layers.features.every(({ properties }) => properties.kind === "zone") || report.stations.length === 0) return [];
  const caption = "The proposed stations and the findings nearest to them. Lambert conformal conic, WGS84.";
  return [{ kind: "map", caption }, ...parts.flatMap((part) => part.maps ?? [])];
}

function sources({ report, files, version, inputHash, license }: Filing): Block {
  return facts([
    ["Rules", report.edition + (report.defaults.length > 0 ? " (the default)" : "")],
    ["Boundaries", report.boundarySource],
    ["Stations, licenses and satellites", "As given in the study, and not checked against the FCC's records"],
    ["Protected sites", "The coordinates in 47 CFR, as bundled with Sidelobe"],
    ["Base map", "U.S. Census Bureau; Natural Earth"],
    ...files.map(({ shownAs, sha256 }): Fact => [`File ${shownAs.split(/[\\/]/).at(-1)}`, `SHA-256\n${sha256}`]),
    ["Software", `Sidelobe ${version}`],
    ["Hash of the inputs", `SHA-256 of the ${license === undefined ? "" : "whole "}study and its files\n${inputHash}`],
  ]);
}

export function exhibitBlocks(whole: Filing): Block[] {
  const filing = { ...whole, report: { ...whole.report, findings: oncePerPad(whole.report.findings) } };
  const parts = filing.rules.flatMap(({ views }) => views.exhibit?.(filing) ?? []);
  const warnings: Block = { kind: "warnings", items: [...filing.report.warnings, ...filing.layers.warnings] };
  const sections: Section[] = [
    { title: "Conclusion", blocks: conclusion(filing, parts) },
    { title: "Map", blocks: maps(filing, parts), roomPt: 450 },
    { title: "Findings", blocks: findingTables(filing, parts) },
    { title: "Inputs", blocks: inputs(filing, parts) },
    { title: "Method", blocks: method(filing, parts) },
    { title: "Calculations", blocks: calculations(filing, parts), roomPt: 220 },
    ...parts.flatMap(({ section }) => section ?? []),
    { title: "Horizon", blocks: horizons(filing), roomPt: 240 },
    { title: "Sources and warnings", blocks: [sources(filing), heading("Warnings", 30), warnings] },
    { title: "Certification", blocks: CERTIFICATION },
  ];
  const body = sections
    .filter(({ blocks }) => blocks.length > 0)
    .flatMap(({ title, blocks, roomPt }, i): Block[] => [
      { kind: "section", text: `${i + 1}. ${title}`, roomPt },
      ...blocks,
    ]);
  return [...titleBlock(filing), ...body];
}

export const writeExhibit: Writer = (filing, warnings) => renderPdf(filing, TITLE, exhibitBlocks(filing), warnings);
