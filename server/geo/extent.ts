// A downloaded file holds all of one kind of thing within a box, and says nothing of the ground beyond.
import { dateInWords, exact } from "../study/text.js";
import { boxesMeet, boxOf, type Box, type Polygons } from "./polygons/shapes.js";

export const SOURCE_KINDS = ["population", "road", "railroad", "transit", "unclassified"] as const;

export interface DataSource {
  kind: (typeof SOURCE_KINDS)[number];
  /** The addresses of the layers that were asked. */
  layers: string[];
  /** The day of the download, in UTC. */
  date: string;
  extent: Box;
}

const holds = (outer: Box, inner: Box): boolean =>
  outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];

/** The kinds that were downloaded, but not for all of this ground. */
export function kindsLeftBy(polygons: Polygons, sources: DataSource[] = []): DataSource["kind"][] {
  const boxes = sources.length > 0 ? polygons.map((polygon) => boxOf([polygon])) : [];
  return [...new Set(sources.map(({ kind }) => kind))].filter(
    (kind) => !boxes.every((box) => sources.some((source) => source.kind === kind && holds(source.extent, box))),
  );
}

/** Boxes that hold the given ones, and do not meet. */
export function joinBoxes(boxes: Box[]): Box[] {
  const joined: Box[] = [];
  for (let box of boxes) {
    for (let i; (i = joined.findIndex((each) => boxesMeet(each, box))) >= 0;) {
      const [other] = joined.splice(i, 1);
      box = boxOf([[[box.slice(0, 2), box.slice(2), other.slice(0, 2), other.slice(2)]]]);
    }
    joined.push(box);
  }
  return joined;
}

export const describeSources = (sources: DataSource[] = []): string[] =>
  sources.map(
    ({ kind, layers, date, extent }) =>
      `The ${kind} data was downloaded on ${dateInWords(date)} from ${layers.join(" and ")}, for the extent ${extent.map(exact).join(", ")} (west, south, east, north).`,
  );
