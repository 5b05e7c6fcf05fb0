// One station's PFD at 10 m above the ground, along the real ray from its antenna.
import { RADIANS_PER_DEG, wrap180 } from "../../geo/geodesy.js";
import { PolarGrid, RADIALS, RELIEF_STEPS, type Range, type Relief } from "../../geo/terrain/relief.js";
import { radiusDeg, type RayBundle } from "../antenna/beam.js";
import type { HorizonGain } from "../antenna/horizon-gain.js";
import type { Horizon } from "../antenna/horizon.js";
import { isMonotonic, lowestDbi, steepestDbPerDeg } from "../antenna/pattern.js";
import { shieldingTable } from "../antenna/shielding.js";
import { SkyBeam } from "../antenna/sky-beam.js";
import { spreadingLossDb, toDb } from "../decibels.js";
import { deltaBullington, EFFECTIVE_RADIUS_KM } from "../propagation/diffraction.js";
import type { Transmitter } from "../site.js";
import type { SpectrumWindow } from "../spectrum/index.js";
import { WINDOW_MHZ } from "../spectrum/windows.js";
import { NEAREST_M } from "./field.js";

export const RECEIVER_HEIGHT_M = 10;
/** In free space no horizon ends a contour, so it is cut off here. */
export const FARTHEST_M = 500_000;

interface GroundOptions {
  /** Without it, the ground is level with the station's. */
  relief?: Relief;
  hasDiffraction?: boolean;
  hasShielding?: boolean;
}

export interface PfdRange extends Range {
  /** Whether the PFD is sure to have no peak or pit inside the patch. */
  isSloped: () => boolean;
  /** Whether it is sure to fall along every line that leads away from a point within `offsetM` of the antenna. */
  fallsOutward: (offsetM: number) => boolean;
}

export const never = (): boolean => false;

/** Math.hypot is many times slower. */
const lengthOf = (aM: number, bM: number): number => Math.sqrt(aM * aM + bM * bM);
/** How far the Earth curves away under a ray. */
const dropM = (distanceM: number): number => (distanceM * distanceM) / (2000 * EFFECTIVE_RADIUS_KM);
/** `steepestDbPerDeg` does not hold in the main lobe, which is taken to be at least this wide. */
const MAIN_LOBE_DEG = 3.5;
/** The least growth of the spreading loss per unit of ln d. See `fallsWithDistance`. */
const LEAST_SPREADING_DB = 7.8;
const NO_LOSS: Range = { low: 0, high: 0 };

export class GroundPfd {
  readonly window: SpectrumWindow;
  /** Into the station's antennas, in the worst 1 MHz, with full power control. */
  readonly feedDbw: number;
  /** How far the receiver is above the antenna, on level ground. */
  private readonly levelRiseM: number;
  /** Whether the gain is the same in every azimuth. */
  private readonly isRound: boolean;
  private readonly gain: HorizonGain;
  private readonly rises: PolarGrid | undefined;
  private readonly losses: PolarGrid | undefined;
  private readonly shielding: Horizon | undefined;

  constructor(
    readonly transmitter: Transmitter,
    readonly options: GroundOptions = {},
  ) {
    const { site, band, peakGainDbi } = transmitter;
    this.window = site.spectrum.worstWindow(band, WINDOW_MHZ);
    this.feedDbw = toDb(this.window.eirpW * site.antennaCount) + site.powerControlDb - peakGainDbi;
    this.levelRiseM = RECEIVER_HEIGHT_M - site.antennaHeightM;
    // Without terrain, use the gain on the level ray. A typed ridge would raise the beam, and shrink the contour.
    const level = options.relief ? undefined : transmitter.gain.level;
    this.gain = level ?? transmitter.gain;
    this.isRound = site.beam instanceof SkyBeam && (level !== undefined || site.horizon.isLevel);
    const { shielding } = site.station;
    if (shielding && options.hasShielding) this.shielding = shieldingTable(shielding);
    if (options.relief) this.rises = this.risesOver(options.relief);
    if (options.relief && options.hasDiffraction) this.losses = this.lossesOver(options.relief);
  }

