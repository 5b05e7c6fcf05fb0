// What a map shows, and what it is framed on.
import type { Position } from "geojson";
import { metersPerLonDeg, wrap180 } from "../../geo/geodesy.js";
import { boxOf, placeOf, polygonsContain, type Box } from "../../geo/polygons/shapes.js";
import type { Filing } from "../../rules/views.js";
import { needsAction } from "../../study/status.js";
import type { Finding, LayerFeature } from "../../study/types.js";
import { partsOf } from "./shape.js";
import { LONE_POINT_SPAN_M } from "./view.js";

const CONTIGUOUS_STATES: Position[] = [
  [-120, 29],
  [-72, 46],
];
/** A station with less of the sum than this may lie outside the frame. */
const FRAMED_SHARE_PERCENT = 10;

/** What is only worth seeing may make the view this many times as wide as what must be seen. */
const MOST_WIDENING = 3;
const METERS_PER_LAT_DEG = 111_000;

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
    return !("subject" in properties) || properties.subject === undefined || subjects.has(properties.subject);
  });
}

/** The points, with each of the extras that does not shrink them too far. */
function widened(points: Position[], extras: Position[][]): Position[] {
  const [fromLonDeg, fromLatDeg] = points[0];
  const boxInMeters = (positions: Position[]): Box => {
    const flat = positions.map(([lonDeg, latDeg]) => [
      wrap180(lonDeg - fromLonDeg) * metersPerLonDeg(fromLatDeg),
      latDeg * METERS_PER_LAT_DEG,
    ]);
    return boxOf([[flat]]);
  };
  const spanM = (a: Box, b: Box): number =>
    Math.max(...[0, 1].map((axis) => Math.max(a[axis + 2], b[axis + 2]) - Math.min(a[axis], b[axis])));
  const box = boxInMeters(points);
  const mostM = MOST_WIDENING * spanM(box, box) || LONE_POINT_SPAN_M;
  return [...points, ...extras.filter((extra) => spanM(box, boxInMeters(extra)) <= mostM).flat()];
}

/** A contour may be many stations' in one. These are its outlines around some of them, with their parts across 180°. */
function outlinesAround({ geometry }: LayerFeature, sites: Position[]): Position[] {
  const rings = partsOf(geometry).flatMap(({ rings = [] }) => rings);
  const around = rings.filter((ring) => sites.some((site) => polygonsContain([[ring]], placeOf(site))));
  const isSplit = (ring: Position[]): boolean => ring.some(([lonDeg]) => Math.abs(lonDeg) === 180);
  return [...around, ...(around.some(isSplit) ? rings.filter(isSplit) : [])].flat();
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
  const subjects = new Set(findings.map(({ subject }) => subject));
  const sites = report.stations.flatMap(({ id, point }) => (point && stations.has(id) ? [point] : []));
  const points = findings.flatMap(({ point, status }) => (point && status !== "not-applicable" ? [point] : []));
  const needed: Position[][] = [points];
  const extras: Position[][] = [];
  for (const feature of layers.features) {
    const { properties } = feature;
    if (properties.kind === "station" || properties.kind === "track") {
      if (stations.has(properties.id)) needed.push(positionsOf(feature));
    } else if (properties.kind === "exceedance") {
      if (properties.scope === "applicant" && open.some(({ subject }) => subject === properties.subject))
        needed.push(positionsOf(feature));
    } else if (properties.kind === "contour") {
      const { threshold, isJudged, scope, station } = properties;
      if (!threshold && isJudged === undefined) continue;
      if (station !== undefined && !stations.has(station)) continue;
      const outline = station === undefined ? outlinesAround(feature, sites) : positionsOf(feature);
      (threshold && scope === "applicant" ? needed : extras).push(outline);
    } else if (properties.kind === "link" || properties.kind.startsWith("rule:")) {
      const subject = "subject" in properties ? properties.subject : undefined;
      if (subject === undefined) extras.push(positionsOf(feature));
      else if (subjects.has(subject)) needed.push(positionsOf(feature));
    }
  }
  const own = needed.flat();
  if (own.length === 0) return CONTIGUOUS_STATES;
  const zones = layers.features.filter(({ properties, geometry }) => {
    if (properties.kind !== "zone" || !open.some(({ rule }) => properties.rule.includes(rule))) return false;
    const polygons = partsOf(geometry).flatMap(({ rings = [] }) => rings.map((ring) => [ring]));
    return own.some((point) => polygonsContain(polygons, placeOf(point)));
  });
  // A contour that is judged block by block would be a dot on a map of a whole zone.
  const isCloseUp = layers.features.some(
    ({ properties }) =>
      properties.kind === "contour" &&
      properties.isJudged &&
      stations.has(properties.station) &&
      (isWhole || findings.some(({ band }) => band && band[0] === properties.band?.[0])),
  );
  return widened([...own, ...(isCloseUp ? [] : zones.flatMap(positionsOf))], extras);
}
