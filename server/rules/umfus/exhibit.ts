// What 25.136 adds to the exhibit.
import { bold, facts, foldedTable, heading, note } from "../../study/blocks.js";
import type { Block, ExhibitParts, Text } from "../../study/blocks.js";
import { BLOCK_HEADINGS, blockCells } from "../../study/counted-blocks.js";
import { placesFiles } from "../../study/named-files.js";
import { baseName, grouped, sentences } from "../../study/text.js";
import type { CountedBlock, Finding } from "../../study/types.js";
import { powerControlNotGiven } from "../documents/caveats.js";
import { NOT_GIVEN } from "../documents/phrases.js";
import type { Filing } from "../views.js";
import { describeMark } from "./marks.js";

/** About a page of them. */
const MAX_BLOCKS = 99;

const isWorkedContour = ({ check, terms }: Finding): boolean => check === "umfus-contour" && terms !== undefined;

/** The largest counts. The rest share a row, so that the rows still add up. */
function shortened(blocks: CountedBlock[]): CountedBlock[] {
  if (blocks.length <= MAX_BLOCKS) return blocks;
  const rest = blocks.slice(MAX_BLOCKS - 1);
  const sum = (of: (block: CountedBlock) => number | undefined): number =>
    rest.reduce((total, block) => total + (of(block) ?? 0), 0);
  const [population, count] = [sum((each) => each.population), sum((each) => each.count)];
  const otherBlocks = sum((each) => each.otherBlocks ?? 1);
  return [...blocks.slice(0, MAX_BLOCKS - 1), { otherBlocks, population, count, share: count / (population || 1) }];
}

function blockTable({ blocks = [], value = 0 }: Finding): Block[] {
  if (blocks.length === 0) return [];
  const rows: Text[][] = [...shortened(blocks).map(blockCells), ["Total", "", "", grouped(value, 2)].map(bold)];
  return [foldedTable(BLOCK_HEADINGS, rows, 2, 1.9)];
}

export function umfusExhibit(filing: Filing): ExhibitParts {
  const { population, populationIsComplete, placesAreComplete, countyPopulations } = filing.study;
  const { markedPlaces, noOtherVenuesOrPorts } = filing.study;
  const fileOf = (path: string | undefined): string => (path === undefined ? NOT_GIVEN : baseName(path));
  const checks = filing.report.findings.map(({ check }) => check).filter((check) => check.startsWith("umfus-"));
  if (filing.report.findings.every(({ check, status }) => !checks.includes(check) || status === "not-applicable"))
    return {};
  return {
    section: { title: "Sharing with the Upper Microwave Flexible Use Service: § 25.136", checks, blocks: [] },
    inputs: [
      heading("Data for § 25.136"),
      facts([
        ["Population file", fileOf(population)],
        [
          "Counties' populations",
          countyPopulations?.map((each) => `County ${each.fips}: ${grouped(each.population, 0)}`).join("; "),
        ],
        ["Roads and places file", placesFiles(filing.study).map(fileOf).join("; ") || NOT_GIVEN],
        ["Marked venues and ports", markedPlaces?.map(describeMark).join("; ")],
        [
          "The applicant declares",
          sentences(
            populationIsComplete && "Nobody lives where the population file has no data.",
            placesAreComplete && "The file holds every road and place of the rule's kinds in the contours.",
            noOtherVenuesOrPorts && "The contours hold no major event venue or cruise ship port but those given.",
          ),
        ],
      ]),
    ],
    method: [
      powerControlNotGiven(filing, "a test of 25.136 that would pass is unknown"),
      [
        "The 25.136 contour",
        filing.report.findings.some(isWorkedContour) &&
          "PFD = on-axis EIRP in the worst 1 MHz + power control − peak gain + off-axis gain − 10 log(4πr²), along the ray from the antenna to a point 10 m above the ground, over an Earth of radius 8,500 km. The outline is traced with bounds, to 0.1 dB. The rule names no propagation model: it is free space unless the finding names ITU-R P.526 delta-Bullington diffraction or shielding.",
      ],
    ],
    workings: (finding) =>
      isWorkedContour(finding) && finding.collocated
        ? [note(`The terms are those of “${finding.station}”.`)]
        : blockTable(finding),
  };
}
