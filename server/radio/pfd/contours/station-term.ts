// One station's term in the PFD sum, G/d²: its value at a place, and its bounds over a patch of ground. Fields that are
// overwritten start at 0.5, not 0, so that V8 stores them as doubles from the first.
import {
  course,
  earthCenteredM,
  ECCENTRICITY_SQUARED,
  localAxes,
  MEAN_RADIUS_M,
  primeVerticalRadiusM,
  RADIANS_PER_DEG,
} from "../../../geo/geodesy.js";
import type { Place } from "../../../geo/geodesy.js";
import { extentOf, type Sample } from "../../../geo/tracing/surface.js";
import type { Transmitter } from "../../site.js";
import { NEAREST_M } from "../field.js";
import { GainCurve, type GainRange } from "./gain-curve.js";

/** Within this distance, the straight chord through the Earth gives a distance and azimuth good enough for contours. */
export const CHORD_RANGE_M = 2_500_000;
/** Beyond this a term is faded out. Near the antipode every azimuth meets, so no bound on the gain would be tight. */
export const FULL_RANGE_M = 9_000_000;
const FADE_M = 200_000;
const SECOND_ECCENTRICITY_SQUARED = 0.0067395;
const TURN = 2 * Math.PI;

/** A sight is how a station sees a place: the azimuth, the distance, and the unit vector there that points away. */
export const [AZIMUTH_RAD, DISTANCE_M, AWAY_EAST, AWAY_NORTH, SIGHT_SIZE] = [0, 1, 2, 3, 4];

export interface PfdSample extends Sample {
  cosLat: number;
  sights: number[];
}

/** A place's Earth-centered position, and the sines and cosines that give its east and north. */
export class LocalFrame implements Place {
  lonDeg = 0.5;
  latDeg = 0.5;
  xM = 0.5;
  yM = 0.5;
  zM = 0.5;
  sinLat = 0.5;
  cosLat = 0.5;
  sinLon = 0.5;
  cosLon = 0.5;

  moveTo({ lonDeg, latDeg }: Place): void {
    this.lonDeg = lonDeg;
    this.latDeg = latDeg;
    this.sinLat = Math.sin(latDeg * RADIANS_PER_DEG);
    this.cosLat = Math.cos(latDeg * RADIANS_PER_DEG);
    this.sinLon = Math.sin(lonDeg * RADIANS_PER_DEG);
    this.cosLon = Math.cos(lonDeg * RADIANS_PER_DEG);
    const radiusM = primeVerticalRadiusM(this.sinLat);
    this.xM = radiusM * this.cosLat * this.cosLon;
    this.yM = radiusM * this.cosLat * this.sinLon;
    this.zM = radiusM * (1 - ECCENTRICITY_SQUARED) * this.sinLat;
  }
}

/** The ground that a bound covers: a line, or a convex facet. Its sides are straight in longitude and latitude. */
export interface Patch {
  corners: PfdSample[];
  diameterM: number;
  /** How far a side can bow from the geodesic between its ends. */
  bowM: number;
}

/**
 * A side that spans Δλ and Δφ, run from t = 0 to 1, accelerates off a geodesic by R sin φ cos φ Δλ² to the north and 2R
 * sin φ Δλ Δφ to the east: by at most Δλ (R cos φ Δλ + 2R Δφ) in all. With both ends fixed, a curve strays by at most
 * an eighth of its greatest acceleration. The 1.01 covers the error of `extentOf`.
 */
export function patchOf(corners: PfdSample[]): Patch {
  const { widthDeg, heightDeg, widthM, diagonalM } = extentOf(corners);
  const bowM = (widthDeg * RADIANS_PER_DEG * (widthM + 2 * heightDeg * RADIANS_PER_DEG * MEAN_RADIUS_M)) / 8;
  return { corners, diameterM: 1.01 * diagonalM, bowM };
}

const termPerM2 = (gainLog: number, distanceM: number): number =>
  Math.exp(distanceM > FULL_RANGE_M ? gainLog - (distanceM - FULL_RANGE_M) / FADE_M : gainLog) /
  (distanceM * distanceM);

/** The exponent n for which the term falls as 1/dⁿ here. The fade steepens it. */
const falloff = (distanceM: number): number => (distanceM > FULL_RANGE_M ? 2 + distanceM / FADE_M : 2);

