// Each station's worst status, for the table, the list and the map's markers.
import { needsAction, rankOf, STATUSES } from "../server/study/status.js";
import type { Finding, Report, Station, Study } from "../server/study/types.js";
import { STATUS_TEXT } from "./findings.js";
import { isStale, resultEdition, type State } from "./state/store.js";

/** From most to least serious. With no current finding, a proposed station is `unchecked` and another `unjudged`. */
export const STATION_STATUSES = [
  ...STATUSES.filter(needsAction),
  "unchecked",
  ...STATUSES.filter((status) => !needsAction(status)),
  "unjudged",
] as const;
export type StationStatus = (typeof STATION_STATUSES)[number];

export function statusLabel(status: StationStatus): string {
  if (status === "unchecked") return "Not checked";
  return status === "unjudged" ? "Not judged" : STATUS_TEXT[status].label;
}

function mayUse({ emissions = [] }: Station, band: Finding["band"]): boolean {
  if (!band || emissions.length === 0) return true;
  return emissions.some(({ lowMhz = -Infinity, highMhz = Infinity }) => lowMhz < band[1] && band[0] < highMhz);
}

const worse = (a: Finding | undefined, b: Finding): Finding => (a && rankOf(a.status) <= rankOf(b.status) ? a : b);

/**
 * A finding about no one station, such as the sum on a boundary, counts against every proposed station in its band.
 * It lists only those that add to its worst point, and the others may be over the threshold elsewhere.
 */
function findWorst({ stations }: Study, findings: Finding[]): Map<string, Finding> {
  const worst = new Map<string, Finding>();
  const count = (id: string, finding: Finding) => worst.set(id, worse(worst.get(id), finding));
  for (const finding of findings) if (finding.station !== undefined) count(finding.station, finding);
  const shared = findings.filter(({ station }) => station === undefined);
  for (const station of stations) {
    if (station.role === "proposed") {
      for (const finding of shared) if (mayUse(station, finding.band)) count(station.id, finding);
    } else if (!needsAction(worst.get(station.id)?.status ?? "pass")) {
      // Most rules never look at an authorized station, so it cannot be said to pass.
      worst.delete(station.id);
    }
  }
  return worst;
}

const known = new WeakMap<Report, Map<string, Finding>>();

/** By station ID. Undefined while the study has no current result. It is the same object until the result changes. */
export function worstFindings(state: State): Map<string, Finding> | undefined {
  const { study, analysis, checkFailure } = state;
  if (!study || !analysis || isStale(state) || checkFailure) return undefined;
  const { report } = analysis;
  if (!known.has(report)) {
    const isAboutSatellite = ({ station, subject, check }: Finding) =>
      station === undefined &&
      !resultEdition(state)?.checks[check]?.isAboutLicense &&
      study.satellites?.some(({ id }) => id === subject);
    const aboutStations = report.findings.filter((finding) => !isAboutSatellite(finding));
    known.set(report, findWorst(study, aboutStations));
  }
  return known.get(report);
}

export function statusOf({ id, role }: Station, worst: Map<string, Finding> | undefined): StationStatus {
  return worst?.get(id)?.status ?? (role === "proposed" ? "unchecked" : "unjudged");
}
