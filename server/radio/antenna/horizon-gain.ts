import type { Beam, RayBundle } from "./beam.js";
import type { Horizon } from "./horizon.js";
import { lowestDbi, TablePattern, type Pattern } from "./pattern.js";
import { SkyBeam } from "./sky-beam.js";

interface RayGain {
  horizonDeg: number;
  /** Where the beam can move, the angle at which the gain is highest. */
  offAxisDeg: number;
  gainDbi: number;
}

interface GainOptions {
  /** How far the beam may be from where it is said to be, for a bound over a stretch of track. */
  slackDeg?: number;
  /** The ray goes no higher than this, whatever the horizon. */
  highestRayDeg?: number;
  /** The gain on the level (0°) ray. It counts wherever it is higher, since in free space a ridge hides nothing. */
  level?: HorizonGain;
}

/** An antenna's gain toward the horizon, by azimuth: the highest over every way that it may point. */
export class HorizonGain {
  // Reused, so that the hot loop allocates nothing. Starting at 0.5 has V8 store the fields as doubles.
  private readonly rays: RayBundle = { azimuthDeg: 0.5, spreadDeg: 0.5, lowDeg: 0.5, highDeg: 0.5 };
  readonly level: HorizonGain | undefined;
  private readonly slackDeg: number;
  private readonly highestRayDeg: number;
  /** A beam that may point anywhere over a level horizon has one gain all around. Otherwise this is NaN. */
  private readonly allAroundDbi: number = NaN;
  /** The beam can point over every azimuth, so the angle to its farthest direction is costly and seldom matters. */
  private readonly sweepsSky: boolean;

  constructor(
    readonly pattern: Pattern,
    readonly beam: Beam,
    readonly horizon: Horizon,
    { slackDeg = 0, highestRayDeg = 90, level }: GainOptions = {},
  ) {
    this.slackDeg = slackDeg;
    this.highestRayDeg = highestRayDeg;
    this.level = level;
    this.sweepsSky = beam instanceof SkyBeam;
    if (this.sweepsSky && horizon.isLevel) this.allAroundDbi = this.ownBoundDbi(0, 0);
  }

  /** Azimuths where a peak often lies exactly: under the beam, and at the horizon's corners. */
  get likelyPeaksDeg(): number[] {
    const { direction } = this.beam;
    return [...(direction ? [direction.azimuthDeg] : []), ...this.horizon.table.azimuthDeg];
  }

  private raysNear(azimuthDeg: number, spreadDeg: number): RayBundle {
    const { rays, horizon } = this;
    rays.azimuthDeg = azimuthDeg;
    rays.spreadDeg = spreadDeg;
    rays.lowDeg = spreadDeg > 0 ? horizon.lowestNearDeg(azimuthDeg, spreadDeg) : horizon.elevationDeg(azimuthDeg);
    rays.highDeg = spreadDeg > 0 ? horizon.highestNearDeg(azimuthDeg, spreadDeg) : rays.lowDeg;
    rays.lowDeg = Math.min(rays.lowDeg, this.highestRayDeg);
    rays.highDeg = Math.min(rays.highDeg, this.highestRayDeg);
    return rays;
  }

  /** The least and greatest off-axis angle of the ray in one azimuth. They differ only where the beam can move. */
  offAxisRangeDeg(azimuthDeg: number): [number, number] {
    const rays = this.raysNear(azimuthDeg, 0);
    return [this.beam.nearestDeg(rays), this.beam.farthestDeg(rays)];
  }

  gainDbi(azimuthDeg: number): number {
    return this.boundDbi(azimuthDeg, 0);
  }

  /** No azimuth within `spreadDeg` has a higher gain. With no spread, it is the gain itself. */
  boundDbi(azimuthDeg: number, spreadDeg: number): number {
    const gainDbi = Number.isNaN(this.allAroundDbi) ? this.ownBoundDbi(azimuthDeg, spreadDeg) : this.allAroundDbi;
    return this.level ? Math.max(gainDbi, this.level.boundDbi(azimuthDeg, spreadDeg)) : gainDbi;
  }

  private ownBoundDbi(azimuthDeg: number, spreadDeg: number): number {
    const rays = this.raysNear(azimuthDeg, spreadDeg);
    const { beam, slackDeg } = this;
    const nearestDeg = Math.max(0, beam.nearestDeg(rays) - slackDeg);
    if (this.sweepsSky) {
      const beyondDbi = this.pattern.highestDbi(nearestDeg, 180);
      if (beyondDbi === this.pattern.highestDbi(nearestDeg, nearestDeg)) return beyondDbi;
    }
    const isOneAngle = spreadDeg === 0 && slackDeg === 0 && beam.direction !== undefined;
    const farthestDeg = isOneAngle ? nearestDeg : Math.min(180, beam.farthestDeg(rays) + slackDeg);
    return this.pattern.highestDbi(nearestDeg, farthestDeg);
  }

  /** Whether the gain is sure to be the same in every azimuth within `spreadDeg`, as it often is behind a dish. */
  isFlat(azimuthDeg: number, spreadDeg: number): boolean {
    const { beam, pattern } = this;
    if (this.level && !this.level.isFlat(azimuthDeg, spreadDeg)) return false;
    if (!Number.isNaN(this.allAroundDbi)) return true;
    if (pattern instanceof TablePattern || this.slackDeg > 0) return false;
    const rays = this.raysNear(azimuthDeg, spreadDeg);
    const nearestDeg = beam.nearestDeg(rays);
    const farthestDeg = beam.farthestDeg(rays);
    return pattern.highestDbi(nearestDeg, farthestDeg) === lowestDbi(pattern, nearestDeg, farthestDeg);
  }

  /** The gain in one azimuth, with the horizon's elevation and the off-axis angle that give it. */
  explain(azimuthDeg: number): RayGain {
    const gainDbi = this.gainDbi(azimuthDeg);
    if (this.level && this.pattern.highestDbi(...this.offAxisRangeDeg(azimuthDeg)) < gainDbi)
      return this.level.explain(azimuthDeg);
    const horizonDeg = this.raysNear(azimuthDeg, 0).lowDeg;
    const nearestDeg = this.beam.nearestDeg(this.rays);
    if (this.beam.direction && this.slackDeg === 0) return { horizonDeg, offAxisDeg: nearestDeg, gainDbi };
    const farthestDeg = this.beam.farthestDeg(this.rays);
    const reaches = (angleDeg: number, pastDeg: number): boolean =>
      this.pattern.highestDbi(angleDeg, angleDeg + pastDeg) >= gainDbi - 1e-6;
    if (reaches(nearestDeg, 0)) return { horizonDeg, offAxisDeg: nearestDeg, gainDbi };
    // The gain is highest at a corner, or at the far end. At a step, the higher side may start just past the corner.
    const isHighest = (angleDeg: number): boolean =>
      angleDeg >= nearestDeg && angleDeg <= farthestDeg && reaches(angleDeg, 1e-9);
    return { horizonDeg, offAxisDeg: this.pattern.cornersDeg.find(isHighest) ?? farthestDeg, gainDbi };
  }
}
