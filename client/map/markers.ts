// A station's marker. Each status has its own shape and sign, so that color is never the only cue.
import type { MapLibreMap } from "maplibre-gl";
import { ROLE_COLORS, STATUS_COLORS } from "../../server/study/colors.js";
import { STATION_STATUSES, type StationStatus } from "../station-status.js";

/** The side of the square in which the paths are drawn. */
export const MARKER_PX = 24;
export const STROKE_PX = 2;
const PIXEL_RATIO = 2;
const WHITE = "#ffffff";

/** `outline` and `sign` are SVG paths. */
interface Marker {
  outline: string;
  sign: string;
  fill: string;
  edge: string;
}

const solid = (fill: string, outline: string, sign: string): Marker => ({ outline, sign, fill, edge: WHITE });
/** Square, since a ring is a worst point and a disk is a pass. */
const hollow = (edge: string, outline: string): Marker => ({ outline, sign: "", fill: WHITE, edge });

export const MARKERS: Record<StationStatus, Marker> = {
  fail: solid(STATUS_COLORS.fail, "M3 3h18v18H3z", "M8.5 8.5l7 7m0-7l-7 7"),
  coordinate: solid(STATUS_COLORS.coordinate, "M12 1l11 20H1z", "M12 8.5v5m0 3.5v.1"),
  notify: solid(STATUS_COLORS.notify, "M12 23L1 3h22z", "M12 7v.1m0 3.4v5"),
  unknown: solid(STATUS_COLORS.unknown, "M12 1l11 11-11 11L1 12z", "M9.5 9.7a2.5 2.3 0 1 1 2.5 2.6v.7m0 3.4v.1"),
  pass: solid(STATUS_COLORS.pass, "M2 12a10 10 0 1 0 20 0a10 10 0 1 0-20 0z", "M7.5 12.5l3 3 6-7"),
  "not-applicable": solid(STATUS_COLORS["not-applicable"], "M2 6h20v12H2z", "M8 12h8"),
  unchecked: hollow(ROLE_COLORS.proposed, "M6 6h12v12H6z"),
  unjudged: hollow(ROLE_COLORS.authorized, "M8.5 8.5h7v7h-7z"),
};

/** Each image is named for its status. */
export function addMarkerImages(map: MapLibreMap): void {
  const sidePx = MARKER_PX * PIXEL_RATIO;
  for (const status of STATION_STATUSES) {
    const { outline, sign, fill, edge } = MARKERS[status];
    const pen = Object.assign(document.createElement("canvas"), { width: sidePx, height: sidePx }).getContext("2d")!;
    pen.scale(PIXEL_RATIO, PIXEL_RATIO);
    pen.lineCap = pen.lineJoin = "round";
    pen.fillStyle = fill;
    pen.fill(new Path2D(outline));
    pen.strokeStyle = edge;
    pen.lineWidth = STROKE_PX;
    pen.stroke(new Path2D(outline));
    pen.strokeStyle = WHITE;
    pen.stroke(new Path2D(sign));
    map.addImage(status, pen.getImageData(0, 0, sidePx, sidePx), { pixelRatio: PIXEL_RATIO });
  }
}
