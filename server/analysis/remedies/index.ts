// The smallest changes that let a station pass. Each is confirmed by the full check before it is offered.
import { RULEBOOKS } from "../../rules/editions.js";
import type { Proposal } from "../../rules/remedies.js";
import { reportStage } from "../../study/progress.js";
import { REMEDY_KINDS } from "../../study/remedies.js";
import { mostSerious, needsAction } from "../../study/status.js";
import { listInWords, quoted } from "../../study/text.js";
import type { Finding, Remedy, Solution } from "../../study/types.js";
import { findingsOf } from "../check.js";
import { proposedStation, type Prepared } from "../prepare.js";
import { viewsOf } from "../views.js";
import { elevationRemedies } from "./elevation.js";
import { moveRemedies } from "./move.js";
import { powerRemedies } from "./power.js";
import { sidelobeRemedies } from "./sidelobes.js";
import { isSameFinding, StationTrials } from "./trials.js";

const GENERAL_SEARCHES = [
  { label: "Searching for a power cut", search: powerRemedies },
  { label: "Searching for sidelobe suppression", search: sidelobeRemedies },
  { label: "Searching for a higher elevation", search: elevationRemedies },
  { label: "Searching for a nearby site", search: moveRemedies },
];

const referenceTo = ({ rule, check, station, subject, status }: Finding) => ({ rule, check, station, subject, status });
const nameOf = ({ check, station, subject, status }: Finding): string =>
  `${check} (${[subject ?? station, status].filter(Boolean).join(", ")})`;

async function confirm(trials: StationTrials, { targets, ...proposal }: Proposal): Promise<Remedy[]> {
  const revised = proposal.change && (await trials.revise(proposal.change));
  const after = revised ? findingsOf(revised) : trials.findings;
  const uncured = targets.filter((target) => trials.isStillBreached(target, after));
  // What other proposed stations break in their own frequencies does not count against the remedy.
  if (uncured.length > 0 && (await trials.cleared(proposal.change!, uncured)).length < uncured.length) return [];
  if (trials.rules.some(({ views }) => views.remedies?.rejects?.(trials.station, trials.findings, after))) return [];
  const left = after.filter(({ status }) => needsAction(status));
  // A finding that turns unknown is not cured: what is missing could bring it back.
  const isLeft = (target: Finding): boolean => left.some((finding) => isSameFinding(finding, target));
  const sentences = [
    proposal.message,
    targets.some((target) => left.some((now) => now.status === "unknown" && isSameFinding(now, target))) &&
      "That counts only what is known, and may not be enough.",
    targets.some(({ ifLicensed }) => ifLicensed) && "With no license list, this takes the other areas to be licensed.",
    uncured.length > 0 &&
      `That clears the frequencies of ${quoted(trials.station.id)}. Another proposed station must change too.`,
    proposal.change &&
      (left.length > 0 ? `It leaves ${listInWords(left.map(nameOf), 4)}.` : "The full check then passes."),
  ];
  return [
    {
      ...proposal,
      message: sentences.filter(Boolean).join(" "),
      status: mostSerious(after),
      cures: trials.targets.filter((target) => !isLeft(target)).map(referenceTo),
      leaves: left.map(referenceTo),
    },
  ];
}

function notesOf(
  { findings, targets, station, sparedNotes }: StationTrials,
  remedies: Remedy[],
  aimedAt: Set<Finding>,
): string[] {
  const isHelped = (target: Finding): boolean =>
    aimedAt.has(target) ||
    remedies.some(
      ({ leaves }) =>
        !leaves.some(
          ({ check, station, subject, status }) =>
            check === target.check && station === target.station && subject === target.subject && status !== "unknown",
        ),
    );
  const beyond = targets.filter((target) => !isHelped(target));
  const unsettled = findings.filter(
    (finding) => finding.status === "unknown" && (finding.station ?? station.id) === station.id,
  );
  return [
    targets.length + unsettled.length === 0 && `No finding about ${quoted(station.id)} needs action.`,
    ...sparedNotes,
    beyond.length > 0 &&
      `No change that was tried cures ${listInWords(beyond.map(nameOf))}. Each finding says what to do.`,
    unsettled.length > 0 && `Inputs are missing for ${listInWords(unsettled.map(nameOf))}, so more may be needed.`,
  ].filter((note) => note !== false);
}

export async function solve(prepared: Prepared, id: string | undefined): Promise<Solution> {
  const { context, warnings } = prepared;
  const trials = new StationTrials(prepared, await viewsOf(context), proposedStation(context, id));
  const ofRules = trials.rules.flatMap(({ views }) => views.remedies?.searches ?? []);
  const searches = [
    ...GENERAL_SEARCHES,
    ...ofRules.map((search) => ({ label: "Searching for other remedies", search })),
  ];
  const remedies: Remedy[] = [];
  const aimedAt = new Set<Finding>();
  for (const [i, { label, search }] of trials.targets.length > 0 ? searches.entries() : []) {
    reportStage(label, i, searches.length);
    for (const proposal of await search(trials)) {
      const confirmed = await confirm(trials, proposal);
      remedies.push(...confirmed);
      if (confirmed.length > 0) for (const target of proposal.targets) aimedAt.add(target);
    }
  }
  return {
    formatVersion: 1,
    rules: context.edition,
    edition: RULEBOOKS[context.edition].title,
    station: trials.station.id,
    status: mostSerious(trials.findings),
    remedies: remedies.sort((a, b) => REMEDY_KINDS.indexOf(a.kind) - REMEDY_KINDS.indexOf(b.kind)),
    notes: notesOf(trials, remedies, aimedAt),
    warnings,
  };
}
