// A beam that may point anywhere above a floor: its minimum elevation, or a clearance over the horizon.
import { dot, RADIANS_PER_DEG } from "../../geo/geodesy.js";
import { angleFromCosineDeg, unitVector } from "../../geo/look-angles.js";
import { middleElevationDeg, radiusDeg, type Beam, type RayBundle } from "./beam.js";
import type { Horizon } from "./horizon.js";

const HORIZON_CLEARANCE_DEG = 3;

export class SkyBeam implements Beam {
  readonly clearanceDeg: number;
  private readonly hasLevelFloor: boolean;

  constructor(
    readonly lowestElevationDeg: number,
    private readonly horizon: Horizon,
  ) {
    this.clearanceDeg = Math.min(HORIZON_CLEARANCE_DEG, lowestElevationDeg);
    this.hasLevelFloor = horizon.isLevel || horizon.highestDeg + this.clearanceDeg <= lowestElevationDeg;
  }

  private floorOverDeg(horizonDeg: number): number {
    return Math.min(90, Math.max(this.lowestElevationDeg, horizonDeg + this.clearanceDeg));
  }

  floorDeg(azimuthDeg: number): number {
    return this.floorOverDeg(this.horizon.elevationDeg(azimuthDeg));
  }

  /** The azimuths between which the floor is a straight line. */
  private floorCornersDeg(azimuthDeg: number, spreadDeg: number): number[] {
    const { horizon } = this;
    const meetsDeg = this.lowestElevationDeg - this.clearanceDeg;
    const cornersDeg = [azimuthDeg - spreadDeg];
    for (const toDeg of [...horizon.cornersNearDeg(azimuthDeg, spreadDeg), azimuthDeg + spreadDeg]) {
      const fromDeg = cornersDeg[cornersDeg.length - 1];
      const startDeg = horizon.elevationDeg(fromDeg);
      const share = (meetsDeg - startDeg) / (horizon.elevationDeg(toDeg) - startDeg);
      if (share > 0 && share < 1) cornersDeg.push(fromDeg + share * (toDeg - fromDeg));
      if (toDeg > fromDeg) cornersDeg.push(toDeg);
    }
    return cornersDeg;
  }

  /** The angle from one ray up to the floor. Beside a steep slope, the nearest point is in another azimuth. */
  private angleToFloorDeg(azimuthDeg: number, elevationDeg: number): number {
    let nearestDeg = this.floorDeg(azimuthDeg) - elevationDeg;
    if (nearestDeg <= 0 || this.hasLevelFloor) return Math.max(0, nearestDeg);

    const ray = unitVector(azimuthDeg, elevationDeg);
    const shrink = Math.cos((elevationDeg + nearestDeg / 2) * RADIANS_PER_DEG);
    const cornersDeg = this.floorCornersDeg(azimuthDeg, searchSpreadDeg(nearestDeg, elevationDeg));
    for (let i = 1; i < cornersDeg.length; i++) {
      // Find the nearest point on a flat chart of azimuth and elevation, then measure the true angle to it. The chart
      // distorts, so the angle can be too large: by about 0.2° at 40° from a floor that is steep and high.
      const startDeg = this.floorDeg(cornersDeg[i - 1]);
      const riseDeg = this.floorDeg(cornersDeg[i]) - startDeg;
      const runDeg = cornersDeg[i] - cornersDeg[i - 1];
      const along = (azimuthDeg - cornersDeg[i - 1]) * runDeg * shrink ** 2 + (elevationDeg - startDeg) * riseDeg;
      const share = Math.min(1, Math.max(0, along / ((runDeg * shrink) ** 2 + riseDeg ** 2)));
      const point = unitVector(cornersDeg[i - 1] + share * runDeg, startDeg + share * riseDeg);
      nearestDeg = Math.min(nearestDeg, angleFromCosineDeg(dot(ray, point)));
    }
    return nearestDeg;
  }

  nearestDeg(rays: RayBundle): number {
    const middleDeg = this.angleToFloorDeg(rays.azimuthDeg, middleElevationDeg(rays));
    if (radiusDeg(rays) === 0) return middleDeg;
    // Two bounds hold. No ray is nearer than the middle one less the bundle's radius. Also, each ray's nearest point is
    // within `reachDeg` in azimuth, so it is no lower than the floor gets there. That is tighter on a level floor.
    const reachDeg =
      rays.spreadDeg + searchSpreadDeg(middleDeg + radiusDeg(rays), Math.max(rays.highDeg, -rays.lowDeg));
    const lowestFloorDeg = this.floorOverDeg(this.horizon.lowestNearDeg(rays.azimuthDeg, reachDeg));
    return Math.max(0, middleDeg - radiusDeg(rays), lowestFloorDeg - rays.highDeg);
  }

  /** The direction farthest from a ray is the one nearest to the opposite ray. */
  farthestDeg(rays: RayBundle): number {
    const { azimuthDeg, spreadDeg, lowDeg, highDeg } = rays;
    return 180 - this.nearestDeg({ azimuthDeg: azimuthDeg + 180, spreadDeg, lowDeg: -highDeg, highDeg: -lowDeg });
  }
}

/** How far in azimuth a circle in the sky reaches from its center. */
function searchSpreadDeg(circleDeg: number, elevationDeg: number): number {
  if (circleDeg + Math.abs(elevationDeg) >= 90) return 180;
  return Math.asin(Math.sin(circleDeg * RADIANS_PER_DEG) / Math.cos(elevationDeg * RADIANS_PER_DEG)) / RADIANS_PER_DEG;
}
