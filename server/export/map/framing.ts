// What a map shows, and what it is framed on.
import type { Position } from "geojson";
import { placeOf, polygonsContain } from "../../geo/polygons/shapes.js";
import type { Filing } from "../../rules/views.js";
import { needsAction } from "../../study/status.js";
import type { Finding, LayerFeature } from "../../study/types.js";
import { partsOf } from "./shape.js";

const CONTIGUOUS_STATES: Position[] = [
  [-120, 29],
  [-72, 46],
];
/** A station with less of the sum than this may lie outside the frame. */
const FRAMED_SHARE_PERCENT = 10;

const positionsOf = ({ geometry }: LayerFeature): Position[] =>
  partsOf(geometry).flatMap(({ rings = [], lines = [], points = [] }) => [...rings.flat(), ...lines.flat(), ...points]);

/** The findings that need action by the applicant's own doing, and the nearest miss if there are none at a boundary. */
export function mainFindings({ report: { findings } }: Filing): Finding[] {
  const open = findings.filter(({ status, othersOnly }) => needsAction(status) && !othersOnly);
  const atBoundaries = findings.filter(({ contributions }) => contributions);
  if (open.some(({ contributions }) => contributions)) return open;
  const closest = atBoundaries.find(({ othersOnly }) => !othersOnly) ?? atBoundaries.at(0);
  return closest ? [...open, closest] : open;
}

/** A map of some licenses leaves out the others' areas and figures. */
export function featuresFor({ layers }: Filing, findings: readonly Finding[] = []): LayerFeature[] {
  const subjects = new Set(findings.flatMap(({ subject }) => subject ?? []));
  return layers.features.filter(({ properties }) => {
    if (subjects.size === 0) return true;
    if (properties.kind === "license-area") return subjects.has(properties.id);
    return !("subject" in properties) || subjects.has(properties.subject);
  });
}

export function framedPoints({ layers, report }: Filing, findings: readonly Finding[], isWhole: boolean): Position[] {
  const stations = new Set(
    findings.flatMap(({ station, collocated = [], contributions = [] }) => [
      station,
      ...collocated,
      contributions.find(({ role }) => role === "proposed")?.station,
      ...contributions.filter(({ sharePercent }) => sharePercent >= FRAMED_SHARE_PERCENT).map((each) => each.station),
    ]),
  );
  stations.delete(undefined);
  if (isWhole || stations.size === 0)
    for (const { id, role } of report.stations) if (role === "proposed") stations.add(id);
  const open = findings.filter(({ status }) => needsAction(status));
  const own = layers.features.filter(({ properties }) =>
    properties.kind === "exceedance"
      ? properties.scope === "applicant" && open.some(({ subject }) => subject === properties.subject)
      : properties.kind === "contour"
        ? properties.threshold && stations.has(properties.station)
        : (properties.kind === "station" || properties.kind === "track") && stations.has(properties.id),
  );
  const points = [
    ...own.flatMap(positionsOf),
    ...findings.flatMap(({ point, status }) => (point && status !== "not-applicable" ? [point] : [])),
  ];
  const zones = layers.features.filter(({ properties, geometry }) => {
    if (properties.kind !== "zone" || !open.some(({ rule }) => properties.rule.includes(rule))) return false;
    const polygons = partsOf(geometry).flatMap(({ rings = [] }) => rings.map((ring) => [ring]));
    return points.some((point) => polygonsContain(polygons, placeOf(point)));
  });
  return points.length > 0 ? [...points, ...zones.flatMap(positionsOf)] : CONTIGUOUS_STATES;
}
