import type { Site } from "../../radio/site.js";
import type { Finding } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { beamClearance } from "./beam-clearance.js";
import { minElevation } from "./min-elevation.js";

/** The failed finding, if the beam of the context's one applicant is too low or under the horizon. */
export function outOfView(context: RuleContext, site: Site): Finding | undefined {
  const isWellClear = (site.beam?.lowestElevationDeg ?? 0) > site.horizon.highestDeg + 1;
  const findings = [...minElevation.findings(context), ...(isWellClear ? [] : beamClearance.findings(context))];
  return findings.find(({ status }) => status === "fail");
}
