// The RF exposure study. It states densities and distances, and claims no fence or other measure.
import type { Filing } from "../../rules/views.js";
import {
  bold,
  note,
  numberColumn,
  paragraph,
  table,
  textColumn,
  type Block,
  type Section,
} from "../../study/blocks.js";
import {
  againstLimit,
  describeAntenna,
  describeResult,
  exposureFigure,
  likeAntennas,
  namesOf,
  PUBLIC_LIMIT_MW_CM2,
  WORKER_LIMIT_MW_CM2,
  type LikeAntennas,
} from "../../study/exposure.js";
import { sentences } from "../../study/text.js";

const TABLE_HEIGHT_PT = 150;

const COLUMNS = [
  textColumn("Region", 1.3),
  textColumn("Extent along the beam", 1.4),
  numberColumn("Highest, mW/cm²", 1.2),
  numberColumn("Public limit"),
  numberColumn("Worker limit"),
];

const LIMITS = `Section 1.1310 limits exposure above 1.5 GHz to ${PUBLIC_LIMIT_MW_CM2} mW/cm² for the public, averaged over 30 minutes, and to ${WORKER_LIMIT_MW_CM2} mW/cm² for workers, averaged over 6 minutes.`;

const FORMULAS =
  "With power P, gain G, diameter D, area A and efficiency η = Gλ²/(πD)², the density is 4P/A at the surface, P/A toward the ground, and S = 16ηP/(πD²) in the near field, which ends at N = D²/(4λ). At a distance R it is SN/R out to 0.6D²/λ, and PG/(4πR²) beyond. Densities are for the bottom of each band and extents for its top, where each is greatest. The space between the feed and the reflector is not evaluated.";

function blocksOf(like: LikeAntennas): Block[] {
  const names = bold(`${like.ids.length > 1 ? "Stations" : "Station"} ${namesOf(like.ids, Infinity)}. `);
  if (like.missing) return [paragraph(names, describeResult(like))];
  const rows = like.regions.map((region) => [
    region.name,
    region.extent || "at the antenna",
    exposureFigure(region.densityMwCm2),
    ...[PUBLIC_LIMIT_MW_CM2, WORKER_LIMIT_MW_CM2].map((limitMwCm2) => againstLimit(like, region, limitMwCm2)),
  ]);
  const text = [names, sentences(describeResult(like), describeAntenna(like))];
  return [{ kind: "paragraph", text, roomPt: TABLE_HEIGHT_PT }, table(COLUMNS, rows)];
}

/** It has no blocks where no proposed station transmits. */
export function exposureSection({ report, study }: Filing): Section {
  const title = "RF exposure";
  const all = likeAntennas(report);
  if (all.every(({ missing }) => missing)) return { title, blocks: all.flatMap(blocksOf) };
  const proposed = study.stations.filter(({ role }) => role === "proposed");
  const hasSeveral = proposed.length > 1 || (proposed[0].antenna?.count ?? 1) > 1;
  const basis = sentences(
    LIMITS,
    "The figures are for continuous transmission of every carrier at full power.",
    hasSeveral && "They are for each antenna alone: where beams overlap, the densities add.",
  );
  return { title, roomPt: TABLE_HEIGHT_PT + 60, blocks: [paragraph(basis), ...all.flatMap(blocksOf), note(FORMULAS)] };
}
