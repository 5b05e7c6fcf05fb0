import { placeOf } from "../geo/polygons/shapes.js";
import { Site } from "../radio/site.js";
import type { RuleContext } from "../rules/rule.js";
import type { Plot } from "../study/plots.js";
import type { Finding } from "../study/report.js";
import { boundaryPlot, sharesPlot } from "../rules/feeder-links/plots.js";
import { contourPlot, downlinkPlot, horizonEirpPlot } from "../rules/limits/plots.js";
import { patternPlot, skyPlot } from "../rules/views/station-plots.js";

const HORIZON_POWER = /^(horizon|tdrss|esv)-eirp/;

/** A moving station is shown at the given point of its track, or else at its start. */
function siteOf({ sites, applicants, edition }: RuleContext, id: string | undefined, point?: Finding["point"]) {
  const start = applicants.find(({ station }) => station.id === id)?.route?.start;
  if (start?.station.track && point) return new Site({ ...start.station, ...placeOf(point) }, edition);
  return start ?? sites.find((site) => site.id === id);
}

export function stationPlots(context: RuleContext, id: string): Plot[] {
  const site = siteOf(context, id);
  return site ? [...patternPlot(site), skyPlot(site)] : [];
}

export function findingPlots(context: RuleContext, finding: Finding): Plot[] {
  const { check, station, subject, point, windowMhz } = finding;
  if (check === "boundary-pfd" || check === "cumulative-pfd")
    return [...boundaryPlot(context, finding), ...sharesPlot(finding)];
  if (check === "umfus-contour") return contourPlot(context, finding);
  if (check.startsWith("space-pfd"))
    return downlinkPlot(
      context.study.satellites!.find(({ id }) => id === subject)!,
      finding,
    );
  const site = siteOf(context, station, point);
  if (site && HORIZON_POWER.test(check))
    return [...horizonEirpPlot(site, finding), ...patternPlot(site, windowMhz?.[0])];
  return site && (check === "min-elevation" || check === "beam-clearance") ? [skyPlot(site)] : [];
}
