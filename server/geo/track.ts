// A path of geodesic legs, addressed by the distance along it.
import type { Position } from "geojson";
import type { Waypoint } from "../study/types.js";
import { course, travel, wrap180, type Course, type Place } from "./geodesy.js";

export type Span = [fromM: number, toM: number];

/** Entries and exits are found to half of this. */
const SHORTEST_SPAN_M = 1;
/** At this spacing, a line that is straight on the map stays within a few meters of the geodesic. */
const DRAWING_STEP_M = 5000;

export class Track {
  private readonly legs: Course[];
  /** The distance to each waypoint. */
  private readonly startsM = [0];

  constructor(readonly waypoints: readonly Waypoint[]) {
    this.legs = waypoints.slice(1).map((to, i) => course(waypoints[i], to));
    for (const { distanceM } of this.legs) this.startsM.push(this.startsM.at(-1)! + distanceM);
  }

  get lengthM(): number {
    return this.startsM.at(-1)!;
  }

  private legAt(alongM: number): number {
    let [low, high] = [0, this.legs.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.startsM[middle] <= alongM) low = middle;
      else high = middle;
    }
    return low;
  }

  placeAt(alongM: number): Place {
    const i = this.legAt(alongM);
    const { latDeg, lonDeg } = this.waypoints[i];
    if (alongM === this.startsM[i] || !this.legs[i]) return { latDeg, lonDeg };
    return travel({ latDeg, lonDeg }, { azimuthDeg: this.legs[i].azimuthDeg, distanceM: alongM - this.startsM[i] });
  }

  /** At a steady speed between the nearest waypoints that have times. */
  timeAt(alongM: number): string | undefined {
    const { waypoints, startsM } = this;
    // A track may wait at its first place, and is there from the first of those times.
    const before = alongM === 0 ? 0 : waypoints.findLastIndex(({ time }, i) => time && startsM[i] <= alongM);
    const after = waypoints.findIndex(({ time }, i) => time && i >= before && startsM[i] >= alongM);
    const [start, end] = [waypoints[before]?.time, waypoints[after]?.time];
    if (!start || !end) return undefined;
    const share = after === before ? 0 : (alongM - startsM[before]) / (startsM[after] - startsM[before]);
    const ms = Date.parse(start) + share * (Date.parse(end) - Date.parse(start));
    return new Date(1000 * Math.round(ms / 1000)).toISOString().replace(".000", "");
  }

  /**
   * The spans inside a zone. `outsideM` is the distance to the zone's edge, zero or less inside. It changes by at most
   * a meter per meter of track. So if its size at a span's middle is over half the span's length, the whole span is on
   * one side, and no crossing can fall between two samples.
   */
  spansInside(outsideM: (place: Place) => number): Span[] {
    const spans: Span[] = [];
    const search = (fromM: number, toM: number): void => {
      const middleM = (fromM + toM) / 2;
      const distanceM = outsideM(this.placeAt(middleM));
      if (Math.abs(distanceM) <= middleM - fromM && toM - fromM > SHORTEST_SPAN_M) {
        search(fromM, middleM);
        search(middleM, toM);
      } else if (distanceM <= middleM - fromM) {
        // In doubt, a span counts as inside.
        const last = spans.at(-1);
        if (last?.[1] === fromM) last[1] = toM;
        else spans.push([fromM, toM]);
      }
    };
    search(0, this.lengthM);
    return spans;
  }

  /** A span as GeoJSON lines, cut at 180°. */
  lines([fromM, toM]: Span = [0, this.lengthM]): Position[][] {
    const stopsM = [fromM, ...this.startsM.filter((startM) => startM > fromM && startM < toM), toM];
    const places = [this.placeAt(fromM)];
    for (const [i, endM] of stopsM.slice(1).entries()) {
      const steps = Math.max(1, Math.ceil((endM - stopsM[i]) / DRAWING_STEP_M));
      for (let step = steps - 1; step >= 0; step--)
        places.push(this.placeAt(endM - (step / steps) * (endM - stopsM[i])));
    }
    const lines: Position[][] = [[]];
    for (const [i, { lonDeg, latDeg }] of places.entries()) {
      const last = places[i - 1];
      if (last && Math.abs(lonDeg - last.lonDeg) > 180) {
        const edgeDeg = 180 * Math.sign(last.lonDeg);
        const share = (edgeDeg - last.lonDeg) / (wrap180(lonDeg - last.lonDeg) || 1);
        const cutLatDeg = last.latDeg + share * (latDeg - last.latDeg);
        lines.at(-1)!.push([edgeDeg, cutLatDeg]);
        lines.push([[-edgeDeg, cutLatDeg]]);
      }
      lines.at(-1)!.push([lonDeg, latDeg]);
    }
    return lines;
  }
}
