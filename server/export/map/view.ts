// A Lambert conformal conic on WGS84, tangent at the middle of what it frames. Shapes keep their form, and the scale
// is within about 3% over the contiguous states.
import type { Position } from "geojson";
import { metersPerLonDeg, RADIANS_PER_DEG, wrap180, wrap360 } from "../../geo/geodesy.js";
import type { Box } from "../../geo/polygons/shapes.js";
import type { Pixel } from "./svg.js";

const ECCENTRICITY = 0.0818191908426;
const MAX_LAT_DEG = 89.9;
const MIN_SPAN_M = 300;
const LONE_POINT_SPAN_M = 120_000;
/** How much of the frame the framed points may fill. */
const FILL = 0.74;

const limited = (latDeg: number): number => Math.max(-MAX_LAT_DEG, Math.min(MAX_LAT_DEG, latDeg));
const flattening = (sinLat: number): number => ECCENTRICITY * Math.atanh(ECCENTRICITY * sinLat);

function isometric(latDeg: number): number {
  const sinLat = Math.sin(limited(latDeg) * RADIANS_PER_DEG);
  return Math.atanh(sinLat) - flattening(sinLat);
}

function range(values: number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Opposite the widest gap between the points, so that a view may lie across 180°. */
function middleLonDeg(points: Position[]): number {
  const lonsDeg = points.map(([lonDeg]) => wrap360(lonDeg)).sort((a, b) => a - b);
  const gapsDeg = lonsDeg.map((lonDeg, i) => (lonsDeg[i + 1] ?? lonsDeg[0] + 360) - lonDeg);
  const widest = gapsDeg.indexOf(range(gapsDeg)[1]);
  return wrap180(lonsDeg[widest] + gapsDeg[widest] / 2 + 180);
}

export class View {
  readonly metersPerPx: number;
  /** A little more than what is in view. Its longitudes may pass 180°. */
  readonly box: Box;
  private readonly middleLonDeg: number;
  private readonly cone: number;
  private readonly tangentIsometric: number;
  private readonly tangentRadiusM: number;
  private readonly centerM: [eastM: number, northM: number];

  constructor(
    points: Position[],
    readonly widthPx: number,
    readonly heightPx: number,
  ) {
    this.middleLonDeg = middleLonDeg(points);
    const [southDeg, northDeg] = range(points.map(([, latDeg]) => latDeg));
    const middleDeg = limited((southDeg + northDeg) / 2);
    // At the equator the cone would be a cylinder.
    const tangentDeg = Math.abs(middleDeg) < 0.1 ? 0.1 : middleDeg;
    this.cone = Math.sin(tangentDeg * RADIANS_PER_DEG);
    this.tangentIsometric = isometric(tangentDeg);
    this.tangentRadiusM = metersPerLonDeg(tangentDeg) / RADIANS_PER_DEG / this.cone;

    const flatM = points.map(([lonDeg, latDeg]) => this.flatM(this.nearLonDeg(lonDeg), latDeg));
    const [[westM, eastM], [southM, northM]] = [0, 1].map((axis) => range(flatM.map((point) => point[axis])));
    this.centerM = [(westM + eastM) / 2, (southM + northM) / 2];
    const leastM = eastM - westM + northM - southM < 0.01 ? LONE_POINT_SPAN_M : MIN_SPAN_M;
    this.metersPerPx = Math.max(
      (eastM - westM) / FILL / widthPx,
      (northM - southM) / FILL / heightPx,
      leastM / widthPx,
    );
    this.box = this.boxInView();
  }

  private nearLonDeg(lonDeg: number): number {
    return this.middleLonDeg + wrap180(lonDeg - this.middleLonDeg);
  }

  private radiusM(latDeg: number): number {
    return this.tangentRadiusM * Math.exp(this.cone * (this.tangentIsometric - isometric(latDeg)));
  }

  private flatM(lonDeg: number, latDeg: number): [eastM: number, northM: number] {
    const [radiusM, angle] = [this.radiusM(latDeg), this.cone * (lonDeg - this.middleLonDeg) * RADIANS_PER_DEG];
    return [radiusM * Math.sin(angle), this.tangentRadiusM - radiusM * Math.cos(angle)];
  }

  private boxInView(): Box {
    const shares = Array.from({ length: 23 }, (_, i) => (i - 1) / 20);
    const places = shares.flatMap((x) => shares.map((y) => this.positionAt([x * this.widthPx, y * this.heightPx])));
    const [[westDeg, eastDeg], [southDeg, northDeg]] = [0, 1].map((axis) => range(places.map((each) => each[axis])));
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
    const sign = Math.sign(this.cone);
    const eastM = this.centerM[0] + (x - this.widthPx / 2) * this.metersPerPx;
    const belowApexM = this.tangentRadiusM - this.centerM[1] + (y - this.heightPx / 2) * this.metersPerPx;
    const ratio = Math.hypot(eastM, belowApexM) / Math.abs(this.tangentRadiusM);
    const target = this.tangentIsometric - Math.log(ratio) / this.cone;
    let sinLat = 0;
    for (let i = 0; i < 6; i++) sinLat = Math.tanh(target + flattening(sinLat));
    const turnDeg = Math.atan2(sign * eastM, sign * belowApexM) / RADIANS_PER_DEG;
    return [this.middleLonDeg + turnDeg / this.cone, limited(Math.asin(sinLat) / RADIANS_PER_DEG)];
  }

  contains([x, y]: Pixel): boolean {
    return x >= 0 && x <= this.widthPx && y >= 0 && y <= this.heightPx;
  }

  /** The map's scale at a pixel, over its scale at the tangent parallel. */
  stretchAt(pixel: Pixel): number {
    const [, latDeg] = this.positionAt(pixel);
    return (this.radiusM(latDeg) * this.cone * RADIANS_PER_DEG) / metersPerLonDeg(latDeg);
  }

  /** How far true north is turned clockwise from straight up. */
  northDegAt(pixel: Pixel): number {
    return -this.cone * (this.positionAt(pixel)[0] - this.middleLonDeg);
  }
}
