import type { Finding } from "../../server/study/report.js";
import type { Study } from "../../server/study/schema.js";
import * as api from "../api.js";
import { keyOf } from "../findings.js";
import { saveFile } from "../save-file.js";
import { type Failure, type Focus, type Source, useStore } from "./store.js";

const FIRST_EXAMPLE = "cumulative-exceedance";
/** Five decimals of a degree are about a meter. */
const POSITION_DIGITS = 5;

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
  setState({ checkFailure: undefined });
  try {
    const analysis = await api.analyze(study, signal);
    if (signal.aborted) return;
    // A study's first result frames the map. Later ones leave the view where the user put it.
    const isFirst = !getState().analysis;
    setState({ analysis, analyzedStudy: study });
    if (isFirst) showOnMap({ on: "study" });
  } catch (error) {
    if (!signal.aborted) setState({ checkFailure: failure("The study could not be checked", error) });
  }
}

async function open(name: string, load: (signal: AbortSignal) => Promise<Source>): Promise<void> {
  const signal = beginOpening();
  try {
    const source = await load(signal);
    if (signal.aborted) return;
    setState({
      source,
      study: source.original,
      analysis: undefined,
      analyzedStudy: undefined,
      fileFailure: undefined,
      notice: undefined,
      selectedKey: undefined,
      focus: { on: "study" },
    });
    await check();
  } catch (error) {
    if (!signal.aborted) setState({ fileFailure: failure(`${name} could not be opened`, error) });
  }
}

export const openExample = (id: string): Promise<void> =>
  open("The example", async (signal) => ({
    stem: id,
    exampleId: id,
    original: await api.getExample(id, signal),
    warnings: [],
  }));

export const openFile = (file: File): Promise<void> =>
  open(file.name, async (signal) => {
    const { study, warnings } = await api.parseStudy(file, signal);
    return { stem: file.name.replace(/(\.study)?\.json$/i, "") || "study", original: study, warnings };
  });

export async function start(): Promise<void> {
  void openExample(FIRST_EXAMPLE);
  try {
    setState({ examples: await api.listExamples() });
  } catch (error) {
    setState({ fileFailure: failure("The examples could not be listed", error) });
  }
}

/** Every edit passes through here, and is checked at once. */
export function editStudy(edit: (study: Study) => Study): void {
  const { study } = getState();
  if (!study) return;
  setState({ study: edit(study) });
  void check();
}

export function moveStation(id: string, lonDeg: number, latDeg: number): void {
  const place = { lonDeg: Number(lonDeg.toFixed(POSITION_DIGITS)), latDeg: Number(latDeg.toFixed(POSITION_DIGITS)) };
  editStudy((study) => ({
    ...study,
    stations: study.stations.map((station) => (station.id === id ? { ...station, ...place } : station)),
  }));
}

export const revertStudy = (): void => editStudy((study) => getState().source?.original ?? study);

export const showOnMap = (focus: Focus): void => setState({ focus });

/** Opens a finding and flies to it, or closes it if it is open. */
export function toggleFinding(finding: Finding): void {
  const { selectedKey, analysis } = getState();
  if (selectedKey === keyOf(finding)) return setState({ selectedKey: undefined });
  const stationId = finding.station ?? finding.contributions?.find(({ role }) => role === "proposed")?.station;
  const station = analysis?.report.stations.find(({ id }) => id === stationId);
  // A rule that does not apply may point at a site a continent away: stay with the station.
  const target = finding.status === "not-applicable" ? undefined : finding.point;
  const points = [target, station?.point].filter((point) => point !== undefined);
  setState({ selectedKey: keyOf(finding), focus: points.length > 0 ? { on: "points", points } : { on: "study" } });
}

export async function download(format: string): Promise<void> {
  const { study, source } = getState();
  if (!study || !source) return;
  setState({ exporting: true, fileFailure: undefined });
  try {
    saveFile(`${source.stem}.${format}`, await api.exportStudy(study, format));
  } catch (error) {
    setState({ fileFailure: failure("The download failed", error) });
  } finally {
    setState({ exporting: false });
  }
}

export const dismissFileFailure = (): void => setState({ fileFailure: undefined });
