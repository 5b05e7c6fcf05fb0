// The census blocks that the contours touch, and the blocks, roads and places around them.
import { bboxClip } from "@turf/bbox-clip";
import type { Geometry, LineString, MultiLineString, Position } from "geojson";
import { course } from "../../geo/geodesy.js";
import type { ListedPlace } from "../../geo/places.js";
import { boxOf, placeOf, type Box, type Polygons } from "../../geo/polygons/shapes.js";
import { widened } from "../../geo/population/ground.js";
import { middleOf, type Block, type Covered } from "../../geo/population/index.js";
import { oncePerPad } from "../../study/collocated.js";
import { grouped } from "../../study/text.js";
import type { Finding, LayerFeature } from "../../study/types.js";
import { areaGeometry, feature, pointGeometry } from "../drawing/features.js";
import type { RuleLayers } from "../views.js";
import { blocksBehind, countOf, keyOf, peopleIn, peopleInWords, rowOf, showPeople } from "./blocks.js";
import type { UmfusContext } from "./data.js";

/** Each kind of feature has these bounds, since the page gets the layers anew after every edit. */
const MAX_FEATURES = 2000;
const MAX_POSITIONS = 100_000;
/** Past these, the map is too wide for a street to show. */
const MAX_SURROUNDED_CONTOURS = 20;
const MAX_SURROUNDED_BLOCKS = 500;
const LEAST_SURROUNDINGS_M = 500;

/** Darker for more people, so that the order survives a gray printer. */
const SHADES = [
  { most: 0, shade: "Nobody counted", fill: "#f4f1fa" },
  { most: 10, shade: "Up to 10 people counted", fill: "#d9cdee" },
  { most: 30, shade: "10 to 30 people counted", fill: "#b79fdc" },
  { most: 100, shade: "30 to 100 people counted", fill: "#8d66c4" },
  { most: Infinity, shade: "Over 100 people counted", fill: "#5b2a9d" },
];
const NO_POPULATION = { shade: "Population not given", fill: "#eab308" };

/** As many of the first as the bounds allow. */
function firstOf<T>(items: T[], linesOf: (item: T) => Position[][]): T[] {
  let positions = 0;
  return items.slice(0, MAX_FEATURES).filter((item) => {
    for (const line of linesOf(item)) positions += line.length;
    return positions <= MAX_POSITIONS;
  });
}

const ringsOf = ({ block }: Covered): Position[][] => block.polygons.flat();
const titleOf = ({ id }: Block): string => (id === undefined ? "Block with no GEOID" : `Block ${id}`);
const geometryOf = ({ polygons, box }: Block): Geometry =>
  polygons.length > 0 ? areaGeometry(polygons) : pointGeometry([box[0], box[1]]);

function countedFeature(covered: Covered): LayerFeature {
  const { block } = covered;
  const { geoid, population, share, count } = rowOf(covered);
  const { shade, fill } = population === undefined ? NO_POPULATION : SHADES.find(({ most }) => count <= most)!;
  const inside = `${grouped(100 * share, 1)}% of it is in the contours`;
  return feature(geometryOf(block), {
    kind: "census-block",
    ...{ geoid, population, share, count, shade },
    title: titleOf(block),
    description:
      population === undefined
        ? `The file gives no population. ${inside}.`
        : `Population ${showPeople(population)}. ${inside}, which counts as ${showPeople(count)}.`,
    ...(block.polygons.length > 0
      ? { fill, "fill-opacity": 0.6, stroke: "#6d5a8f", "stroke-width": 0.6 }
      : { "marker-color": fill }),
  });
}

function nearbyFeature(covered: Covered): LayerFeature {
  const { geoid, population } = rowOf(covered);
  return feature(geometryOf(covered.block), {
    kind: "nearby-block",
    ...{ geoid, population },
    title: titleOf(covered.block),
    description: population === undefined ? "The file gives no population." : `Population ${showPeople(population)}.`,
    stroke: "#b4bac2",
    "stroke-width": 0.6,
  });
}

