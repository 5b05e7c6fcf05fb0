// What the stations that stay put give along the boundaries. It is worked out once, and kept for every position.
import type { Area } from "../../../geo/polygons/areas.js";
import type { Piece } from "../../../geo/polygons/boundary.js";
import { earthCenteredM, type Place, type Vector } from "../../../geo/geodesy.js";
import { Field } from "../../../radio/pfd/field.js";
import type { Transmitter } from "../../../radio/site.js";
import type { Band } from "../../../radio/spectrum/index.js";
import { feedW, WINDOW_MHZ, Windows } from "../../../radio/spectrum/windows.js";
import { FEEDER_BAND } from "../fields.js";

/** About 100 MB. Past this the tree is dropped, and grows again. */
const MAX_KEPT_STRETCHES = 150_000;
/** The share of the sum that chords may add to a bound. */
const NEGLIGIBLE_SHARE = 2e-4;

/** A piece of boundary, with the others' PFD in each group of windows. */
export class Stretch {
  readonly boundsWM2: number[];
  private knownHalves: Stretch[] | undefined;
  private knownMiddle: { place: Place; pointM: Vector; estimatesWM2: number[] } | undefined;
  private knownExactWM2: number[] | undefined;

  constructor(
    readonly backdrop: Backdrop,
    readonly area: Area,
    readonly piece: Piece,
    parent?: Stretch,
  ) {
    // The share shrinks with the piece, so that the bound closes at the threshold.
    const share = Math.min(NEGLIGIBLE_SHARE, piece.radiusM * 1e-5);
    this.boundsWM2 = backdrop.fields.map(
      (field, i) => field?.boundWM2(piece, (share * (parent?.boundsWM2[i] ?? 0)) / field.transmitters.length) ?? 0,
    );
    backdrop.stretchCount++;
  }

  get halves(): Stretch[] {
    return (this.knownHalves ??= this.piece.split().map((half) => new Stretch(this.backdrop, this.area, half, this)));
  }

  get middle(): NonNullable<Stretch["knownMiddle"]> {
    if (this.knownMiddle) return this.knownMiddle;
    const { middle: place, radiusM, isStraight, centerM } = this.piece;
    const estimatesWM2 = this.backdrop.fields.map(
      (field, i) => field?.estimateWM2(place, radiusM, radiusM < 1 ? 0 : this.boundsWM2[i] / 20) ?? 0,
    );
    return (this.knownMiddle = { place, pointM: isStraight ? centerM : earthCenteredM(place), estimatesWM2 });
  }

  /** At the middle, on true geodesics. */
  get exactWM2(): number[] {
    return (this.knownExactWM2 ??= this.backdrop.fields.map((field) => field?.exact(this.middle.place).pfdWM2 ?? 0));
  }
}

/** Windows in which the moving station has the same power form a group: only the others' highest there matters. */
export class Backdrop {
  /** The moving station's power into its antenna, in each group. */
  readonly feedsW: number[];
  /** The others, in each group. Undefined where none has power. */
  readonly fields: (Field | undefined)[];
  stretchCount = 0;
  private readonly roots = new Map<Area, Stretch>();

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

  boundaryOf(area: Area): Stretch {
    if (this.stretchCount > MAX_KEPT_STRETCHES) {
      this.roots.clear();
      this.stretchCount = 0;
    }
    let root = this.roots.get(area);
    if (!root) this.roots.set(area, (root = new Stretch(this, area, area.boundary)));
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
