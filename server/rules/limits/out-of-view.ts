import type { Site } from "../../radio/site.js";
import type { Finding } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { RULEBOOKS } from "../editions.js";
import { beamClearance } from "./beam-clearance.js";

/** The failed finding, if the beam of the context's one applicant is too low or under the horizon. */
export function outOfView(context: RuleContext, site: Site): Finding | undefined {
  const isWellClear = (site.beam?.lowestElevationDeg ?? 0) > site.horizon.highestDeg + 1;
  const minElevation = RULEBOOKS[context.edition].rules.find(({ checks }) => "min-elevation" in checks)!;
  const findings = [
    ...minElevation.findings(context, undefined),
    ...(isWellClear ? [] : beamClearance.findings(context)),
  ];
  return findings.find(({ status }) => status === "fail");
}
