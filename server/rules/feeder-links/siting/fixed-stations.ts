// Siting tries one station at many positions. The other stations' PFD along the boundaries is worked out only once.
import { earthCenteredM, type Place, type Vector } from "../../../geo/geodesy.js";
import type { Area } from "../../../geo/polygons/areas.js";
import type { Piece } from "../../../geo/polygons/boundary.js";
import { Field } from "../../../radio/pfd/field.js";
import type { Transmitter } from "../../../radio/site.js";
import type { Band } from "../../../radio/spectrum/index.js";
import { feedW, WINDOW_MHZ, Windows } from "../../../radio/spectrum/windows.js";
import { FEEDER_BAND } from "../fields.js";

/** About 100 MB. Past this, the kept segments are dropped and worked out again as needed. */
const MAX_KEPT_SEGMENTS = 150_000;
/** The most that `Field`'s shortcuts may add to a bound, as a share of it. */
const NEGLIGIBLE_SHARE = 2e-4;

/** A piece of boundary, with the fixed stations' PFD on it: one value for each group of windows. */
export class BoundarySegment {
  readonly boundsWM2: number[];
  private knownHalves: BoundarySegment[] | undefined;
  private knownMiddle: { place: Place; pointM: Vector; estimatesWM2: number[] } | undefined;
  private knownExactWM2: number[] | undefined;

  constructor(
    readonly fixed: FixedStations,
    readonly area: Area,
    readonly piece: Piece,
    parent?: BoundarySegment,
  ) {
    // The share shrinks with the piece, so that splitting can decide a PFD however near the threshold it is.
    const share = Math.min(NEGLIGIBLE_SHARE, piece.radiusM * 1e-5);
    this.boundsWM2 = fixed.fields.map(
      (field, i) => field?.boundWM2(piece, (share * (parent?.boundsWM2[i] ?? 0)) / field.transmitters.length) ?? 0,
    );
    fixed.segmentCount++;
  }

  get halves(): BoundarySegment[] {
    return (this.knownHalves ??= this.piece
      .split()
      .map((half) => new BoundarySegment(this.fixed, this.area, half, this)));
  }

  get middle(): NonNullable<BoundarySegment["knownMiddle"]> {
    if (this.knownMiddle) return this.knownMiddle;
    const { middle: place, radiusM, isStraight, centerM } = this.piece;
    const estimatesWM2 = this.fixed.fields.map(
      (field, i) => field?.estimateWM2(place, radiusM, radiusM < 1 ? 0 : this.boundsWM2[i] / 20) ?? 0,
    );
    return (this.knownMiddle = { place, pointM: isStraight ? centerM : earthCenteredM(place), estimatesWM2 });
  }

  /** At the middle, on true geodesics. */
  get exactWM2(): number[] {
    return (this.knownExactWM2 ??= this.fixed.fields.map((field) => field?.exact(this.middle.place).pfdWM2 ?? 0));
  }
}

/**
 * The stations that stay where they are. The 1 MHz windows are grouped by the moving station's power in them. It adds
 * the same to each window of a group, so only the fixed stations' worst window in each group need be kept.
 */
export class FixedStations {
  /** The moving station's power into its antenna, in each group. */
  readonly feedsW: number[];
  /** The fixed stations, in each group. Undefined where none has power. */
  readonly fields: (Field | undefined)[];
  segmentCount = 0;
  private readonly roots = new Map<Area, BoundarySegment>();

  constructor(moving: Transmitter, others: readonly Transmitter[], runs: readonly Band[]) {
    const groups = new Map<number, Band[]>();
    for (const startMhz of new Windows([moving, ...others], runs, FEEDER_BAND).startsMhz) {
      const watts = Number(feedW(moving, startMhz).toPrecision(12));
      groups.set(watts, [...(groups.get(watts) ?? []), [startMhz, startMhz + WINDOW_MHZ]]);
    }
    this.feedsW = [...groups.keys()];
    this.fields = [...groups.values()].map((windows) => {
      const field = new Field(others, windows, FEEDER_BAND);
      return field.transmitters.length > 0 ? field : undefined;
    });
  }

  boundaryOf(area: Area): BoundarySegment {
    if (this.segmentCount > MAX_KEPT_SEGMENTS) {
      this.roots.clear();
      this.segmentCount = 0;
    }
    let root = this.roots.get(area);
    if (!root) this.roots.set(area, (root = new BoundarySegment(this, area, area.boundary)));
    return root;
  }

  /** The sum in the worst window, given the moving station's PFD per watt. */
  sumWM2(othersWM2: readonly number[], couplingPerM2: number): number {
    let highestWM2 = 0;
    for (let i = 0; i < othersWM2.length; i++) {
      highestWM2 = Math.max(highestWM2, othersWM2[i] + this.feedsW[i] * couplingPerM2);
    }
    return highestWM2;
  }
}
