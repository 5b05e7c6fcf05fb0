// One station's term of the PFD, gain over distance squared: its value at a place, and its bounds over a shape.
import { course, earthCenteredM, localAxes, MEAN_RADIUS_M, RADIANS_PER_DEG, type Place } from "../../../geo/geodesy.js";
import { NEAREST_M } from "../field.js";
import type { Transmitter } from "../../site.js";
import { GainCurve, type GainRange } from "./gain-curve.js";
import { extentOf, type Sample } from "../../../geo/tracing/surface.js";

/** Within this distance, the corrected chord follows the geodesic closely enough for the contours' tolerance. */
export const CHORD_RANGE_M = 2_500_000;
/** Beyond this a term fades out, because near the antipode geodesics cross and no bound would close. */
export const FULL_RANGE_M = 9_000_000;
const FADE_M = 200_000;
const SECOND_ECCENTRICITY_SQUARED = 0.0067395;
const TURN = 2 * Math.PI;

/** For each source, `sights` holds the azimuth from it, the distance, and the unit vector away from it. */
export const [AZIMUTH_RAD, DISTANCE_M, AWAY_EAST, AWAY_NORTH, SIGHT_SIZE] = [0, 1, 2, 3, 4];

export interface PfdSample extends Sample {
  cosLat: number;
  sights: number[];
}

/** A place's Earth-centered position, and what gives its east and north. */
export interface Frame extends Place {
  xM: number;
  yM: number;
  zM: number;
  sinLat: number;
  cosLat: number;
  sinLon: number;
  cosLon: number;
}

/** A line or a convex cell. */
export interface Shape {
  corners: PfdSample[];
  diameterM: number;
  /** How far a side can bow from the geodesic between its ends. */
  bowM: number;
}

export function shapeOf(corners: PfdSample[]): Shape {
  const { widthDeg, heightDeg, widthM, diagonalM } = extentOf(corners);
  const bowM = (widthDeg * RADIANS_PER_DEG * (widthM + 2 * heightDeg * RADIANS_PER_DEG * MEAN_RADIUS_M)) / 8;
  return { corners, diameterM: 1.01 * diagonalM, bowM };
}

const termPerM2 = (gainLog: number, distanceM: number): number =>
  Math.exp(distanceM > FULL_RANGE_M ? gainLog - (distanceM - FULL_RANGE_M) / FADE_M : gainLog) /
  (distanceM * distanceM);

/** The power of the distance by which a term falls. */
const falloff = (distanceM: number): number => (distanceM > FULL_RANGE_M ? 2 + distanceM / FADE_M : 2);

export class Source {
  // The bounds from the last calls to `bound` and `boundSlope`, kept here so that the hot loop allocates nothing.
  lowPerM2 = 0.5;
  highPerM2 = 0.5;
  lowSlopePerM3 = 0.5;
  highSlopePerM3 = 0.5;
  /** Half the range of azimuths, or π if the shape may surround the station. */
  spreadRad = 0.5;
  private nearestM = 0.5;
  private farthestM = 0.5;
  private readonly gain: GainRange = { lowLog: 0.5, highLog: 0.5, lowSlope: 0.5, highSlope: 0.5 };

  readonly curve: GainCurve;
  private readonly originM: Float64Array;
  private readonly east: Float64Array;
  private readonly north: Float64Array;
  private readonly twist: number;
  private readonly site: Place;

  /** Beyond the chord's range, only a source that `reachesFar` is worth a geodesic. */
  constructor(
    { site, gain }: Transmitter,
    private readonly reachesFar: boolean,
  ) {
    this.site = site;
    const { east, north } = localAxes(site);
    this.curve = GainCurve.of(gain);
    this.originM = new Float64Array(earthCenteredM(site));
    this.east = new Float64Array(east);
    this.north = new Float64Array(north);
    this.twist = (SECOND_ECCENTRICITY_SQUARED * north[2] ** 2) / 6;
  }

  /** Writes the sight at an index, and gives the term's value. */
  sight(frame: Frame, sights: number[], at: number): number {
    const { originM, east, north } = this;
    const xM = frame.xM - originM[0];
    const yM = frame.yM - originM[1];
    const zM = frame.zM - originM[2];
    const halfChord = Math.sqrt(xM * xM + yM * yM + zM * zM) / (2 * MEAN_RADIUS_M);
    const angle = 2 * (halfChord < 0.1 ? halfChord * (1 + halfChord ** 2 / 6) : Math.asin(Math.min(1, halfChord)));
    const eastM = xM * east[0] + yM * east[1];
    const northM = xM * north[0] + yM * north[1] + zM * north[2];
    // The chord's azimuth is that of a normal section. This is the first-order step from it to the geodesic's.
    const skewRad = (this.twist * angle * angle * eastM * northM) / (eastM * eastM + northM * northM + 1e-12);
    const signedRad = Math.atan2(eastM, northM) - skewRad;
    let azimuthRad = signedRad < 0 ? signedRad + TURN : signedRad;
    let distanceM = Math.max(NEAREST_M, angle * MEAN_RADIUS_M);
    if (this.reachesFar && distanceM > CHORD_RANGE_M) {
      const geodesic = course(this.site, frame);
      azimuthRad = geodesic.azimuthDeg * RADIANS_PER_DEG;
      distanceM = geodesic.distanceM;
    }
    const awayEastM = yM * frame.cosLon - xM * frame.sinLon;
    const awayNorthM = zM * frame.cosLat - (xM * frame.cosLon + yM * frame.sinLon) * frame.sinLat;
    const perM = 1 / Math.sqrt(awayEastM * awayEastM + awayNorthM * awayNorthM + 1e-12);
    sights[at + AZIMUTH_RAD] = azimuthRad;
    sights[at + DISTANCE_M] = distanceM;
    sights[at + AWAY_EAST] = awayEastM * perM;
    sights[at + AWAY_NORTH] = awayNorthM * perM;
    return termPerM2(this.curve.logAt(azimuthRad), distanceM);
  }

