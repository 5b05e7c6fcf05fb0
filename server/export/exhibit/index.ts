// The engineering exhibit. It speaks to the FCC: what the filer must still do is on the checklist.
import { bySite } from "../../rules/documents/like-antennas.js";
import { applicantName } from "../../rules/documents/phrases.js";
import { reportedStations } from "../../rules/documents/stations.js";
import type { Filing } from "../../rules/views.js";
import { bold, facts, heading, onLines, orBlank, paragraph } from "../../study/blocks.js";
import type { Block, DocumentFrame, ExhibitParts, Fact, Section } from "../../study/blocks.js";
import { draftReasons } from "../../study/checklist.js";
import { groupBy } from "../../study/group.js";
import { allOf, baseName, coordinates, counted, exact, gigahertz, listInWords } from "../../study/text.js";
import type { Station } from "../../study/types.js";
import type { Writer } from "../writer.js";
import { conclusion } from "./conclusion.js";
import { exposureSection } from "./exposure.js";
import { inputs } from "./inputs.js";
import { method } from "./method.js";
import { showings } from "./showing.js";

const TITLE = "Engineering Exhibit";
const MAX_SITES_NAMED = 3;

const CERTIFICATION: Block[] = [
  paragraph(
    "I certify that I am the technically qualified person responsible for the engineering information in this exhibit, that I am familiar with Part 25 of the Commission's rules, that I have prepared or reviewed that information, and that it is complete and accurate to the best of my knowledge.",
  ),
  ...["Signature", "Name", "Title and firm", "Date"].map((label): Block => ({ kind: "signature", label })),
];

function siteInWords({ report }: Filing, [{ id, track }]: Station[], isOneOfSeveral: boolean): string {
  const { point, ea, eaName } = report.stations.find((each) => each.id === id)!;
  const area = eaName ? `, in Economic Area ${ea} (${eaName})` : "";
  const place = track
    ? `A track from ${coordinates([track[0].lonDeg, track[0].latDeg])}`
    : point
      ? coordinates(point) + area
      : "Not given";
  return isOneOfSeveral ? `${id}: ${place}` : place;
}

/** Such as "8 antennas of 1.5 m, transmitting in 27.5–28.35 GHz". */
function antennasInWords(stations: Station[]): string {
  const sizes = groupBy(stations, ({ antenna }) => String(antenna?.diameterM)).map((alike) => {
    const count = alike.reduce((sum, { antenna }) => sum + (antenna?.count ?? 1), 0);
    const diameterM = alike[0].antenna?.diameterM;
    return counted(count, "antenna") + (diameterM === undefined ? "" : ` of ${exact(diameterM)} m`);
  });
  const inBands = (verb: string, ranges: { lowMhz?: number; highMhz?: number }[]): string[] => {
    const bands = ranges.flatMap(({ lowMhz, highMhz }) =>
      lowMhz === undefined || highMhz === undefined ? [] : gigahertz([lowMhz, highMhz]),
    );
    return bands.length > 0 ? [`${verb} in ${listInWords([...new Set(bands)], 4)}`] : [];
  };
  const sent = stations.flatMap(({ emissions = [] }) => emissions);
  const received = stations.flatMap(({ receive = [] }) => receive);
  return [listInWords(sizes, 4), ...inBands("transmitting", sent), ...inBands("receiving", received)].join(", ");
}

function titleBlock(filing: Filing): Block[] {
  const { study, report, license } = filing;
  const { applicant = {} } = study;
  const proposed = reportedStations(filing).flatMap(({ station }) => (station.role === "proposed" ? station : []));
  const sites = bySite(proposed);
  const named = sites.slice(0, MAX_SITES_NAMED).map((site) => siteInWords(filing, site, sites.length > 1));
  if (sites.length > named.length) named.push(`and ${counted(sites.length - named.length, "more site")}, under Inputs`);
  const reasons = draftReasons(report);
  return [
    { kind: "title", text: TITLE },
    { kind: "subtitle", text: study.name || "Satellite earth station study" },
    ...(reasons.length > 0 ? [paragraph(bold("This is a draft. "), reasons.join(" "))] : []),
    facts([
      ["Applicant", applicantName(filing)],
      ["Address", applicant.address],
      ["Contact", [applicant.contact, applicant.phone, applicant.email].filter(Boolean).join(", ")],
      ["FCC file number", orBlank(applicant.fileNumber, "file number, once assigned")],
      [sites.length > 1 ? "Sites (NAD-83)" : "Site (NAD-83)", named.length > 0 && onLines(named)],
      ["Proposal", antennasInWords(proposed)],
      ["Satellites", license === undefined && allOf((study.satellites ?? []).map(({ id }) => id))],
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
    ["Boundaries", report.boundarySource],
    ["Stations and licenses", "As the applicant gives them, and not checked against the FCC's records"],
    ["Other data", "Protected sites from 47 CFR. Base map from the U.S. Census Bureau and Natural Earth."],
    ...files.map(({ shownAs, sha256 }): Fact => [baseName(shownAs), `SHA-256 ${sha256}`]),
    [
      `Sidelobe ${version}`,
      `SHA-256 of the ${license === undefined ? "" : "whole "}study and its files:\n${inputHash}`,
    ],
  ]);
}

export function exhibitBlocks(filing: Filing): Block[] {
  const parts = filing.rules.flatMap(({ views, data }) => views.exhibit?.(filing, data) ?? []);
  const sections: Section[] = [
    { title: "Conclusion", blocks: [...conclusion(filing, parts), { kind: "contents" }] },
    ...showings(filing, parts),
    exposureSection(filing),
    { title: "Map", blocks: maps(filing, parts), roomPt: 410 },
    { title: "Inputs", blocks: inputs(filing, parts) },
    { title: "Method", blocks: [...method(filing, parts), heading("Sources"), sources(filing)] },
    { title: "Certification", blocks: CERTIFICATION, roomPt: 150 },
  ];
  const body = sections
    .filter(({ blocks }) => blocks.length > 0)
    .flatMap(({ title, blocks, roomPt }, i): Block[] => [
      { kind: "section", text: `${i + 1}. ${title}`, roomPt },
      ...blocks,
    ]);
  return [...titleBlock(filing), ...body];
}

const frameOf = ({ report }: Filing): DocumentFrame => ({ title: TITLE, isDraft: draftReasons(report).length > 0 });

export const writeExhibit: Writer = async (filing, warnings) =>
  (await import("../pdf/index.js")).renderPdf(filing, frameOf(filing), exhibitBlocks(filing), warnings);

export const writeExhibitDocx: Writer = async (filing) =>
  (await import("../docx/index.js")).renderDocx(filing, frameOf(filing), [
    { label: TITLE, blocks: exhibitBlocks(filing) },
  ]);
