// Labels that overlap nothing, and say nothing twice. The first to ask gets the place, and one with no room is left out.
import { boxesMeet, boxOf, type Box } from "../../geo/polygons/shapes.js";
import { shorten, textWidth } from "../font.js";
import { INK, MIDDLE, segment, text, type Pixel } from "../svg.js";
import { alongLines, covers, type Shape } from "./shape.js";
import { View } from "./view.js";

/** How much it matters that a line stays in sight. */
export const LINE_WEIGHT = { none: 0, faint: 1, strong: 2 };

export interface LabelStyle {
  sizePx: number;
  color?: string;
  isBold?: boolean;
  /** The heaviest line that it may hide, where no clearer place is left. */
  mayHide?: number;
  /** For a count, which may equal its neighbor's. */
  mayRepeat?: boolean;
}

interface Spot {
  center: Pixel;
  /** From the label's edge to what it names, where that is too far to be plain. */
  leader?: [Pixel, Pixel];
}

const MAX_WIDTH_PX = 230;
const GRID_STEPS = 15;
/** Lines are kept as the cells that they cross. */
const CELL_PX = 3;
const LEADERS_PX = [22, 36, 50];
/** Around the name of an area, so that it does not seem to name a point. */
const AREA_NAME_CLEAR_PX = 9;

const meetsAny = (box: Box, others: Box[]): boolean => others.some((other) => boxesMeet(box, other));

export class Labels {
  readonly drawn: string[] = [];
  private readonly taken: Box[] = [];
  private readonly labelBoxes: Box[] = [];
  private readonly said = new Set<string>();
  private readonly columns: number;
  private readonly lineWeights: Uint8Array;

  constructor(private readonly view: View) {
    this.columns = Math.floor(view.widthPx / CELL_PX) + 1;
    this.lineWeights = new Uint8Array(this.columns * (Math.floor(view.heightPx / CELL_PX) + 1));
  }

  reserve(box: Box): void {
    this.taken.push(box);
  }

  keepOff(shape: Shape, weight: number): void {
    for (const [x, y] of alongLines(this.view, shape, CELL_PX)) {
      const cell = Math.floor(y / CELL_PX) * this.columns + Math.floor(x / CELL_PX);
      this.lineWeights[cell] = Math.max(this.lineWeights[cell], weight);
    }
  }

