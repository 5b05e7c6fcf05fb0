// What 25.136 adds to the exhibit.
import { facts, heading, note, numberColumn, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts } from "../../study/blocks.js";
import { BLOCK_HEADINGS, blockCells } from "../../study/counted-blocks.js";
import { placesFiles } from "../../study/named-files.js";
import { grouped } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { powerControlNotGiven } from "../documents/caveats.js";
import { declared, NOT_GIVEN } from "../documents/phrases.js";
import type { Filing } from "../views.js";
import { describeMark } from "./marks.js";

const isWorkedContour = ({ check, terms }: Finding): boolean => check === "umfus-contour" && terms !== undefined;

function blockTable({ blocks = [], value = 0 }: Finding): Block[] {
  if (blocks.length === 0) return [];
  const [name, ...figures] = BLOCK_HEADINGS;
  const columns = [textColumn(name, 2), ...figures.map((title) => numberColumn(title))];
  return [
    table(columns, [...blocks.map(blockCells), ["Total", "", "", grouped(value, 2)]], true),
    ...(blocks.at(-1)!.otherBlocks ? [note("The package's blocks.csv lists every block.")] : []),
  ];
}

export function umfusExhibit(filing: Filing): ExhibitParts {
  const { population, populationIsComplete, placesAreComplete, diffraction, countyPopulations } = filing.study;
  const { markedPlaces, noOtherVenuesOrPorts } = filing.study;
  const fileOf = (path: string | undefined): string => path?.split(/[\\/]/).at(-1) ?? NOT_GIVEN;
  return {
    inputs: [
      heading("For 25.136"),
      facts([
        ["Population file", fileOf(population)],
        ["Counties' populations", countyPopulations?.map((each) => `${each.fips}: ${each.population}`).join("; ")],
        ["Roads and places file", placesFiles(filing.study).map(fileOf).join("; ") || NOT_GIVEN],
        ["Marked venues and ports", markedPlaces?.map(describeMark).join("; ")],
        [
          "Declarations",
          declared({ populationIsComplete, placesAreComplete, noOtherVenuesOrPorts, diffraction }) || "none",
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