  /**
   * How far above the antenna the ray is aimed, at each node: at the receiver, or with diffraction, over the top of a
   * ridge that hides it. That ray is nearer the beam, so it has more gain.
   */
  private risesOver({ heightsM, stepM }: Relief): PolarGrid {
    const { groundElevationM, antennaHeightM } = this.transmitter.site;
    const risesM = new Float32Array(heightsM.length);
    const whole = { low: Infinity, high: -Infinity };
    for (let radial = 0, i = 0; radial < RADIALS; radial++) {
      let slope = -Infinity;
      for (let step = 0; step <= RELIEF_STEPS; step++, i++) {
        const groundM = (Number.isNaN(heightsM[i]) ? 0 : heightsM[i] - groundElevationM) - antennaHeightM;
        const distanceM = step * stepM;
        const sightM = this.options.hasDiffraction && step > 0 ? slope * distanceM + dropM(distanceM) : -Infinity;
        risesM[i] = Math.max(groundM + RECEIVER_HEIGHT_M, sightM);
        if (step > 0 && !Number.isNaN(heightsM[i])) slope = Math.max(slope, (groundM - dropM(distanceM)) / distanceM);
        whole.low = Math.min(whole.low, risesM[i]);
        whole.high = Math.max(whole.high, risesM[i]);
      }
    }
    return new PolarGrid(stepM, (radial, step) => risesM[radial * (RELIEF_STEPS + 1) + step], whole, this.levelRiseM);
  }

  /**
   * Diffraction loss, at the band's lowest frequency, where it is least. A path with a gap in its terrain gets none.
   */
  private lossesOver({ heightsM, stepM }: Relief): PolarGrid {
    const { site, band } = this.transmitter;
    const distancesKm = Float64Array.from({ length: RELIEF_STEPS + 1 }, (_, step) => (step * stepM) / 1000);
    const lossDbAt = (radial: number, step: number): number => {
      const start = radial * (RELIEF_STEPS + 1);
      const profileM = heightsM.subarray(start, start + step + 1);
      if (step < 2 || profileM.includes(NaN)) return 0;
      return deltaBullington({
        distancesKm: distancesKm.subarray(0, step + 1),
        heightsM: profileM,
        // A typed elevation under the data's would bury the antenna.
        transmitterM: site.antennaHeightM + Math.max(0, site.groundElevationM - profileM[0]),
        receiverM: RECEIVER_HEIGHT_M,
        frequencyGhz: band[0] / 1000,
      }).lossDb;
    };
    return new PolarGrid(stepM, lossDbAt, { low: 0, high: Infinity }, 0);
  }

  /** Where the beam can move, each ray takes the highest gain over its directions. */
  private gainsDbi(rays: RayBundle): Range {
    const { beam, pattern } = this.gain;
    const nearestDeg = beam.nearestDeg(rays);
    const farthestDeg = Math.max(nearestDeg, beam.farthestDeg(rays));
    const high = pattern.highestDbi(nearestDeg, farthestDeg);
    if (beam.direction) return { low: lowestDbi(pattern, nearestDeg, farthestDeg), high };
    // Each ray's own nearest and farthest angles are within the bundle's diameter of the bundle's. So the beam can come
    // to any angle in this range from every ray, and no ray's gain is under the range's highest.
    const [fromDeg, toDeg] = [nearestDeg + 2 * radiusDeg(rays), farthestDeg - 2 * radiusDeg(rays)];
    return {
      low: fromDeg <= toDeg ? pattern.highestDbi(fromDeg, toDeg) : lowestDbi(pattern, nearestDeg, farthestDeg),
      high,
    };
  }

