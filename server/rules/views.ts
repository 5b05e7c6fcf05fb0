// All that a rule may give beside its findings. Every part is optional.
import type { Place } from "../geo/geodesy.js";
import type { EconomicArea } from "../geo/polygons/areas.js";
import type { Box } from "../geo/polygons/shapes.js";
import type { Site } from "../radio/site.js";
import type { ExhibitParts, Letter } from "../study/blocks.js";
import type { CellLook } from "../study/siting.js";
import { inWords } from "../study/text.js";
import type {
  Analysis,
  CountedBlock,
  Finding,
  LayerFeature,
  MapNames,
  Plot,
  Probe,
  Report,
  SiteVerdict,
  Station,
  Study,
} from "../study/types.js";
import type { Check, Reading } from "./check.js";
import type { RuleContext } from "./context.js";
import type { RuleRemedies } from "./remedies.js";

export interface RuleViews<Data = void> {
  /** `findings` are those of every rule. */
  layers?(context: RuleContext, findings: readonly Finding[], data: Data): RuleLayers;
  /** For one of its own findings, among `all` of the study's. */
  plots?(context: RuleContext, finding: Finding, data: Data, all: readonly Finding[]): Plot[];
  /** Every census block behind a finding, where the report lists only the largest. */
  blocks?(finding: Finding, data: Data): CountedBlock[];
  /** Its figure at a point of the map. */
  reading?(context: RuleContext, place: Place, data: Data): Probe;
  siting?: RuleSiting;
  remedies?: RuleRemedies;
  letters?: LetterKind<Data>;
  exhibit?(filing: Filing, data: Data): ExhibitParts;
  /** For the features of its own layers. Those that it does not name get their kind and title. */
  mapNames?(properties: LayerFeature["properties"]): MapNames | undefined;
  /** Keeps only what concerns one license. Throws an InputError if it checked no such license. */
  cutToLicense?(whole: Analysis, license: string): Analysis;
}

export interface RuleLayers {
  /** In drawing order, from the bottom up. */
  features: LayerFeature[];
  /** What they leave out. */
  warnings?: string[];
}

export interface LetterKind<Data = unknown> {
  /** Such as "a notice to Arecibo". */
  name: string;
  /** The checks whose findings can call for it. */
  checks: string[];
  /** `everyFinding` is the whole study's, even where the filing is cut down to one license. */
  write(filing: Filing, warnings: string[], everyFinding: Finding[], data: Data): Letter[];
}

/** What the siting map and the search for a nearer site ask of a rule. */
export interface RuleSiting {
  /** The checks that a position is judged by. */
  checks: string[];
  /** What its cells are measured in. The default is a margin in dB. */
  figure?: "people";
  /** Whether the proposed stations of a pad move together. */
  movesPad?: boolean;
  /** The area that the map opens on. The default is the station's Economic Area. */
  homeBox?(context: RuleContext, station: Station): Box | undefined;
  /** Why this station has no such map, if it has none. It follows the station's id in a sentence. */
  refusal(station: Station): string | undefined;
  /** `site` is the station at any position. `pad` is what moves, that station first. All else stays as it is. */
  judge(context: RuleContext, site: Site, pad: Station[]): SiteJudge;
}

export type SiteStatus = Pick<SiteVerdict, "status" | "reason">;

export interface SiteJudge {
  /** `obstacle` is what keeps the site from passing whatever this rule finds. Only a bar of the rule's own outranks it. */
  at(
    site: Site,
    home: EconomicArea | undefined,
    obstacle: SiteStatus | undefined,
  ): Omit<SiteVerdict, "zones"> & { look?: CellLook };
  /** A quicker yes or no, by what is known. Undefined where no site can be known to be allowed. */
  isClear?: (site: Site, home: EconomicArea) => boolean;
  /** Why no position can pass, or why the figures may mislead. */
  caveats: string[];
  /** What the figures are, and what a pass covers. */
  scope: string[];
}

export interface LoadedViews {
  rule: { checks: Record<string, Check>; readings?: Record<string, Reading> };
  views: RuleViews<unknown>;
  /** What the rule's `load` gave. */
  data: unknown;
}

export function findingPlots(
  { context, rules, report }: Pick<Filing, "context" | "rules"> & { report: Pick<Report, "findings"> },
  finding: Finding,
): Plot[] {
  const owner = rules.find(({ rule }) => finding.check in rule.checks);
  return owner?.views.plots?.(context, finding, owner.data, report.findings) ?? [];
}

export const checkOf = ({ rules }: Filing, id: string): Check =>
  rules.find(({ rule }) => id in rule.checks)?.rule.checks[id] ?? { title: inWords(id) };

/** A checked study, with everything that a letter, an exhibit or another export may read. */
export interface Filing extends Analysis {
  context: RuleContext;
  /** The edition's, in order. */
  rules: LoadedViews[];
  /** As checked, with the edition and the boundaries that were used. */
  study: Study;
  /** With a license, the report and the layers are already cut down to it. */
  license?: string;
  /** Sidelobe's version. */
  version: string;
  /** SHA-256 of the study and of the files that it names, in hex. */
  inputHash: string;
  /** The files that the study names. */
  files: { shownAs: string; path: string; sha256: string }[];
}
