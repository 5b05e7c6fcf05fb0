// A vessel's or a vehicle's track, from GPX, KML, GeoJSON or a table.
import type { Reader, Reading } from "../formats/reading.js";
import { readTable } from "../formats/tables/index.js";
import { overLimit } from "../formats/tables/rows.js";
import { isFeatureFile, readFeatures } from "../formats/vector/index.js";
import { course } from "../geo/geodesy.js";
import { InputError } from "../study/errors.js";
import { listInWords } from "../study/text.js";
import type { Waypoint } from "../study/types.js";
import { isKnownHeader } from "./headers.js";
import { pointsOfFeatures } from "./track-features.js";
import { pointsOfTable, TRACK_SPECS, type TrackPoint } from "./track-table.js";

const MAX_POINTS = 200_000;
/** 250 km/h, which no vessel or road vehicle keeps up. */
const MAX_SPEED_M_S = 70;

const isoTime = (timeMs: number): string => new Date(timeMs).toISOString().replace(".000Z", "Z");

async function readPoints(bytes: Uint8Array, reading: Reading): Promise<{ format: string; points: TrackPoint[] }> {
  if (isFeatureFile(bytes)) {
    const { format, features } = await readFeatures(bytes, reading);
    return { format, points: pointsOfFeatures(features, format, reading) };
  }
  const table = await readTable(bytes, reading, isKnownHeader(TRACK_SPECS));
  if (table.rows.length > MAX_POINTS) throw overLimit(MAX_POINTS, "track points");
  return { format: table.format, points: await pointsOfTable(table, reading) };
}

/** Sorting could weave two vessels' points into one path, so only a list that runs newest first is turned. */
function inTimeOrder(points: TrackPoint[], reading: Reading): TrackPoint[] {
  const timed = points.flatMap(({ place, timeMs }) => (timeMs === undefined ? [] : [{ place, timeMs }]));
  const early = timed.findIndex(({ timeMs }, i) => i > 0 && timeMs < timed[i - 1].timeMs);
  if (early < 0) return points;
  if (timed.every(({ timeMs }, i) => i === 0 || timeMs <= timed[i - 1].timeMs)) {
    reading.notes.push("The points ran from the newest to the oldest, so their order was reversed.");
    return points.toReversed();
  }
  const [before, after] = [timed[early - 1], timed[early]];
  throw new InputError({
    field: after.place,
    message: `its time, ${isoTime(after.timeMs)}, is before that of ${before.place}, ${isoTime(before.timeMs)}; give one vessel's or vehicle's points, in order`,
  });
}

function warnOfLeaps(points: TrackPoint[], reading: Reading): void {
  const timed = points.filter(({ timeMs }) => timeMs !== undefined);
  // A minute is added, for times that are rounded and fixes that wander.
  const reachM = (from: TrackPoint, to: TrackPoint) =>
    MAX_SPEED_M_S * (Math.abs(to.timeMs! - from.timeMs!) / 1000 + 60);
  const leaps = timed.filter((to, i) => i > 0 && course(timed[i - 1], to).distanceM > reachM(timed[i - 1], to));
  if (leaps.length === 0) return;
  reading.warnings.push(
    `The track needs a speed over 250 km/h to reach ${listInWords(leaps.map(({ place }) => place))}. A position or a time is wrong, or the file holds more than one vessel or vehicle.`,
  );
}

const toWaypoint = ({ latDeg, lonDeg, timeMs }: TrackPoint): Waypoint =>
  timeMs === undefined ? { latDeg, lonDeg } : { latDeg, lonDeg, time: isoTime(timeMs) };

export const readTrack: Reader<"track"> = async (bytes, reading) => {
  const { format, points } = await readPoints(bytes, reading);
  if (points.length === 0) throw new InputError({ message: "has no track: it holds no line and no point" });
  if (points.length > MAX_POINTS) throw overLimit(MAX_POINTS, "track points");
  const unfixed = points.find(({ latDeg, lonDeg }) => latDeg === 0 && lonDeg === 0);
  if (unfixed)
    reading.warnings.push(`The track passes 0°, 0° at ${unfixed.place}. A GPS logger writes that when it has no fix.`);
  warnOfLeaps(points, reading);
  return { format, data: { track: inTimeOrder(points, reading).map(toWaypoint) } };
};