  /** Bounds the term over a shape, from the sights at its corners. */
  bound({ corners, diameterM, bowM }: Shape, at: number): void {
    const firstRad = corners[0].sights[at + AZIMUTH_RAD];
    let leftRad = 0;
    let rightRad = 0;
    let leastM = corners[0].sights[at + DISTANCE_M];
    let mostM = leastM;
    for (let i = 1; i < corners.length; i++) {
      const { sights } = corners[i];
      let turnRad = sights[at + AZIMUTH_RAD] - firstRad;
      if (turnRad > Math.PI) turnRad -= TURN;
      else if (turnRad < -Math.PI) turnRad += TURN;
      leftRad = Math.min(leftRad, turnRad);
      rightRad = Math.max(rightRad, turnRad);
      leastM = Math.min(leastM, sights[at + DISTANCE_M]);
      mostM = Math.max(mostM, sights[at + DISTANCE_M]);
    }
    const halfRad = (rightRad - leftRad) / 2;
    const shrink = 1 - (halfRad * halfRad) / 2;
    const nearestM = leastM * shrink - bowM;
    // Azimuths crowd together at the antipode as they do at the station.
    const clearM = Math.min(nearestM, (3.1 * MEAN_RADIUS_M - mostM) * shrink - bowM);
    const { gain } = this;
    if (shrink > 0 && clearM > 2 * bowM && diameterM < MEAN_RADIUS_M / 2) {
      const padRad = (1.6 * bowM) / clearM;
      this.spreadRad = halfRad + padRad;
      this.nearestM = Math.max(NEAREST_M, nearestM);
      this.farthestM = (mostM > 1.5 * MEAN_RADIUS_M ? mostM + diameterM : mostM) + bowM;
      this.curve.range(firstRad + leftRad - padRad, 2 * this.spreadRad, gain);
    } else {
      this.spreadRad = Math.PI;
      this.nearestM = Math.max(NEAREST_M, mostM - diameterM);
      this.farthestM = Math.min(leastM + diameterM, Math.PI * MEAN_RADIUS_M);
      Object.assign(gain, this.curve.overall);
    }
    this.lowPerM2 = termPerM2(gain.lowLog, this.farthestM);
    this.highPerM2 = termPerM2(gain.highLog, this.nearestM);
  }

  /**
   * After `bound`, bounds the term's rate of change along a heading, given as a unit vector (east, north) at each
   * corner. The heading turns by up to `turnRad` from its middle over the shape.
   */
  boundSlope({ corners, diameterM, bowM }: Shape, at: number, headings: number[], turnRad: number): void {
    let lowAway = 1;
    let highAway = -1;
    let lowAround = 1;
    let highAround = -1;
    for (let i = 0; i < corners.length; i++) {
      const { sights } = corners[i];
      const away = headings[2 * i] * sights[at + AWAY_EAST] + headings[2 * i + 1] * sights[at + AWAY_NORTH];
      const around = headings[2 * i] * sights[at + AWAY_NORTH] - headings[2 * i + 1] * sights[at + AWAY_EAST];
      lowAway = Math.min(lowAway, away);
      highAway = Math.max(highAway, away);
      lowAround = Math.min(lowAround, around);
      highAround = Math.max(highAround, around);
    }
    // Between the corners a unit vector follows an arc, not the chord.
    const pad = (this.spreadRad + turnRad) ** 2 / 2 + bowM / (diameterM + 1e-9);
    lowAround = Math.max(-1, lowAround - pad);
    highAround = Math.min(1, highAround + pad);
    // On a sphere a step sideways turns the azimuth more than on a plane.
    const angle = this.farthestM / MEAN_RADIUS_M;
    const stretch = angle < 1 ? 1 + (angle * angle) / 5 : angle / Math.max(1e-3, Math.sin(angle));
    const { lowSlope, highSlope } = this.gain;
    const a = lowSlope * lowAround;
    const b = lowSlope * highAround;
    const c = highSlope * lowAround;
    const d = highSlope * highAround;
    const leastTurn = Math.min(a, b, c, d);
    const mostTurn = Math.max(a, b, c, d);
    highAway = Math.min(1, highAway + pad);
    lowAway = Math.max(-1, lowAway - pad);
    this.scaleSlope(
      Math.min(leastTurn, leastTurn * stretch) - highAway * falloff(highAway > 0 ? this.farthestM : this.nearestM),
      Math.max(mostTurn, mostTurn * stretch) - lowAway * falloff(lowAway < 0 ? this.farthestM : this.nearestM),
    );
  }

  /** After `bound`. Straight away from the station the term falls, whatever the pattern. */
  boundSlopeAway(): void {
    this.scaleSlope(-falloff(this.farthestM), -falloff(this.nearestM));
  }

  private scaleSlope(low: number, high: number): void {
    const leastPerM3 = this.lowPerM2 / this.farthestM;
    const mostPerM3 = this.highPerM2 / this.nearestM;
    this.lowSlopePerM3 = low * (low < 0 ? mostPerM3 : leastPerM3);
    this.highSlopePerM3 = high * (high > 0 ? mostPerM3 : leastPerM3);
  }
}
