// The pad's contour in one band, traced at one position and laid at others.
import { metersPerLatDeg, metersPerLonDeg, type Place } from "../../../geo/geodesy.js";
import type { Box, Polygons } from "../../../geo/polygons/shapes.js";
import { Strips, type Placement } from "../../../geo/polygons/strips.js";
import { Ground } from "../../../geo/population/ground.js";
import { missingForPower } from "../../../radio/inputs.js";
import { Site, type PlacedStation } from "../../../radio/site.js";
import { needInWords, ofStation } from "../../../study/needs.js";
import type { Need } from "../../../study/types.js";
import type { UmfusBand } from "../bands.js";
import type { UmfusContext } from "../data.js";
import { footprintsIn, unionOf, type Footprint } from "../footprint.js";

/** The study with some stations added, on level ground. */
export function withStations(context: UmfusContext, stations: PlacedStation[]): UmfusContext {
  return {
    ...context,
    study: { ...context.study, stations: [...stations, ...context.study.stations] },
    sites: [...stations.map((station) => new Site(station, context.envelope)), ...context.sites],
  };
}

export class Outline {
  readonly footprint: Footprint | undefined;
  readonly missing: Need[];
  /** In degrees from the pad's first station. Undefined where the contour is empty or not known. */
  readonly shape: { strips: Strips; ground: Ground } | undefined;
  private readonly origin: Place;

  constructor(context: UmfusContext, pad: PlacedStation[], band: UmfusBand) {
    const alone = withStations({ ...context, study: { ...context.study, stations: [] }, sites: [] }, pad);
    const footprints = footprintsIn(alone, band);
    const { polygons, isComplete } = footprints.length > 0 ? unionOf(footprints) : { polygons: [], isComplete: true };
    const { lonDeg, latDeg } = (this.origin = pad[0]);
    this.footprint = footprints.at(0);
    this.missing = [
      ...pad.flatMap((station) => ofStation(station.id, missingForPower(station, band.band))),
      ...footprints.flatMap((each) => each.missingByStation),
      ...(isComplete ? [] : [needInWords("simpler patterns (the contours are too intricate to trace)")]),
    ];
    const centered = polygons.map((rings) => rings.map((ring) => ring.map(([x, y]) => [x - lonDeg, y - latDeg])));
    this.shape = polygons.length > 0 ? { strips: Strips.of(centered), ground: new Ground(centered) } : undefined;
  }

  /** It keeps its size on the ground, unless `growth` enlarges it. */
  at({ lonDeg, latDeg }: Place, growth = 1): Laid | undefined {
    if (!this.shape) return undefined;
    const lonScale = (growth * metersPerLonDeg(this.origin.latDeg)) / metersPerLonDeg(latDeg);
    const latScale = (growth * metersPerLatDeg(this.origin.latDeg)) / metersPerLatDeg(latDeg);
    const [west, south, east, north] = this.shape.strips.box;
    const box: Box = [
      lonDeg + lonScale * west,
      latDeg + latScale * south,
      lonDeg + lonScale * east,
      latDeg + latScale * north,
    ];
    return { strips: this.shape.strips, ground: this.shape.ground, lonDeg, latDeg, lonScale, latScale, box };
  }
}

/** An outline at a position. `box` is on the ground. */
export interface Laid extends Placement {
  strips: Strips;
  ground: Ground;
  box: Box;
}

export const polygonsOfLaid = ({ ground, lonDeg, latDeg, lonScale, latScale }: Laid): Polygons =>
  ground.polygons.map((rings) =>
    rings.map((ring) => ring.map(([x, y]) => [lonDeg + lonScale * x, latDeg + latScale * y])),
  );

export const polygonsOfBox = ([west, south, east, north]: Box): Polygons => [
  [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ],
];

/** Works out a value once for each key. */
export function once<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}