  /** True if the rays are all to one side of a fixed beam, and on one sloping part of the pattern. */
  private isMonotonicInAzimuth(rays: RayBundle): boolean {
    const { beam, pattern } = this.gain;
    if (!beam.direction || beam.direction.elevationDeg === 90 || this.shielding) return false;
    const gapDeg = Math.abs(wrap180(rays.azimuthDeg - beam.direction.azimuthDeg));
    if (gapDeg <= rays.spreadDeg || gapDeg + rays.spreadDeg >= 180) return false;
    return isMonotonic(pattern, beam.nearestDeg(rays), beam.farthestDeg(rays));
  }

  /**
   * Whether the PFD over level ground is sure to fall with distance d. All rates here are per unit of ln d.
   *
   * With the receiver h above the antenna, the spreading loss 10 log(d² + h²) grows by 8.69 d²/(d² + h²) dB, which is
   * over 7.8 dB once d ≥ 3|h|. Meanwhile the ray tilts by at most |h|/d + drop/d radians. A path that leads away from a
   * point `offsetM` to one side is askew by δ, with sin δ ≤ offsetM/d, so the ray also turns by tan δ in azimuth. The
   * off-axis angle changes by no more than their sum. The PFD falls if that, times the pattern's steepest slope, is
   * under 7.8 dB.
   */
  private fallsWithDistance(rays: RayBundle, nearM: number, farM: number, offsetM = 0): boolean {
    const { beam, pattern } = this.gain;
    const nearestDeg = beam.nearestDeg(rays);
    const farthestDeg = beam.farthestDeg(rays);
    // Under a beam that may point anywhere, the ray to a higher receiver sinks with distance, away from the beam's
    // floor. The highest gain over its angles then cannot rise, even at a step, unless it does so at the far end.
    const sinks = this.isRound && this.levelRiseM >= 0;
    if (sinks && pattern.highestDbi(farthestDeg - 2 * radiusDeg(rays), farthestDeg) <= this.gainsDbi(rays).low)
      return true;
    if (nearestDeg < Math.max(MAIN_LOBE_DEG, pattern.mainLobeDeg ?? 0) || nearM < 3 * Math.abs(this.levelRiseM))
      return false;
    // A moving beam spans many angles. The far ones can be ignored if their gain is under the least that any ray has.
    const innerDeg = Math.min(farthestDeg, nearestDeg + 2 * radiusDeg(rays) + 1);
    const toDeg = pattern.highestDbi(innerDeg, farthestDeg) < this.gainsDbi(rays).low ? innerDeg : farthestDeg;
    const tiltDeg = (Math.abs(this.levelRiseM) / nearM + dropM(farM) / farM) / RADIANS_PER_DEG;
    const turnDeg = this.isRound ? 0 : Math.tan(Math.asin(offsetM / nearM)) / RADIANS_PER_DEG;
    return (tiltDeg + turnDeg) * steepestDbPerDeg(pattern, nearestDeg, toDeg) < LEAST_SPREADING_DB;
  }

  /** The PFD at one place, in dBW/m²/MHz. */
  atDb(azimuthDeg: number, distanceM: number): number {
    if (this.rises) return this.over(azimuthDeg, 0, distanceM, distanceM).high;
    const { beam, pattern } = this.gain;
    const elevationDeg = Math.atan2(this.levelRiseM - dropM(distanceM), distanceM) / RADIANS_PER_DEG;
    const ray = { azimuthDeg, spreadDeg: 0, lowDeg: elevationDeg, highDeg: elevationDeg };
    const nearestDeg = beam.nearestDeg(ray);
    const gainDbi = pattern.highestDbi(
      nearestDeg,
      beam.direction ? nearestDeg : Math.max(nearestDeg, beam.farthestDeg(ray)),
    );
    const lossDb = spreadingLossDb(Math.max(NEAREST_M, lengthOf(distanceM, this.levelRiseM)));
    return this.feedDbw + gainDbi - lossDb - (this.shielding?.lowestNearDeg(azimuthDeg, 0) ?? 0);
  }

