// The smallest changes that let a station, or its pad, pass. Each is confirmed by the full check before it is offered.
import { RULEBOOKS } from "../../rules/editions.js";
import type { RuleContext } from "../../rules/context.js";
import type { PadChange, Proposal } from "../../rules/remedies.js";
import { oncePerPad, stationsOf } from "../../study/collocated.js";
import { groupBy } from "../../study/group.js";
import { reportStage } from "../../study/progress.js";
import { REMEDY_KINDS } from "../../study/remedies.js";
import { mostSerious, needsAction } from "../../study/status.js";
import { listInWords, quoted } from "../../study/text.js";
import type { Finding, Remedy, Solution, Station } from "../../study/types.js";
import { findingsOf } from "../check.js";
import { proposedPad, proposedStation, type Prepared } from "../prepare.js";
import { viewsOf, type LoadedRule } from "../views.js";
import { elevationRemedies } from "./elevation.js";
import { moveRemedies } from "./move.js";
import { powerRemedies } from "./power.js";
import { sidelobeRemedies } from "./sidelobes.js";
import { sameAs, StationTrials } from "./trials.js";

const GENERAL_SEARCHES = [
  { label: "Searching for a power cut", search: powerRemedies },
  { label: "Searching for sidelobe suppression", search: sidelobeRemedies },
  { label: "Searching for a higher elevation", search: elevationRemedies },
  { label: "Searching for a nearby site", search: moveRemedies },
];

const referenceTo = ({ rule, check, station, subject, status }: Finding) => ({ rule, check, station, subject, status });

/** A finding that a pad shares is named once, where the whole pad is on trial. */
function namesOf(findings: Finding[], { pad, context }: StationTrials): string[] {
  const isPad = pad.length > 1;
  const { rules } = RULEBOOKS[context.edition];
  return groupBy(isPad ? oncePerPad(findings) : findings, ({ check }) => check).map((alike) => {
    const [{ check }] = alike;
    const { title } = rules.find(({ checks }) => check in checks)!.checks[check];
    const about = alike.flatMap((each) => each.subject ?? (isPad ? stationsOf(each) : each.station) ?? []);
    const whom = listInWords([...new Set(about)], 3);
    return quoted(title) + (whom && ` (${whom})`);
  });
}

/** A search gives one change, or a list with each station's own. */
function padChangeOf({ change, changes }: Pick<Proposal, "change" | "changes">): PadChange | undefined {
  return changes ? ({ id }: Station) => changes.find(({ station }) => station === id)?.change ?? {} : change;
}

/** A pad gets `changes`, and `change` too where it is the same for every station. */
function changeKeys(trials: StationTrials, padChange: PadChange): Pick<Remedy, "change" | "changes"> {
  const each = trials.changesOf(padChange);
  if (each.length === 1) return { change: each[0] };
  const isShared = new Set(each.map((change) => JSON.stringify(change))).size === 1;
  const changes = each.map((change, i) => ({ station: trials.pad[i].id, change }));
  return {
    ...(isShared && { change: each[0] }),
    changes: changes.filter(({ change }) => Object.keys(change).length > 0),
  };
}

async function confirm(trials: StationTrials, { targets, change, changes, ...proposal }: Proposal): Promise<Remedy[]> {
  const padChange = padChangeOf({ change, changes });
  const revised = padChange && (await trials.revise(padChange));
  const after = revised ? findingsOf(revised) : trials.findings;
  const uncured = targets.filter((target) => trials.isStillBreached(target, after));
  // What other proposed stations break in their own frequencies does not count against the remedy.
  if (uncured.length > 0 && (await trials.cleared(padChange!, uncured)).length < uncured.length) return [];
  const isRejected = (station: Station): boolean =>
    trials.rules.some(({ views }) => views.remedies?.rejects?.(station, trials.findings, after));
  if (trials.pad.some(isRejected)) return [];
  const left = after.filter(({ status }) => needsAction(status));
  // A finding that turns unknown is not cured: what is missing could bring it back.
  const isLeft = (target: Finding): boolean => sameAs(target, left).length > 0;
  const sentences = [
    proposal.message,
    targets.some((target) => sameAs(target, left).some(({ status }) => status === "unknown")) &&
      "That counts only what is known, and may not be enough.",
    targets.some(({ ifLicensed }) => ifLicensed) && "With no license list, this takes the other areas to be licensed.",
    uncured.length > 0 &&
      `That clears the frequencies of ${quoted(trials.station.id)}. Another proposed station must change too.`,
    padChange &&
      (left.length > 0
        ? `That leaves ${listInWords(namesOf(left, trials), 4)} to settle.`
        : "The full check then passes."),
  ];
  return [
    {
      ...proposal,
      message: sentences.filter(Boolean).join(" "),
      ...(padChange && changeKeys(trials, padChange)),
      ...(changes && change && { change: trials.changesOf(change)[0] }),
      status: mostSerious(after),
      cures: trials.targets.filter((target) => !isLeft(target)).map(referenceTo),
      leaves: left.map(referenceTo),
    },
  ];
}

function notesOf(trials: StationTrials, remedies: Remedy[], aimedAt: Set<Finding>): string[] {
  const { findings, targets, station, pad, sparedNotes } = trials;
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
    (finding) => finding.status === "unknown" && pad.some(({ id }) => (finding.station ?? id) === id),
  );
  return [
    targets.length + unsettled.length === 0 &&
      `No finding about ${pad.length > 1 ? "the pad" : quoted(station.id)} needs action.`,
    ...sparedNotes,
    findings.some(({ defaultObjectives }) => defaultObjectives) &&
      "The microwave links are judged against default objectives. Your own may call for other changes.",
    beyond.length > 0 &&
      `No change that was tried cures ${listInWords(namesOf(beyond, trials))}. Each finding says what to do.`,
    unsettled.length > 0 && `Inputs are missing for ${listInWords(namesOf(unsettled, trials))}, so more may be needed.`,
  ].filter((note) => note !== false);
}

/** The whole pad where a rule judges its stations together, and otherwise the one station. */
function stationsToChange(context: RuleContext, rules: LoadedRule[], id: string | undefined): Station[] {
  const joinsPad = (station: Station): boolean =>
    rules.some(({ views }) => views.remedies?.joinsPad?.(station, context.study));
  const pad = proposedPad(context, id);
  const asked = id === undefined ? pad : [pad[0]];
  return asked.every(joinsPad) ? pad.filter(joinsPad) : [proposedStation(context, id)];
}

export async function solve(prepared: Prepared, id: string | undefined): Promise<Solution> {
  const { context, warnings } = prepared;
  const rules = await viewsOf(context);
  const trials = new StationTrials(prepared, rules, stationsToChange(context, rules, id));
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
    ...(trials.pad.length > 1 && { pad: trials.pad.map((station) => station.id) }),
    status: mostSerious(trials.findings),
    remedies: remedies.sort((a, b) => REMEDY_KINDS.indexOf(a.kind) - REMEDY_KINDS.indexOf(b.kind)),
    notes: notesOf(trials, remedies, aimedAt),
    warnings,
  };
}
