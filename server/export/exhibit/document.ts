// The exhibit's sections, in order, as a pdfmake document.
import type { Content, TDocumentDefinitions } from "pdfmake/interfaces.js";
import { oncePerPad } from "../../study/collocated.js";
import { needsAction } from "../../study/status.js";
import type { Dossier } from "../writer.js";
import { FONT_FAMILY, shorten } from "../map/font.js";
import { mapSvg } from "../map/index.js";
import {
  bullets,
  facts,
  figure,
  GRAY,
  heading,
  MARGIN_PT,
  paragraph,
  TEXT_WIDTH_PT,
  withRoom,
  type Fact,
} from "./blocks.js";
import { calculations } from "./calculations.js";
import { conclusion } from "./conclusion.js";
import { prose } from "./figures.js";
import { findingTables } from "./findings.js";
import { horizons } from "./horizons.js";
import { inputs } from "./inputs.js";
import { method } from "./method.js";
import { Typesetter } from "./printable.js";

const BLANK = "_".repeat(44);
const MAX_CLOSE_MAPS = 3;
const MAP_HEIGHT_PT = 420;
/** What must fit under a section's heading. */
const ROOM_PT: Record<string, number> = { Map: MAP_HEIGHT_PT + 30, Calculations: 220, Horizon: 240 };
const USUAL_ROOM_PT = 170;

function titleBlock({ study: { name, applicant = {} }, report, license }: Dossier): Content[] {
  const contact = [applicant.contact, applicant.phone, applicant.email].filter(Boolean).join(", ");
  return [
    { text: "Engineering Exhibit", bold: true, fontSize: 20, margin: [0, 0, 0, 2] },
    { text: name || "Satellite earth station study", fontSize: 12, color: GRAY, margin: [0, 0, 0, 10] },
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

/** The whole study, and then closer, where the applicant's own PFD calls for coordination at a small part of it. */
function maps(dossier: Dossier): Content[] {
  const { stations, findings } = dossier.report;
  if (dossier.layers.features.every(({ properties }) => properties.kind === "zone") || stations.length === 0) return [];
  const size = { widthPx: TEXT_WIDTH_PT, heightPx: MAP_HEIGHT_PT };
  const open = findings.filter(({ status, point, othersOnly }) => needsAction(status) && point && !othersOnly);
  const near = open.filter(({ contributions }) => contributions?.every(({ role }) => role === "proposed"));
  const isSpread = new Set(open.map(({ subject, station }) => subject ?? station)).size > 1;
  const subjects = isSpread ? [...new Set(near.map(({ subject }) => subject))].slice(0, MAX_CLOSE_MAPS) : [];
  return [
    figure(
      mapSvg(dossier, size),
      "The proposed stations and the findings nearest to them. Lambert conformal conic, WGS84.",
    ),
    ...subjects.map((subject) =>
      figure(
        mapSvg(dossier, { ...size, heightPx: 300, findings: near.filter((each) => each.subject === subject) }),
        `The applicant's worst point on the boundary of ${subject}.`,
      ),
    ),
  ];
}

function sources({ report, files, version, inputHash, license }: Dossier): Content {
  return facts([
    ["Rules", report.edition + (report.defaults.some((each) => each.startsWith("rules")) ? " (the default)" : "")],
    ["Boundaries", report.boundarySource],
    ["Stations, licenses and satellites", "As given in the study, and not checked against the FCC's records"],
    ["Protected sites", "The coordinates in 47 CFR, as bundled with Sidelobe"],
    ["Base map", "U.S. Census Bureau; Natural Earth"],
    ...files.map(({ shownAs, sha256 }): Fact => [`File ${shownAs.split(/[\\/]/).at(-1)}`, `SHA-256\n${sha256}`]),
    ["Software", `Sidelobe ${version}`],
    ["Hash of the inputs", `SHA-256 of the ${license === undefined ? "" : "whole "}study and its files\n${inputHash}`],
  ]);
}

const certification = (): Content[] => [
  paragraph(
    "I certify that I am the technically qualified person responsible for the engineering information in this exhibit, that I am familiar with Part 25 of the Commission's rules, that I have prepared or reviewed that information, and that it is complete and accurate to the best of my knowledge.",
  ),
  ...["Signature", "Name", "Title and firm", "Date"].map((name): Content => ({
    columns: [{ text: name, width: 80 }, { text: "_".repeat(64) }],
    margin: [0, 14, 0, 0],
  })),
];

/** Adds to `warnings` what the font could not print. */
export function exhibitDocument(whole: Dossier, warnings: string[]): TDocumentDefinitions {
  const dossier = { ...whole, report: { ...whole.report, findings: oncePerPad(whole.report.findings) } };
  const { study, report, layers, version, inputHash } = dossier;
  const typesetter = new Typesetter();
  const title = typesetter.set(titleBlock(dossier));
  const sections: [name: string, content: Content[]][] = typesetter.set([
    ["Conclusion", conclusion(dossier)],
    ["Map", maps(dossier)],
    ["Findings", findingTables(report.findings)],
    ["Inputs", inputs(dossier)],
    ["Method", method(dossier)],
    ["Calculations", calculations(dossier)],
    ["Horizon", horizons(dossier)],
  ]);
  const record = typesetter.set(sources(dossier));
  const noted = [...report.warnings, ...layers.warnings].map((each) => typesetter.text(prose(each)));
  warnings.push(...typesetter.warnings);
  const warned = bullets([...new Set([...noted, ...typesetter.warnings])]);
  sections.push(
    ["Sources and warnings", [record, heading("Warnings", 30), ...(warned.length > 0 ? warned : [paragraph("None.")])]],
    ["Certification", certification()],
  );

  const body = sections
    .filter(([, content]) => content.length > 0)
    .flatMap(([name, content], i): Content[] => {
      const head: Content = {
        text: `${i + 1}. ${name}`,
        bold: true,
        fontSize: 13,
        margin: [0, 14, 0, 6],
        outline: true,
      };
      return [withRoom(head, ROOM_PT[name] ?? USUAL_ROOM_PT), ...content];
    });
  const runningTitle = typesetter
    .text([study.applicant?.name, study.name].filter(Boolean).join(" · "))
    .replaceAll("\n", " ");
  const small = { fontSize: 7.5, color: GRAY };
  return {
    pageSize: "LETTER",
    pageMargins: [MARGIN_PT, 60, MARGIN_PT, 56],
    info: { title: ["Engineering Exhibit", study.name].filter(Boolean).join(": "), creator: `Sidelobe ${version}` },
    language: "en-US",
    defaultStyle: { font: FONT_FAMILY, fontSize: 9.5, lineHeight: 1.15 },
    header: (page) => ({
      text: page > 1 ? shorten(runningTitle, small.fontSize, TEXT_WIDTH_PT - 10) : "",
      ...small,
      margin: [MARGIN_PT, 34, MARGIN_PT, 0],
    }),
    footer: (page, pages) => ({
      columns: [
        { text: `Engineering Exhibit · Sidelobe ${version} · inputs ${inputHash.slice(0, 12)}` },
        { text: `Page ${page} of ${pages}`, alignment: "right", width: 90 },
      ],
      ...small,
      margin: [MARGIN_PT, 16, MARGIN_PT, 0],
    }),
    content: [...title, ...body],
  };
}