  /** Bounds on the PFD, in dBW/m²/MHz, over a patch of ground. Losses are looked up only if it could reach `floorDb`. */
  over(azimuthDeg: number, spreadDeg: number, nearM: number, farM: number, floorDb = -Infinity): PfdRange {
    const { levelRiseM, rises, losses, shielding } = this;
    const rise = rises?.over(azimuthDeg, spreadDeg, nearM, farM) ?? { low: levelRiseM, high: levelRiseM };
    const [lowM, highM] = [rise.low - dropM(farM), rise.high - dropM(nearM)];
    const lowDeg = Math.atan2(lowM, lowM < 0 ? nearM : farM) / RADIANS_PER_DEG;
    const highDeg = Math.atan2(highM, highM < 0 ? farM : nearM) / RADIANS_PER_DEG;
    const rays = { azimuthDeg, spreadDeg: this.isRound ? 0 : spreadDeg, lowDeg, highDeg };
    const gain = this.gainsDbi(rays);
    const leastM = Math.max(NEAREST_M, lengthOf(nearM, Math.max(0, rise.low, -rise.high)));
    const mostM = Math.max(NEAREST_M, lengthOf(farM, Math.max(rise.high, -rise.low)));
    const leastShieldDb = shielding?.lowestNearDeg(azimuthDeg, spreadDeg) ?? 0;
    const mostShieldDb = shielding?.highestNearDeg(azimuthDeg, spreadDeg) ?? 0;
    const high = this.feedDbw + gain.high - spreadingLossDb(leastM) - leastShieldDb;
    const low = this.feedDbw + gain.low - spreadingLossDb(mostM) - mostShieldDb;
    if (losses && high < floorDb && nearM < farM) return { low: -Infinity, high, isSloped: never, fallsOutward: never };
    const loss = losses?.over(azimuthDeg, spreadDeg, nearM, farM) ?? NO_LOSS;
    const isSloped = (): boolean =>
      !rises && nearM > NEAREST_M && (this.isMonotonicInAzimuth(rays) || this.fallsWithDistance(rays, nearM, farM));
    const fallsOutward = (offsetM: number): boolean =>
      !rises &&
      // Shielding that is the same over the whole patch changes no slope.
      (leastShieldDb === mostShieldDb || offsetM === 0) &&
      nearM > NEAREST_M + 2 * offsetM &&
      this.fallsWithDistance(rays, nearM, farM, offsetM);
    return { low: low - loss.high, high: high - loss.low, isSloped, fallsOutward };
  }

  /** Past this distance the PFD is under a level, as long as the ground stays under a skyline. */
  reachM(levelDb: number, skyline: Horizon): number {
    const { beam, pattern } = this.gain;
    const spreadDeg = skyline.isLevel && beam.direction ? 180 : 2;
    let reachM = 10;
    for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 2 * spreadDeg) {
      const groundDeg = Math.max(0, skyline.highestNearDeg(azimuthDeg, spreadDeg));
      const highestDbi = (): number => {
        const topDeg = Math.min(90, groundDeg + Math.atan2(RECEIVER_HEIGHT_M, reachM) / RADIANS_PER_DEG);
        // A beam's bound is loose over a wide range of elevations, so the range is cut in slices.
        const edgesDeg = [-90, -30, -10, -1, topDeg];
        const slices = edgesDeg.slice(1).map((highDeg, i) => ({ azimuthDeg, spreadDeg, lowDeg: edgesDeg[i], highDeg }));
        return pattern.highestDbi(Math.min(...slices.map((rays) => beam.nearestDeg(rays))), 180);
      };
      while (reachM < FARTHEST_M && this.feedDbw + highestDbi() - spreadingLossDb(reachM) >= levelDb) reachM *= 1.1;
    }
    return Math.min(reachM, FARTHEST_M);
  }
}
