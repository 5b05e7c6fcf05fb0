// How findings are named and grouped. The server has already judged and ordered them.
import type { Finding } from "../server/study/report.js";
import type { Status } from "../server/study/status.js";

export const STATUS_TEXT: Record<Status, { label: string; symbol: string; verdict: string }> = {
  fail: { label: "Fail", symbol: "×", verdict: "A limit is not met" },
  coordinate: { label: "Coordinate", symbol: "!", verdict: "Coordination is required" },
  notify: { label: "Notify", symbol: "i", verdict: "Notice is required" },
  unknown: { label: "Unknown", symbol: "?", verdict: "More input is needed" },
  pass: { label: "Pass", symbol: "✓", verdict: "Every check that applies passes" },
  "not-applicable": { label: "Not applicable", symbol: "–", verdict: "None of the checks applies" },
};

const CHECK_TITLES: Record<string, string> = {
  "licensed-area": "Licensed area",
  "boundary-pfd": "Boundary PFD",
  "cumulative-pfd": "Cumulative PFD",
  "umfus-contour": "Contour",
  "umfus-route": "Other ways to qualify",
  "umfus-count": "Number of stations",
  "umfus-population": "People in the contour",
  "umfus-places": "Roads and places",
  "umfus-coordination": "UMFUS coordination",
  "tdrss-zone": "TDRSS zone",
  "tdrss-eirp": "TDRSS EIRP",
  "tdrss-eirp-density": "TDRSS EIRP density",
  arecibo: "Arecibo notice",
  "green-bank": "Green Bank notice",
  "table-mountain": "Table Mountain",
  "monitoring-station": "FCC monitoring station",
  "radio-astronomy": "Radio astronomy zone",
  "horizon-eirp": "EIRP toward the horizon",
  "min-diameter": "Dish size",
  "emission-eirp": "EIRP of each emission",
  "eirp-13770": "EIRP in 13.77–13.78 GHz",
  "esv-eirp": "Vessel EIRP",
  "esv-eirp-density": "Vessel EIRP density",
  "esv-coordination": "Vessel near shore",
  "min-elevation": "Minimum elevation",
  "beam-clearance": "Beam clearance",
  "space-pfd": "Downlink PFD",
  "ngso-feeder-link": "NGSO feeder link",
  "ngso-sharing": "Sharing with NGSO feeder links",
  "fade-compensation": "Fade compensation",
  identification: "Station identification",
  "lowest-power": "Lowest power",
  "rain-fade": "Power in rain",
  cessation: "Cessation of emissions",
  study: "Study",
};

export const titleOf = ({ check, subject, station }: Finding): string =>
  [CHECK_TITLES[check] ?? check, subject ?? station].filter(Boolean).join(" · ");

/** The same from one check to the next, so that a selection survives an edit. */
export const keyOf = ({ rule, check, station, subject, band }: Finding): string =>
  JSON.stringify([rule, check, station, subject, band]);

export type Group = "action" | "others" | "standing" | "pass" | "not-applicable";

export function groupOf({ status, othersOnly, standing, caution }: Finding): Group {
  if (standing) return "standing";
  if (!caution && (status === "pass" || status === "not-applicable")) return status;
  return othersOnly && status === "coordinate" ? "others" : "action";
}
