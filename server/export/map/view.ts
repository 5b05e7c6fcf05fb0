// A Lambert conformal conic on WGS84, tangent at the middle of what it frames. Shapes keep their form, and the scale
// is within about 3% over the contiguous states.
import type { Position } from "geojson";
import proj4, { type Converter } from "proj4";
import { metersPerLonDeg, RADIANS_PER_DEG, wrap180, wrap360 } from "../../geo/geodesy.js";
import type { Box } from "../../geo/polygons/shapes.js";
import { extent, type Pixel } from "../svg.js";

const MAX_LAT_DEG = 89.9;
const STEP_DEG = 0.001;
const MIN_SPAN_M = 300;
export const LONE_POINT_SPAN_M = 120_000;
/** How much of the frame the framed points may fill. */
const FILL = 0.8;
/** Kept clear above and below them, for the scale bar and the north arrow. */
const CLEAR_PX = 48;

const limited = (latDeg: number): number => Math.max(-MAX_LAT_DEG, Math.min(MAX_LAT_DEG, latDeg));

/** Opposite the widest gap between the points, so that a view may lie across 180°. */
function middleLonDeg(points: Position[]): number {
  const lonsDeg = points.map(([lonDeg]) => wrap360(lonDeg)).sort((a, b) => a - b);
  const gapsDeg = lonsDeg.map((lonDeg, i) => (lonsDeg[i + 1] ?? lonsDeg[0] + 360) - lonDeg);
  const widest = gapsDeg.indexOf(extent(gapsDeg)[1]);
  return wrap180(lonsDeg[widest] + gapsDeg[widest] / 2 + 180);
}

export class View {
  readonly metersPerPx: number;
  /** A little more than what is in view. Its longitudes may pass 180°. */
  readonly box: Box;
  private readonly middleLonDeg: number;
  private readonly projection: Converter;
  private readonly centerM: [eastM: number, northM: number];

  constructor(
    points: Position[],
    readonly widthPx: number,
    readonly heightPx: number,
  ) {
    this.middleLonDeg = middleLonDeg(points);
    const [southDeg, northDeg] = extent(points.map(([, latDeg]) => latDeg));
    const middleDeg = limited((southDeg + northDeg) / 2);
    // At the equator the cone would be a cylinder.
    const tangentDeg = Math.abs(middleDeg) < 0.1 ? 0.1 : middleDeg;
    // With +over, a longitude may pass 180°.
    this.projection = proj4(
      `+proj=lcc +lat_0=${tangentDeg} +lat_1=${tangentDeg} +lon_0=${this.middleLonDeg} +datum=WGS84 +over`,
    );

    const flatM = points.map(([lonDeg, latDeg]) => this.flatM(this.nearLonDeg(lonDeg), latDeg));
    const [[westM, eastM], [southM, northM]] = [0, 1].map((axis) => extent(flatM.map((point) => point[axis])));
    this.centerM = [(westM + eastM) / 2, (southM + northM) / 2];
    const leastM = eastM - westM + northM - southM < 0.01 ? LONE_POINT_SPAN_M : MIN_SPAN_M;
    this.metersPerPx = Math.max(
      (eastM - westM) / FILL / widthPx,
      (northM - southM) / Math.min(FILL * heightPx, heightPx - 2 * CLEAR_PX),
      leastM / widthPx,
    );
    this.box = this.boxInView();
  }

  private nearLonDeg(lonDeg: number): number {
    return this.middleLonDeg + wrap180(lonDeg - this.middleLonDeg);
  }

  private flatM(lonDeg: number, latDeg: number): number[] {
    return this.projection.forward([lonDeg, limited(latDeg)]);
  }

  private boxInView(): Box {
    const shares = Array.from({ length: 23 }, (_, i) => (i - 1) / 20);
    const places = shares.flatMap((x) => shares.map((y) => this.positionAt([x * this.widthPx, y * this.heightPx])));
    const [[westDeg, eastDeg], [southDeg, northDeg]] = [0, 1].map((axis) => extent(places.map((each) => each[axis])));
    return [Math.max(westDeg, this.middleLonDeg - 180), southDeg, Math.min(eastDeg, this.middleLonDeg + 180), northDeg];
  }

  /** For a position whose longitude runs as the box's does. */
  project([lonDeg, latDeg]: Position): Pixel {
    const [eastM, northM] = this.flatM(lonDeg, latDeg);
    return [
      this.widthPx / 2 + (eastM - this.centerM[0]) / this.metersPerPx,
      this.heightPx / 2 - (northM - this.centerM[1]) / this.metersPerPx,
    ];
  }

  pixelOf([lonDeg, latDeg]: Position): Pixel {
    return this.project([this.nearLonDeg(lonDeg), latDeg]);
  }

  positionAt([x, y]: Pixel): Position {
    const [lonDeg, latDeg] = this.projection.inverse([
      this.centerM[0] + (x - this.widthPx / 2) * this.metersPerPx,
      this.centerM[1] - (y - this.heightPx / 2) * this.metersPerPx,
    ]);
    return [lonDeg, limited(latDeg)];
  }

  contains([x, y]: Pixel): boolean {
    return x >= 0 && x <= this.widthPx && y >= 0 && y <= this.heightPx;
  }

  /** At a pixel: the map's scale over that at the tangent parallel, and how far true north is turned clockwise. */
  distortionAt(pixel: Pixel): { stretch: number; northDeg: number } {
    // The projection is conformal, so a short step east shows both.
    const [lonDeg, latDeg] = this.positionAt(pixel);
    const [from, to] = [lonDeg, lonDeg + STEP_DEG].map((each) => this.flatM(each, latDeg));
    const [eastM, northM] = [to[0] - from[0], to[1] - from[1]];
    const stretch = Math.hypot(eastM, northM) / (STEP_DEG * metersPerLonDeg(latDeg));
    return { stretch, northDeg: -Math.atan2(northM, eastM) / RADIANS_PER_DEG };
  }
}