  private heaviestLineIn(box: Box): number {
    const [left, top, right, bottom] = box.map((px) => Math.floor(px / CELL_PX));
    let heaviest = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++)
        heaviest = Math.max(heaviest, this.lineWeights[row * this.columns + column]);
    }
    return heaviest;
  }

  /** At the first of the spots that hide least. */
  private place(
    content: string,
    { sizePx, color = INK, isBold, mayHide = LINE_WEIGHT.none, mayRepeat }: LabelStyle,
    spots: (halfWidthPx: number) => Spot[],
    suits: (box: Box) => boolean = () => true,
  ): boolean {
    const short = shorten(content, sizePx, MAX_WIDTH_PX, isBold);
    if (this.said.has(short)) return false;
    const halfWidthPx = textWidth(short, sizePx, isBold) / 2 + 2;
    let best: (Spot & { box: Box; hidden: number }) | undefined;
    for (const spot of spots(halfWidthPx)) {
      const [x, y] = spot.center;
      const box: Box = [x - halfWidthPx, y - 0.6 * sizePx, x + halfWidthPx, y + 0.6 * sizePx];
      if (!this.view.contains([box[0] - 4, box[1] - 4]) || !this.view.contains([box[2] + 4, box[3] + 4])) continue;
      const hidden = this.heaviestLineIn(box);
      if (hidden > mayHide || (best && hidden >= best.hidden)) continue;
      if (meetsAny(box, this.taken) || !suits(box)) continue;
      if (spot.leader && meetsAny(boxOf([[spot.leader]]), this.labelBoxes)) continue;
      best = { ...spot, box, hidden };
      if (hidden === LINE_WEIGHT.none) break;
    }
    if (!best) return false;

    this.reserve(best.box);
    this.labelBoxes.push(best.box);
    if (!mayRepeat) this.said.add(short);
    if (best.leader) {
      this.drawn.unshift(segment(...best.leader, { stroke: INK, "stroke-width": 0.6 }));
      this.reserve(boxOf([[best.leader]]));
    }
    const at: Pixel = [best.center[0], best.center[1] + 0.36 * sizePx];
    const style = { ...MIDDLE, "font-weight": isBold ? "bold" : undefined };
    this.drawn.push(
      text(short, at, sizePx, { ...style, fill: "#fff", stroke: "#fff", "stroke-width": 2.6 }),
      text(short, at, sizePx, { ...style, fill: color, class: mayRepeat ? "count" : "label" }),
    );
    return true;
  }

  beside(content: string, [x, y]: Pixel, style: LabelStyle): boolean {
    const sides = [1, -1];
    return this.place(content, style, (halfPx) => [
      // The corners come first, since a worst point lies on a line that should stay in sight.
      ...[-12, 12, 0].flatMap((downPx) =>
        sides.map((side): Spot => ({ center: [x + side * (halfPx + 8), y + downPx] })),
      ),
      ...sides.map((side): Spot => ({ center: [x, y - side * 15] })),
      ...LEADERS_PX.flatMap((outPx) =>
        sides.flatMap((up) =>
          sides.map((side): Spot => ({
            center: [x + side * (halfPx + outPx - 4), y - up * (outPx + 6)],
            leader: [
              [x + side * outPx, y - up * outPx],
              [x + side * 4, y - up * 4],
            ],
          })),
        ),
      ),
    ]);
  }

  /** As high on the map as it fits: on a faint line, or just clear of a strong one. */
  alongLine(content: string, shape: Shape, style: LabelStyle, weight: number): boolean {
    const pixels = alongLines(this.view, shape, CELL_PX).sort((a, b) => a[1] - b[1]);
    const [left, top, right, bottom] = boxOf([[pixels]]);
    const isOnLine = weight < LINE_WEIGHT.strong;
    // A label would hide a small ring, or seem to name the station in it.
    if (Math.max(right - left, bottom - top) <= 60) return false;
    const spots = (halfPx: number): Spot[] =>
      pixels.flatMap(([x, y]) => {
        const around: Pixel[] = [
          [x, y - 10],
          [x + halfPx + 6, y],
          [x - halfPx - 6, y],
          [x, y + 10],
        ];
        return (isOnLine ? [[x, y] as Pixel] : around).map((center) => ({ center }));
      });
    return this.place(content, { ...style, mayHide: LINE_WEIGHT.faint }, spots);
  }

  /** Wholly inside the area, near the middle of what shows of it. */
  inside(content: string, shape: Shape, style: LabelStyle): boolean {
    const [left, top, right, bottom] = boxOf(shape.rings.map((ring) => [ring]));
    const across = (from: number, to: number, mostPx: number): number[] => {
      const [low, high] = [Math.max(0, from), Math.min(mostPx, to)];
      return Array.from({ length: GRID_STEPS }, (_, i) => low + ((high - low) * (i + 0.5)) / GRID_STEPS);
    };
    const spots = (halfPx: number): Spot[] => {
      if (right - left < 2 * halfPx) return [];
      const grid = across(left, right, this.view.widthPx)
        .flatMap((x) => across(top, bottom, this.view.heightPx).map((y): Pixel => [x, y]))
        .filter((pixel) => covers(shape, pixel));
      const [midX, midY] = [0, 1].map((axis) => grid.reduce((sum, pixel) => sum + pixel[axis], 0) / grid.length);
      const offPx = ([x, y]: Pixel): number => Math.hypot(x - midX, y - midY);
      return grid.sort((a, b) => offPx(a) - offPx(b)).map((center) => ({ center }));
    };
    const clearPx = style.mayRepeat ? 0 : AREA_NAME_CLEAR_PX;
    const suits = (box: Box): boolean =>
      !meetsAny([box[0] - clearPx, box[1] - clearPx, box[2] + clearPx, box[3] + clearPx], this.taken) &&
      [0, 2].every((x) => [1, 3].every((y) => covers(shape, [box[x], box[y]])));
    return this.place(content, style, spots, suits);
  }
}
