import type { Finding, Study } from "../../server/study/types.js";
import * as api from "../api.js";
import { keyOf } from "../findings.js";
import { findMissingFiles, isZip } from "../studies/files.js";
import { lastEdition } from "./last-edition.js";
import { editionNamed, resultEdition, useStore } from "./store.js";
import type { Failure, Focus, Pane, Source, State } from "./store.js";

export const FIRST_EXAMPLE = "cumulative-exceedance";
const MAX_UNDO = 200;

const { getState, setState } = useStore;

/** Each call gives a new signal and aborts the one before it. */
function latestOnly(): () => AbortSignal {
  let controller: AbortController | undefined;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
const beginCheck = latestOnly();
const beginOpening = latestOnly();

export function failure(title: string, error: unknown): Failure {
  if (error instanceof api.ApiError && error.problems.length > 0) return { title, problems: error.problems };
  return { title, problems: [{ message: error instanceof Error ? error.message : String(error) }] };
}

export async function check(): Promise<void> {
  const { study } = getState();
  if (!study) return;
  const signal = beginCheck();
  setState({ checking: signal, checkFailure: undefined });
  try {
    const missingFiles = await findMissingFiles(study, signal);
    if (signal.aborted) return;
    setState({ missingFiles });
    const analysis = await api.analyze(study, signal);
    if (signal.aborted) return;
    // A study's first result in an edition frames the map. Later ones move it only if they leave the screen.
    const isFirst = getState().analysis?.report.rules !== analysis.report.rules;
    setState({ analysis, analyzedStudy: study });
    if (isFirst) showOnMap({ on: "study" });
  } catch (error) {
    if (!signal.aborted) setState({ checkFailure: failure("The study could not be checked", error) });
  } finally {
    if (!signal.aborted) setState({ checking: undefined });
  }
}

/** Like a check that failed, it leaves the study with no verdict. */
export function cancelCheck(): void {
  if (!getState().checking) return;
  beginCheck();
  setState({
    checking: undefined,
    checkFailure: failure("The check was canceled", "The study has no verdict until it is checked."),
  });
}

export function cancelOpening(): void {
  beginOpening();
  cancelCheck();
}

/** Replaces the open study. If loading fails, the one that is open stays. */
export async function open(name: string, load: (signal: AbortSignal) => Promise<Source>): Promise<void> {
  const signal = beginOpening();
  try {
    if (getState().editions.length === 0) setState({ editions: await api.listEditions() });
    const source = await load(signal);
    if (signal.aborted) return;
    setState({
      source,
      study: source.original,
      past: [],
      future: [],
      editing: undefined,
      isPlacing: false,
      analysis: undefined,
      analyzedStudy: undefined,
      missingFiles: [],
      fileFailure: undefined,
      notice: undefined,
      selectedKey: undefined,
      linkKey: undefined,
      focus: { on: "study" },
    });
    await check();
  } catch (error) {
    if (!signal.aborted) setState({ fileFailure: failure(`${name} could not be opened`, error) });
  }
}

export const openExample = (id: string): Promise<void> =>
  open("The example", async (signal) => ({
    exampleId: id,
    original: await api.getExample(id, signal),
    warnings: [],
  }));

export const openFile = (file: File): Promise<void> =>
  open(file.name, async (signal) => {
    const { study, warnings } = await ((await isZip(file)) ? api.unpackStudy : api.parseStudy)(file, signal);
    return { original: { ...study, name: study.name ?? file.name.replace(/(\.study)?\.(json|zip)$/i, "") }, warnings };
  });

export const blankStudy = (): Study => ({
  formatVersion: 1,
  name: "Untitled study",
  rules: editionNamed(getState(), lastEdition())?.id,
  stations: [],
});

export const newStudy = (): Promise<void> =>
  open("A new study", () => Promise.resolve({ original: blankStudy(), warnings: [] }));

export async function listExamples(): Promise<void> {
  try {
    setState({ examples: await api.listExamples() });
  } catch (error) {
    setState({ fileFailure: failure("The examples could not be listed", error) });
  }
}

function change(state: Pick<State, "study" | "past" | "future">): void {
  const { editing } = getState();
  const isGone = editing && !state.study?.[editing.list]?.[editing.index];
  setState({ ...state, editing: isGone ? undefined : editing });
  void check();
}

/** Every edit passes through here. It is one step of undo, and is checked at once. */
export function editStudy(edit: (study: Study) => Study): void {
  const { study, past } = getState();
  const edited = study && edit(study);
  if (study && edited !== study) change({ study: edited, past: [...past, study].slice(-MAX_UNDO), future: [] });
}

export function undo(): void {
  const { study, past, future } = getState();
  if (past.length > 0) change({ study: past.at(-1), past: past.slice(0, -1), future: [...future, study!] });
}

export function redo(): void {
  const { study, past, future } = getState();
  if (future.length > 0) change({ study: future.at(-1), past: [...past, study!], future: future.slice(0, -1) });
}

export const showPane = (pane: Pane): void => setState({ pane });

export const showOnMap = (focus: Focus): void => setState({ focus });

export function focusOn(finding: Finding): Focus {
  const { analysis } = getState();
  const stationId = finding.station ?? finding.contributions?.find(({ role }) => role === "proposed")?.station;
  const station = analysis?.report.stations.find(({ id }) => id === stationId);
  // A rule that does not apply may point at a site a continent away: stay with the station.
  const target = finding.status === "not-applicable" ? undefined : finding.point;
  const points = [target, station?.point].filter((point) => point !== undefined);
  // The study's own view frames a contour.
  const isAtPoints = points.length > 0 && !resultEdition(getState())?.checks[finding.check]?.isAboutContour;
  return isAtPoints ? { on: "points", points } : { on: "study" };
}

/** Opens a finding and flies to it, or closes it if it is open. */
export function toggleFinding(finding: Finding): void {
  if (getState().selectedKey === keyOf(finding)) return setState({ selectedKey: undefined });
  setState({ selectedKey: keyOf(finding), linkKey: undefined, focus: focusOn(finding) });
}

export const dismissFileFailure = (): void => setState({ fileFailure: undefined });

export const openChecklist = (at?: string): void => setState({ checklist: { at } });
export const closeChecklist = (): void => setState({ checklist: undefined });
