// Tracks, and their stretches inside zones.
import type { MultiLineString } from "geojson";
import type { Span, Track } from "../geo/track.js";
import type { RuleContext } from "../rules/context.js";
import { feature } from "../rules/drawing/features.js";
import { ROLE_COLORS, STATUS_COLORS } from "../study/colors.js";
import { needsAction } from "../study/status.js";
import { fixed, round } from "../study/text.js";
import type { Finding, LayerFeature } from "../study/types.js";

const lineGeometry = (track: Track, span?: Span): MultiLineString => ({
  type: "MultiLineString",
  coordinates: track.lines(span).map((line) => line.map((position) => position.map((degrees) => round(degrees, 7)))),
});

function stretchFeatures(id: string, track: Track, { rule, check, status, stretches = [] }: Finding): LayerFeature[] {
  // A power limit's stretch is drawn only where it is broken.
  const drawn = stretches.filter(({ value, reduceDb }) => value === undefined || reduceDb !== undefined);
  return drawn.map(({ entry, exit, lengthKm }) =>
    feature(lineGeometry(track, [1000 * entry.trackKm, 1000 * exit.trackKm]), {
      kind: "track-stretch",
      id,
      check,
      status,
      lengthKm,
      entryTime: entry.time,
      exitTime: exit.time,
      title: `${id}: ${fixed(lengthKm)} km ${status === "fail" ? "over the limit" : "in the zone"} of ${rule}`,
      stroke: STATUS_COLORS[status],
      "stroke-width": 5,
    }),
  );
}

export function trackFeatures({ applicants }: RuleContext, findings: readonly Finding[]): LayerFeature[] {
  return applicants.flatMap(({ station: { id }, route }) => {
    const track = route?.track;
    if (!track) return [];
    const lengthKm = round(track.lengthM / 1000, 3);
    // The most serious is drawn last, on top.
    const own = findings.filter(({ station, status }) => station === id && needsAction(status)).reverse();
    return [
      feature(lineGeometry(track), {
        kind: "track",
        id,
        lengthKm,
        title: `Track of ${id}`,
        stroke: ROLE_COLORS.proposed,
        "stroke-width": 2,
      }),
      ...own.flatMap((finding) => stretchFeatures(id, track, finding)),
    ];
  });
}
