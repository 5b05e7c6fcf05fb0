// How findings are named and grouped. The server has already judged and ordered them.
import { stationsOf } from "../server/study/collocated.js";
import type { Finding } from "../server/study/report.js";
import type { Status } from "../server/study/status.js";

export const STATUS_TEXT: Record<Status, { label: string; symbol: string; verdict: string }> = {
  fail: { label: "Fail", symbol: "×", verdict: "A limit is not met" },
  coordinate: { label: "Coordinate", symbol: "!", verdict: "Coordination is required" },
  notify: { label: "Notify", symbol: "i", verdict: "Notice is required" },
  unknown: { label: "Unknown", symbol: "?", verdict: "More input is needed" },
  pass: { label: "Pass", symbol: "✓", verdict: "Every check that was run passes" },
  "not-applicable": { label: "Not applicable", symbol: "–", verdict: "None of Sidelobe’s checks applies" },
};

const CHECK_TITLES: Record<string, string> = {
  edition: "Edition of the rules",
  "known-band": "Rules for the band",
  "frequency-coordination": "Frequency coordination",
  "antenna-gain": "Gain for the dish’s size",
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
  "esv-tonnage": "Vessel tonnage",
  "esv-bandwidth": "Vessel bandwidth",
  "esim-position": "Position of a station in motion",
  "min-elevation": "Minimum elevation",
  "beam-clearance": "Beam clearance",
  "space-pfd": "Downlink PFD",
  "space-pfd-18600": "Downlink PFD in 18.6–18.8 GHz",
  "ngso-feeder-link": "NGSO feeder link",
  "ngso-sharing": "Sharing with NGSO feeder links",
  "fade-compensation": "Fade compensation",
  identification: "Station identification",
  "lowest-power": "Lowest power",
  "rain-fade": "Power in rain",
  cessation: "Cessation of emissions",
  study: "Study",
};

export const titleOf = (finding: Finding): string =>
  [CHECK_TITLES[finding.check] ?? finding.check, finding.subject ?? stationsOf(finding)].filter(Boolean).join(" · ");

/** The same from one check to the next, so that a selection survives an edit. */
export const keyOf = ({ rule, check, station, subject, band }: Finding): string =>
  JSON.stringify([rule, check, station, subject, band]);

export type Group = "action" | "others" | "standing" | "pass" | "not-applicable";

export function groupOf({ status, othersOnly, standing, caution }: Finding): Group {
  if (standing) return "standing";
  if (!caution && (status === "pass" || status === "not-applicable")) return status;
  return othersOnly && status === "coordinate" ? "others" : "action";
}
