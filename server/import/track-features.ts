// A track from a map file: its lines, or else its points in order.
import type { Feature, Geometry, Position } from "geojson";
import type { Reading } from "../formats/reading.js";
import { featureTable } from "../formats/vector/as-table.js";
import { InputError } from "../study/errors.js";
import { counted } from "../study/text.js";
import { mapColumns } from "./columns.js";
import { TIME_SPECS, timesOfRows, type TrackPoint } from "./track-table.js";
import { readTimesMs } from "./track-times.js";

type AnyFeature = Feature<Geometry | null>;

function linesOf(geometry: Geometry | null): Position[][] {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(linesOf);
  if (geometry?.type === "MultiLineString") return geometry.coordinates;
  return geometry?.type === "LineString" ? [geometry.coordinates] : [];
}

function pointAt(position: Position, place: string): TrackPoint {
  const [lonDeg, latDeg] = position;
  if (Math.abs(lonDeg) <= 180 && Math.abs(latDeg) <= 90) return { place, latDeg, lonDeg };
  throw new InputError({
    field: place,
    value: position,
    message: "must be a longitude and a latitude, in that order, in degrees",
  });
}

function listedTimes({ properties }: AnyFeature): unknown[] {
  const { coordinateProperties, coordTimes, times } = (properties ?? {}) as Record<string, unknown>;
  const list = (coordinateProperties as { times?: unknown } | null | undefined)?.times ?? coordTimes ?? times;
  return Array.isArray(list) ? list.flat() : [];
}

function segmentsOf(features: AnyFeature[], reading: Reading): TrackPoint[][] {
  let untimed = 0;
  const texts: string[] = [];
  const segments = features.flatMap((feature, i) => {
    let count = 0;
    const lines = linesOf(feature.geometry).map((line) =>
      line.map((position) => pointAt(position, `feature ${i + 1}, point ${++count}`)),
    );
    const times = count > 0 ? listedTimes(feature) : [];
    if (times.length > 0 && times.length !== count) untimed++;
    for (let k = 0; k < count; k++) {
      const time = times.length === count ? times[k] : undefined;
      texts.push(typeof time === "string" || typeof time === "number" ? String(time) : "");
    }
    return lines.filter((line) => line.length > 0);
  });
  if (untimed > 0)
    reading.warnings.push(`Left out the times of ${counted(untimed, "line")} with more or fewer times than points.`);
  const points = segments.flat();
  const times = points.map(({ place }, i) => ({ place, text: texts[i] }));
  const timesMs = readTimesMs(times, reading);
  for (const [i, point] of points.entries()) point.timeMs = timesMs[i];
  return segments;
}

function loosePoints(features: AnyFeature[], format: string, reading: Reading): TrackPoint[] {
  const table = featureTable(features, format);
  const timesMs = timesOfRows(table.rows, mapColumns(table, TIME_SPECS, reading), reading);
  return features.flatMap(({ geometry }, i) => {
    const positions =
      geometry?.type === "Point" ? [geometry.coordinates] : geometry?.type === "MultiPoint" ? geometry.coordinates : [];
    return positions.map((position) => ({ ...pointAt(position, `feature ${i + 1}`), timeMs: timesMs[i] }));
  });
}

const isSamePoint = (a: TrackPoint, b: TrackPoint): boolean =>
  a.latDeg === b.latDeg && a.lonDeg === b.lonDeg && a.timeMs === b.timeMs;

export function pointsOfFeatures(features: AnyFeature[], format: string, reading: Reading): TrackPoint[] {
  const segments = segmentsOf(features, reading);
  const isUsed = ({ geometry }: AnyFeature): boolean =>
    segments.length > 0 ? linesOf(geometry).length > 0 : /Point$/.test(geometry?.type ?? "");
  const unused = features.filter((feature) => !isUsed(feature)).length;
  if (unused > 0)
    reading.warnings.push(
      `Skipped ${counted(unused, "feature")} with no ${segments.length > 0 ? "line" : "line or point"}.`,
    );
  if (segments.length === 0) {
    const points = loosePoints(features, format, reading);
    if (points.length > 1) reading.notes.push("The file has no line, so its points were joined in order.");
    return points;
  }
  if (segments.length > 1) {
    const isTimed = segments.every(([start]) => start.timeMs !== undefined);
    if (isTimed) segments.sort(([a], [b]) => a.timeMs! - b.timeMs!);
    reading.notes.push(
      `Joined ${segments.length} segments in the order of ${isTimed ? "their times" : "the file"}, with a straight leg across each gap.`,
    );
  }
  // A segment may start on the point where the last one ended.
  return segments.flat().filter((point, i, all) => i === 0 || !isSamePoint(point, all[i - 1]));
}
