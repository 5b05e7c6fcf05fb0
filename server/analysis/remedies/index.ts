// The smallest changes that let a station pass. Each is confirmed by the full check before it is offered.
import { RULEBOOKS } from "../../rules/editions.js";
import type { Remedy, Solution } from "../../study/remedies.js";
import type { Finding } from "../../study/report.js";
import { mostSerious, needsAction } from "../../study/status.js";
import { listInWords } from "../../study/text.js";
import { findingsOf } from "../check.js";
import { proposedStation, type Prepared } from "../prepare.js";
import { bandRemedies } from "../../rules/feeder-links/remedies/limit-by-band.js";
import { changeBandRemedies } from "../../rules/feeder-links/remedies/change-band.js";
import { elevationRemedies } from "./elevation.js";
import { moveRemedies } from "./move.js";
import { powerRemedies } from "./power.js";
import { sidelobeRemedies } from "./sidelobes.js";
import { isSameFinding, isStillBreached, Trials, type Proposal } from "./trials.js";

const SEARCHES = [powerRemedies, bandRemedies, sidelobeRemedies, elevationRemedies, moveRemedies, changeBandRemedies];

const referenceTo = ({ rule, check, station, subject, status }: Finding) => ({ rule, check, station, subject, status });
const nameOf = ({ check, station, subject, status }: Finding): string =>
  `${check} (${[subject ?? station, status].filter(Boolean).join(", ")})`;

async function confirm(trials: Trials, { targets, ...proposal }: Proposal): Promise<Remedy[]> {
  const revised = proposal.change && (await trials.revise(proposal.change));
  const after = revised ? findingsOf(revised) : trials.findings;
  const uncured = targets.filter((target) => isStillBreached(target, after));
  // What other proposed stations break in their own frequencies does not count against the remedy.
  if (uncured.length > 0 && (await trials.cleared(proposal.change!, uncured)).length < uncured.length) return [];
  // Where others' contours break a limit alone, only a station too faint to have any contour passes. That is no remedy.
  const { id } = trials.station;
  const hasNoContour = (findings: Finding[]): boolean =>
    findings.some((each) => each.check === "umfus-contour" && each.station === id && each.value === 0);
  if (hasNoContour(after) && !hasNoContour(trials.findings)) return [];
  const left = after.filter(({ status }) => needsAction(status));
  // A finding that turns unknown is not cured: what is missing could bring it back.
  const isLeft = (target: Finding): boolean => left.some((finding) => isSameFinding(finding, target));
  const sentences = [
    proposal.message,
    targets.some((target) => left.some((now) => now.status === "unknown" && isSameFinding(now, target))) &&
      "That counts only what is known, and may not be enough.",
    targets.some(({ ifLicensed }) => ifLicensed) && "With no license list, this takes the other areas to be licensed.",
    uncured.length > 0 && `That clears the frequencies of ${id}. Another proposed station must change too.`,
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
  { findings, targets, station, exceedsAtHome }: Trials,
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
    targets.length + unsettled.length === 0 && `No finding about ${station.id} needs action.`,
    exceedsAtHome &&
      "The PFD at the boundary of the station's own area needs no remedy. If that area is licensed, the site is barred anyway.",
    beyond.length > 0 &&
      `No change that was tried cures ${listInWords(beyond.map(nameOf))}. Each finding says what to do.`,
    unsettled.length > 0 && `Inputs are missing for ${listInWords(unsettled.map(nameOf))}, so more may be needed.`,
  ].filter((note) => note !== false);
}

export async function solve(prepared: Prepared, id: string | undefined): Promise<Solution> {
  const { context, warnings } = prepared;
  const trials = new Trials(prepared, proposedStation(context, id));
  const remedies: Remedy[] = [];
  const aimedAt = new Set<Finding>();
  for (const search of trials.targets.length > 0 ? SEARCHES : []) {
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
    remedies,
    notes: notesOf(trials, remedies, aimedAt),
    warnings,
  };
}