/** A contour's box, with its own width again on every side. */
function surroundings(polygons: Polygons): Box {
  const box = boxOf(polygons);
  return widened(
    box,
    Math.max(LEAST_SURROUNDINGS_M, course(placeOf(box.slice(0, 2)), placeOf(box.slice(2))).distanceM),
  );
}

function nearbyBlocks({ population }: UmfusContext, boxes: Box[], counted: Covered[]): LayerFeature[] {
  // A grid is read only under the contours, and a point has no outline to show.
  if (population?.content.form !== "blocks" || counted.length > MAX_SURROUNDED_BLOCKS) return [];
  const seen = new Set(counted.map(({ block }) => keyOf(block)));
  const near = boxes.flatMap((box) =>
    population.content
      .covered([
        [
          [
            [box[0], box[1]],
            [box[2], box[1]],
            [box[2], box[3]],
            [box[0], box[3]],
            [box[0], box[1]],
          ],
        ],
      ])
      .filter(({ block }) => !seen.has(keyOf(block)) && seen.add(keyOf(block)))
      .map((each) => ({ ...each, distanceM: course(middleOf(box), middleOf(each.block.box)).distanceM })),
  );
  return firstOf(
    near.sort((a, b) => a.distanceM - b.distanceM),
    ringsOf,
  ).map(nearbyFeature);
}

function linesIn(box: Box, coordinates: Position[][]): Position[][] {
  const cut = bboxClip({ type: "MultiLineString", coordinates }, box).geometry as LineString | MultiLineString;
  return (cut.type === "LineString" ? [cut.coordinates] : cut.coordinates).filter((line) => line.length > 1);
}

function placeFeature({ place, lines }: { place: ListedPlace; lines: Position[][] }): LayerFeature {
  const isBarred = place.kind !== "exempt";
  const color = isBarred ? "#92400e" : "#6b7280";
  const isPoint = place.geometry.type.endsWith("Point");
  return feature(
    isPoint ? { type: "MultiPoint", coordinates: lines.flat() } : { type: "MultiLineString", coordinates: lines },
    {
      kind: "nearby-place",
      place: place.kind,
      isBarred,
      title: place.name,
      label: place.isUnnamed ? undefined : place.name,
      description: isBarred ? "The contour must keep clear of it." : "The contour may cross it.",
      ...(isPoint ? { "marker-color": color } : { stroke: color, "stroke-width": isBarred ? 2 : 1 }),
    },
  );
}

function nearbyPlaces({ places }: UmfusContext, boxes: Box[]): LayerFeature[] {
  const near = boxes.flatMap((box) =>
    (places?.content.around(box) ?? []).map(({ place, lines }) => ({
      place,
      lines: place.geometry.type.endsWith("Point") ? lines : linesIn(box, lines),
    })),
  );
  return firstOf(
    near.filter(({ place, lines }) => lines.length > 0 && !place.isMarked),
    ({ lines }) => lines,
  ).map(placeFeature);
}

/** `contours` are the applicant's. A block that counts in several findings is shaded by its largest count. */
export function peopleLayers(context: UmfusContext, findings: readonly Finding[], contours: Polygons[]): RuleLayers {
  const seen = new Set<number | string>();
  const counted = oncePerPad(findings)
    .flatMap((finding) => blocksBehind(context, finding))
    .sort((a, b) => countOf(b) - countOf(a))
    .filter(({ block }) => !seen.has(keyOf(block)) && seen.add(keyOf(block)));
  const drawn = firstOf(counted, ringsOf);
  const rest = counted.slice(drawn.length);
  const boxes = contours.length > MAX_SURROUNDED_CONTOURS ? [] : contours.map(surroundings);
  return {
    features: [...nearbyBlocks(context, boxes, counted), ...drawn.map(countedFeature), ...nearbyPlaces(context, boxes)],
    warnings:
      rest.length > 0
        ? [
            `The map shades ${grouped(drawn.length, 0)} of the ${grouped(counted.length, 0)} blocks in the contours. The rest are counted all the same, with ${peopleInWords(peopleIn(rest))}, and the CSV of blocks lists them all.`,
          ]
        : [],
  };
}