export class StationTerm {
  // The bounds from the last calls to `bound` and `boundSlope`, kept here so that the hot loop allocates nothing.
  lowPerM2 = 0.5;
  highPerM2 = 0.5;
  lowSlopePerM3 = 0.5;
  highSlopePerM3 = 0.5;
  /** Half the range of azimuths, or π if the patch may surround the station. */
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

  /** `reachesFar` says that the station still matters past `CHORD_RANGE_M`, and so needs true geodesics there. */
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

  /** Writes the sight of a place into `sights` from index `at`, and returns the term's value there. */
  sight(frame: LocalFrame, sights: number[], at: number): number {
    const { originM, east, north } = this;
    const xM = frame.xM - originM[0];
    const yM = frame.yM - originM[1];
    const zM = frame.zM - originM[2];
    const halfChord = Math.sqrt(xM * xM + yM * yM + zM * zM) / (2 * MEAN_RADIUS_M);
    const angle = 2 * (halfChord < 0.1 ? halfChord * (1 + halfChord ** 2 / 6) : Math.asin(Math.min(1, halfChord)));
    const eastM = xM * east[0] + yM * east[1];
    const northM = xM * north[0] + yM * north[1] + zM * north[2];
    // A chord lies in a normal section, whose azimuth α is over the geodesic's by e′² cos²φ θ² sin α cos α / 6.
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

  /**
   * Bounds the term over a patch, from the sights at its corners.
   *
   * If the corners' azimuths span 2h, under a half turn, the station is outside the patch. A geodesic between two
   * corners then stays within those azimuths, and no nearer than cos h ≥ 1 − h²/2 times the nearest corner's distance.
   * A real side bows from it by `bowM`, which subtends at most 1.6 bowM/d (the 1.6 is π/2, for the sphere). Within a
   * quarter of the globe the farthest point is a corner. Any other patch takes the gain of all azimuths, and only its
   * diameter limits the distance.
   */
  bound({ corners, diameterM, bowM }: Patch, at: number): void {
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
   * corner. The heading turns by up to `turnRad` from its middle over the patch.
   *
   * Split the heading into `away` from the station and `around` it. A meter's step adds `away` to d, and turns the
   * azimuth by around/d, times θ/sin θ on a sphere (under 1 + θ²/5 up to 1 radian). So a term T = G/dⁿ changes by (T/d)
   * (g′ around θ/sin θ − n away), where g′ is the slope of ln G in azimuth. Each factor has a known range, and the
   * extremes of a product are among the products of the extremes.
   */
  boundSlope({ corners, diameterM, bowM }: Patch, at: number, headings: number[], turnRad: number): void {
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
    // A unit vector that swings ±x leaves the corners' range by up to 1 − cos x ≤ x²/2. The sides' bow adds to that.
    const pad = (this.spreadRad + turnRad) ** 2 / 2 + bowM / (diameterM + 1e-9);
    lowAround = Math.max(-1, lowAround - pad);
    highAround = Math.min(1, highAround + pad);
    const angle = this.farthestM / MEAN_RADIUS_M;
    const onSphere = angle < 1 ? 1 + (angle * angle) / 5 : angle / Math.max(1e-3, Math.sin(angle));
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
      Math.min(leastTurn, leastTurn * onSphere) - highAway * falloff(highAway > 0 ? this.farthestM : this.nearestM),
      Math.max(mostTurn, mostTurn * onSphere) - lowAway * falloff(lowAway < 0 ? this.farthestM : this.nearestM),
    );
  }

  /** After `bound`. Straight away from the station the term falls, whatever the pattern. */
  boundSlopeAway(): void {
    this.scaleSlope(-falloff(this.farthestM), -falloff(this.nearestM));
  }

  /** Multiplies a range by that of T/d. */
  private scaleSlope(low: number, high: number): void {
    const leastPerM3 = this.lowPerM2 / this.farthestM;
    const mostPerM3 = this.highPerM2 / this.nearestM;
    this.lowSlopePerM3 = low * (low < 0 ? mostPerM3 : leastPerM3);
    this.highSlopePerM3 = high * (high > 0 ? mostPerM3 : leastPerM3);
  }
}
