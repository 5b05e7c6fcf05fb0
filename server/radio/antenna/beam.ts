// Where an antenna may point, and how far off that a ray can be.
import { dot, RADIANS_PER_DEG, wrap180, type Vector } from "../../geo/geodesy.js";
import { angleFromCosineDeg, directionOf, unitVector, type Direction } from "../../geo/look-angles.js";

/** Rays within `spreadDeg` of an azimuth, and between two elevations. */
export interface RayBundle {
  azimuthDeg: number;
  spreadDeg: number;
  lowDeg: number;
  highDeg: number;
}

export interface Beam {
  /** Set where the beam has one direction. */
  readonly direction?: Direction;
  readonly lowestElevationDeg: number;
  /** No direction of the beam is nearer than this to any of the rays. It is exact for a single ray. */
  nearestDeg(rays: RayBundle): number;
  /** No direction of the beam is farther than this from any of the rays. It is exact for a single ray. */
  farthestDeg(rays: RayBundle): number;
}

export const middleElevationDeg = (rays: RayBundle): number => (rays.lowDeg + rays.highDeg) / 2;

/** No ray is farther than this from the middle one, since a degree of azimuth spans at most a degree of sky. */
export const radiusDeg = ({ spreadDeg, lowDeg, highDeg }: RayBundle): number =>
  Math.sqrt(spreadDeg * spreadDeg + ((highDeg - lowDeg) * (highDeg - lowDeg)) / 4);

/**
 * At one elevation, the off-axis angle grows with the gap in azimuth. Another elevation adds at most its difference.
 */
export class FixedBeam implements Beam {
  readonly lowestElevationDeg: number;
  private readonly sine: number;
  private readonly cosine: number;

  constructor(readonly direction: Direction) {
    this.lowestElevationDeg = direction.elevationDeg;
    this.sine = Math.sin(direction.elevationDeg * RADIANS_PER_DEG);
    this.cosine = Math.cos(direction.elevationDeg * RADIANS_PER_DEG);
  }

  private angleDeg(azimuthGapDeg: number, elevationDeg: number): number {
    const across = this.cosine * Math.cos(azimuthGapDeg * RADIANS_PER_DEG);
    if (elevationDeg === 0) return angleFromCosineDeg(across);
    const elevation = elevationDeg * RADIANS_PER_DEG;
    return angleFromCosineDeg(across * Math.cos(elevation) + this.sine * Math.sin(elevation));
  }

  nearestDeg(rays: RayBundle): number {
    const gapDeg = Math.max(0, Math.abs(wrap180(rays.azimuthDeg - this.direction.azimuthDeg)) - rays.spreadDeg);
    return Math.max(0, this.angleDeg(gapDeg, middleElevationDeg(rays)) - (rays.highDeg - rays.lowDeg) / 2);
  }

  farthestDeg(rays: RayBundle): number {
    const gapDeg = Math.min(180, Math.abs(wrap180(rays.azimuthDeg - this.direction.azimuthDeg)) + rays.spreadDeg);
    return Math.min(180, this.angleDeg(gapDeg, middleElevationDeg(rays)) + (rays.highDeg - rays.lowDeg) / 2);
  }
}

const ARC_STEP_DEG = 2;

/** A beam that may point anywhere along a stretch of the geostationary arc. */
export class ArcBeam implements Beam {
  readonly lowestElevationDeg: number;
  private readonly samples: Vector[];
  private readonly stepDeg: number;

  constructor(
    private readonly view: (satelliteLonDeg: number) => Vector,
    readonly westDeg: number,
    readonly widthDeg: number,
  ) {
    const steps = Math.max(2, Math.ceil(widthDeg / ARC_STEP_DEG));
    this.stepDeg = widthDeg / steps;
    this.samples = Array.from({ length: steps + 1 }, (_, i) => view(westDeg + i * this.stepDeg));
    this.lowestElevationDeg = 90 - this.extremeAngleDeg([0, 0, 1], -1);
  }

  directionAt(satelliteLonDeg: number): Direction {
    return directionOf(this.view(satelliteLonDeg));
  }

  /** The angle to the arc's nearest (sign 1) or farthest (sign -1) point. */
  private extremeAngleDeg(ray: Vector, sign: 1 | -1): number {
    const { samples } = this;
    let best = 0;
    let bestCosine = -Infinity;
    for (let i = 0; i < samples.length; i++) {
      const cosine = sign * dot(ray, samples[i]);
      if (cosine > bestCosine) {
        best = i;
        bestCosine = cosine;
      }
    }
    // The cosine is nearly a sinusoid along the arc, so a parabola through three samples finds its top. This is not a
    // strict bound: the angle can be 0.005° too large for a ray on the arc, and much less for one that is clear of it.
    const middle = Math.min(Math.max(best, 1), samples.length - 2);
    const before = sign * dot(ray, samples[middle - 1]);
    const after = sign * dot(ray, samples[middle + 1]);
    const bend = before + after - 2 * sign * dot(ray, samples[middle]);
    const top = middle + (before - after) / (2 * bend);
    if (bend < 0 && top > 0 && top < samples.length - 1) {
      bestCosine = Math.max(bestCosine, sign * dot(ray, this.view(this.westDeg + top * this.stepDeg)));
    }
    return angleFromCosineDeg(sign * bestCosine);
  }

  nearestDeg(rays: RayBundle): number {
    const ray = unitVector(rays.azimuthDeg, middleElevationDeg(rays));
    return Math.max(0, this.extremeAngleDeg(ray, 1) - radiusDeg(rays));
  }

  farthestDeg(rays: RayBundle): number {
    const ray = unitVector(rays.azimuthDeg, middleElevationDeg(rays));
    return Math.min(180, this.extremeAngleDeg(ray, -1) + radiusDeg(rays));
  }
}
