// The roads, railroads, ports and venues in a study's file of places, and which of them a contour touches.
import type { Geometry, Position } from "geojson";
import type { Study } from "../study/types.js";
import { geodesicCircle } from "./polygons/circle.js";
import {
  boxesMeet,
  boxOf,
  geometryOf,
  placeOf,
  polygonsContain,
  polygonsOf,
  type Box,
  type Polygons,
} from "./polygons/shapes.js";
import { boxOfSegment, Ground, indexByBox, segmentsOf, widened, type Segment } from "./population/ground.js";

export type PlaceKind = "road" | "railroad" | "transit" | "port" | "venue" | "unclassified" | "exempt";

export interface ListedPlace {
  kind: PlaceKind;
  name: string;
  /** Its name is only its place in the file. */
  isUnnamed?: boolean;
  geometry: Geometry;
  /** Marked by hand, which does not show that the others of its kind were looked for. */
  isMarked?: true;
}

export function markedPlace(mark: NonNullable<Study["markedPlaces"]>[number], index: number) {
  const geometry = geometryOf(geodesicCircle(mark, mark.radiusM));
  return { kind: mark.kind, name: mark.name || `Marked place ${index + 1}`, geometry, isMarked: true as const };
}

interface Entry {
  place: ListedPlace;
  /** Points, lines and rings alike. */
  lines: Position[][];
  polygons: Polygons;
  box: Box;
}

function partsOf(geometry: Geometry): Pick<Entry, "lines" | "polygons"> {
  switch (geometry.type) {
    case "GeometryCollection": {
      const parts = geometry.geometries.map(partsOf);
      return { lines: parts.flatMap(({ lines }) => lines), polygons: parts.flatMap(({ polygons }) => polygons) };
    }
    case "Point":
      return { lines: [[geometry.coordinates]], polygons: [] };
    case "MultiPoint":
      return { lines: geometry.coordinates.map((point) => [point]), polygons: [] };
    case "LineString":
      return { lines: [geometry.coordinates], polygons: [] };
    case "MultiLineString":
      return { lines: geometry.coordinates, polygons: [] };
    default: {
      const listed = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
      const coordinates = listed
        .map((rings) => rings.filter((ring) => ring.length > 0))
        .filter((rings) => rings.length > 0);
      const polygons = polygonsOf({ type: "MultiPolygon", coordinates });
      return { lines: polygons.flat(), polygons };
    }
  }
}

function piecesOn(ground: Ground, { lines, polygons }: Entry): Segment[] {
  const within = ground.polygons
    .map(([[corner]]) => corner)
    .filter((corner) => polygonsContain(polygons, placeOf(corner)));
  return [
    ...lines.flatMap(segmentsOf).flatMap((segment) => ground.clip(segment)),
    ...within.map((corner): Segment => [corner, corner]),
  ];
}

export interface Touch {
  place: ListedPlace;
  /** Where it is on the ground. */
  position: Position;
}

const SEARCHES_M = [100, 1000, 10_000, 100_000];

export class PlaceLayer {
  readonly kinds: ReadonlySet<PlaceKind>;
  private readonly roadsBox: Box;
  private readonly roads: Entry[];
  readonly entriesIn: (box: Box) => Entry[];

  constructor(places: ListedPlace[]) {
    const entries = places
      .map((place) => ({ place, ...partsOf(place.geometry) }))
      .map((entry) => ({ ...entry, box: boxOf(entry.lines.map((line) => [line])) }))
      .filter(({ box }) => box[0] <= box[2]);
    this.kinds = new Set(entries.flatMap(({ place }) => (place.isMarked ? [] : place.kind)));
    this.roads = entries.filter(({ place }) => place.kind === "road" || place.kind === "exempt");
    this.roadsBox = boxOf(this.roads.map(({ box }) => [[box.slice(0, 2), box.slice(2)]]));
    const counted = entries.filter(({ place }) => place.kind !== "exempt");
    this.entriesIn = indexByBox(counted, ({ box }) => box);
  }

  /**
   * Whether the roads' bounding box holds the polygons. Roads come by state, so only they show what the file covers.
   */
  spans(polygons: Polygons): boolean {
    const [west, south, east, north] = boxOf(polygons);
    return (
      west >= this.roadsBox[0] && south >= this.roadsBox[1] && east <= this.roadsBox[2] && north <= this.roadsBox[3]
    );
  }

  /** Whether a road of any class may come within 50 km. The box around two far states can hold a third with no data. */
  hasRoadNear(polygons: Polygons): boolean {
    const near = widened(boxOf(polygons), 50_000);
    return this.roads.some(({ box }) => boxesMeet(box, near));
  }

  /** For a map: the places that may be in a box, and then the lesser roads. */
  around(box: Box): Pick<Entry, "place" | "lines">[] {
    const lesser = this.roads.filter((entry) => entry.place.kind === "exempt" && boxesMeet(entry.box, box));
    return [...this.entriesIn(box), ...lesser];
  }

  /** With `only`, a place must touch the ground inside one of those areas, or at a position that is accepted. */
  touching(polygons: Polygons, only?: { areas: Polygons[]; accepts: (position: Position) => boolean }): Touch[] {
    const ground = new Ground(polygons);
    let areas: Ground[] | undefined;
    return this.entriesIn(ground.box).flatMap((entry) => {
      let pieces = piecesOn(ground, entry);
      if (only && pieces.length > 0) {
        areas ??= only.areas.map((each) => new Ground(each));
        const clipped = areas.flatMap((area) => pieces.flatMap((piece) => area.clip(piece)));
        pieces = clipped.length > 0 ? clipped : pieces.filter(([from]) => only.accepts(from));
      }
      return pieces.length > 0 ? { place: entry.place, position: pieces[0][0] } : [];
    });
  }

  /** For ground that touches no place. Undefined if there is none within 100 km. */
  nearest(polygons: Polygons): { place: ListedPlace; distanceM: number } | undefined {
    const ground = new Ground(polygons);
    for (const reachM of SEARCHES_M) {
      const box = widened(ground.box, reachM);
      let best: { place: ListedPlace; distanceM: number } | undefined;
      for (const { place, lines } of this.entriesIn(box)) {
        for (const segment of lines.flatMap(segmentsOf).filter((each) => boxesMeet(box, boxOfSegment(each)))) {
          const withinM = best?.distanceM ?? reachM;
          const distanceM = ground.distanceM(segment, withinM);
          if (distanceM < withinM) best = { place, distanceM };
        }
      }
      if (best) return best;
    }
    return undefined;
  }
}
