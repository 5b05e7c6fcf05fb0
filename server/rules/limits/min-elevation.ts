// 25.205: the lowest elevation of the beam.
import { missingForPointing, missingForPosition } from "../../radio/inputs.js";
import type { Site } from "../../radio/site.js";
import type { Finding } from "../../study/report.js";
import { fixed, round } from "../../study/text.js";
import { exceeds, pointOf, unknown } from "../findings.js";
import type { Applicant } from "../context.js";
import { eachApplicant, type Rule } from "../rule.js";

const HEADING = { rule: "25.205(a)", check: "min-elevation" };
const LEAST_WITH_SHOWING_DEG = 3;

function adviceFor({ kind }: Site, elevationDeg: number): string {
  if (exceeds(LEAST_WITH_SHOWING_DEG, elevationDeg))
    return "No showing allows less than 3°. Choose a higher satellite or raise the minimum elevation.";
  const moving = kind === "fixed" ? "" : " A vessel or a vehicle must still meet its limits toward the horizon.";
  return `Raise it, or make the special showing: from 3° the FCC will consider a seaward path or a special need.${moving}`;
}

function judge(site: Site, leastDeg: number, advise: typeof adviceFor): Finding {
  const heading = { ...HEADING, station: site.id };
  if (!site.beam) return unknown(heading, missingForPointing(site.station));
  const elevationDeg = site.beam.lowestElevationDeg - site.slackDeg;
  const isLow = exceeds(leastDeg, elevationDeg);
  return {
    ...heading,
    status: isLow ? "fail" : "pass",
    message: `The beam's lowest elevation is ${fixed(elevationDeg)}°, against a minimum of ${leastDeg}°.${isLow ? ` ${advise(site, elevationDeg)}` : ""}`,
    value: round(elevationDeg, 4),
    limit: leastDeg,
    unit: "°",
    point: pointOf(site),
  };
}

/** The beam's lowest elevation anywhere on the station's route, against a minimum. */
export const judgeElevation = ({ station, route }: Applicant, leastDeg: number, advise: typeof adviceFor): Finding =>
  route?.worst((site) => judge(site, leastDeg, advise), { isMinimum: true }) ??
  unknown({ ...HEADING, station: station.id }, missingForPosition(station));

export const minElevation: Rule = {
  checks: { "min-elevation": { title: "Minimum elevation" } },
  readings: { "min-elevation": "Elevation is geometric, and is the lowest over the whole arc or track." },
  views: async () => (await import("../drawing/station-plots.js")).skyViews,
  findings: eachApplicant((applicant) => judgeElevation(applicant, 5, adviceFor)),
};
