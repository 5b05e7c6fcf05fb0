import type { StationStatus } from "../station-status.js";
import { MARKER_PX, MARKERS, STROKE_PX } from "./markers.js";

/** The map's marker. It always stands beside the status in words. */
export function MarkerIcon({ status }: { status: StationStatus }) {
  const { outline, sign, fill, edge } = MARKERS[status];
  return (
    <svg className="marker-icon" viewBox={`0 0 ${MARKER_PX} ${MARKER_PX}`} strokeWidth={STROKE_PX} aria-hidden="true">
      <path d={outline} fill={fill} stroke={edge} />
      <path d={sign} fill="none" stroke="white" />
    </svg>
  );
}
