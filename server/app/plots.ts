// What the page asks for beside the report.
import { findingsOf } from "../analysis/check.js";
import { viewsOf } from "../analysis/views.js";
import type { Place } from "../geo/geodesy.js";
import { stationPlots } from "../rules/drawing/station-plots.js";
import { findingPlots } from "../rules/views.js";
import { InputError } from "../study/errors.js";
import type { Plot, Probe } from "../study/types.js";
import { withStudy, type StudyOptions } from "./load/index.js";

export interface PlotSubject {
  /** A place in the report's list. */
  finding?: number;
  station?: string;
}

export function plotStudy(input: unknown, options: StudyOptions, { finding, station }: PlotSubject): Promise<Plot[]> {
  return withStudy(input, options, async ({ context }) => {
    if (context.study.stations.some(({ id }) => id === station)) return stationPlots(context, station!);
    const findings = finding === undefined ? [] : findingsOf(context);
    const found = findings.at(finding ?? 0);
    if (!found)
      throw new InputError({
        message: "Give the id of one of the study's stations, or the index of one of its findings.",
      });
    return findingPlots({ context, rules: await viewsOf(context), report: { findings } }, found);
  });
}

export const probeStudy = (input: unknown, options: StudyOptions, place: Place): Promise<Probe> =>
  withStudy(input, options, async ({ context }) => {
    const { views, data } = (await viewsOf(context)).find(({ views }) => "reading" in views)!;
    return views.reading!(context, place, data);
  });
