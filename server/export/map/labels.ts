// Labels that overlap nothing. The first to ask gets the place, and one with no room is left out.
import { boxesMeet, boxOf, type Box } from "../../geo/polygons/shapes.js";
import { shorten, textWidth } from "../font.js";
import { INK, text, type Pixel } from "../svg.js";
import { alongLines, covers, type Shape } from "./shape.js";
import { View } from "./view.js";

export interface LabelStyle {
  sizePx: number;
  color?: string;
  isBold?: boolean;
}

const MAX_WIDTH_PX = 230;
const GRID_STEPS = 14;

export class Labels {
  readonly drawn: string[] = [];
  private readonly taken: Box[] = [];

  constructor(private readonly view: View) {}

  reserve(box: Box): void {
    this.taken.push(box);
  }

  private place(
    content: string,
    { sizePx, color = INK, isBold }: LabelStyle,
    centers: (halfWidthPx: number) => Pixel[],
    suits: (box: Box) => boolean = () => true,
  ): boolean {
    const short = shorten(content, sizePx, MAX_WIDTH_PX, isBold);
    const halfWidthPx = textWidth(short, sizePx, isBold) / 2 + 2;
    for (const [x, y] of centers(halfWidthPx)) {
      const box: Box = [x - halfWidthPx, y - 0.6 * sizePx, x + halfWidthPx, y + 0.6 * sizePx];
      if (!this.view.contains([box[0] - 4, box[1] - 4]) || !this.view.contains([box[2] + 4, box[3] + 4])) continue;
      if (this.taken.some((other) => boxesMeet(box, other)) || !suits(box)) continue;
      this.reserve(box);
      const at: Pixel = [x, y + 0.36 * sizePx];
      const style = { "text-anchor": "middle", "font-weight": isBold ? "bold" : undefined };
      this.drawn.push(
        text(short, at, sizePx, { ...style, fill: "#fff", stroke: "#fff", "stroke-width": 2.6 }),
        text(short, at, sizePx, { ...style, fill: color }),
      );
      return true;
    }
    return false;
  }

  beside(content: string, [x, y]: Pixel, style: LabelStyle): boolean {
    return this.place(content, style, (halfPx) => [
      // The corners come first, since a worst point lies on a line that should stay in sight.
      ...[-12, 12, 0].flatMap((downPx) => [1, -1].map((side): Pixel => [x + side * (halfPx + 7), y + downPx])),
      [x, y - 14],
      [x, y + 14],
    ]);
  }

  onLine(content: string, shape: Shape, style: LabelStyle): boolean {
    const pixels = alongLines(this.view, shape);
    const [left, top, right, bottom] = boxOf([[pixels]]);
    // A label would hide a small ring.
    return (
      Math.max(right - left, bottom - top) > 60 && this.place(content, style, () => pixels.sort((a, b) => a[1] - b[1]))
    );
  }

  /** Wholly inside the area, near the middle of what shows of it. */
  inside(content: string, shape: Shape, style: LabelStyle): boolean {
    const [left, top, right, bottom] = boxOf(shape.rings.map((ring) => [ring]));
    const across = (from: number, to: number, mostPx: number): number[] => {
      const [low, high] = [Math.max(0, from), Math.min(mostPx, to)];
      return Array.from({ length: GRID_STEPS }, (_, i) => low + ((high - low) * (i + 0.5)) / GRID_STEPS);
    };
    const centers = (halfPx: number): Pixel[] => {
      if (right - left < 2 * halfPx) return [];
      const grid = across(left, right, this.view.widthPx)
        .flatMap((x) => across(top, bottom, this.view.heightPx).map((y): Pixel => [x, y]))
        .filter((pixel) => covers(shape, pixel));
      const [midX, midY] = [0, 1].map((axis) => grid.reduce((sum, pixel) => sum + pixel[axis], 0) / grid.length);
      const offPx = ([x, y]: Pixel): number => Math.hypot(x - midX, y - midY);
      return grid.sort((a, b) => offPx(a) - offPx(b));
    };
    const suits = (box: Box): boolean => [0, 2].every((x) => [1, 3].every((y) => covers(shape, [box[x], box[y]])));
    return this.place(content, style, centers, suits);
  }
}
