// Areas on the ground, and the set of Economic Areas (EAs).
import { metersPerLonDeg, wrap180, type Place } from "../geodesy.js";
import { boundaryOf, nearestOn, type Piece } from "./boundary.js";
import { boxesMeet, boxOf, polygonsContain, type Box, type Polygons } from "./shapes.js";

/** A simplified shoreline can leave a coastal site in the sea, so an area this near a site still claims it. */
export const OFFSHORE_REACH_M = 5000;

export class Area {
  private knownBox: Box | undefined;
  private knownBoundary: Piece | undefined;

  /** With a function and a box, the polygons are made only if something comes near. */
  constructor(
    private shape: Polygons | (() => Polygons),
    box?: Box,
  ) {
    this.knownBox = box;
  }

  get polygons(): Polygons {
    return typeof this.shape === "function" ? (this.shape = this.shape()) : this.shape;
  }

  get box(): Box {
    return (this.knownBox ??= boxOf(this.polygons));
  }

  /** Every ring, shoreline and holes too. */
  get boundary(): Piece {
    return (this.knownBoundary ??= boundaryOf(this.polygons.flat()));
  }

  contains(place: Place): boolean {
    const { lonDeg, latDeg } = place;
    return boxesMeet(this.box, [lonDeg, latDeg, lonDeg, latDeg]) && polygonsContain(this.polygons, place);
  }

  /** The distance to the boundary from either side, or Infinity if that is over `withinM`. */
  boundaryDistanceM(place: Place, withinM: number): number {
    const reachDeg = withinM / 110_000;
    if (place.latDeg < this.box[1] - reachDeg || place.latDeg > this.box[3] + reachDeg) return Infinity;
    const [westDeg, , eastDeg] = this.box;
    const lonGapDeg = Math.abs(wrap180(place.lonDeg - (westDeg + eastDeg) / 2)) - (eastDeg - westDeg) / 2;
    if (lonGapDeg * metersPerLonDeg(Math.min(90, Math.abs(place.latDeg) + reachDeg)) > withinM) return Infinity;
    return nearestOn(this.boundary, place, withinM)?.distanceM ?? Infinity;
  }
}

export class EconomicArea extends Area {
  constructor(
    readonly ea: number,
    readonly name: string,
    polygons: Polygons,
    /** How far the boundary may be from the Census 1:500,000 one. */
    readonly errorM: number,
  ) {
    super(polygons);
  }

  get label(): string {
    return `EA ${this.ea} (${this.name})`;
  }
}

export interface Location {
  area: EconomicArea;
  /** Zero for a place inside the area. */
  offshoreM: number;
}

/** Some counties, as one area. */
export interface CountyGroup {
  /** Undefined if the boundaries lack one of them. */
  area: Area | undefined;
  /** The Economic Areas that they are in. */
  eas: number[];
  errorM: number;
}

export class EconomicAreas {
  private readonly byNumber: Map<number, EconomicArea>;

  constructor(
    readonly all: EconomicArea[],
    readonly source: { name: string },
  ) {
    this.byNumber = new Map(all.map((area) => [area.ea, area]));
  }

  get(ea: number): EconomicArea | undefined {
    return this.byNumber.get(ea);
  }

  /** The first area that holds a place, or else the nearest one within `reachM`. */
  locate(place: Place, reachM = OFFSHORE_REACH_M): Location | undefined {
    const holder = this.all.find((area) => area.contains(place));
    if (holder) return { area: holder, offshoreM: 0 };
    let nearest: Location | undefined;
    for (const area of reachM > 0 ? this.all : []) {
      const offshoreM = area.boundaryDistanceM(place, reachM);
      if (offshoreM < (nearest?.offshoreM ?? Infinity)) nearest = { area, offshoreM };
    }
    return nearest;
  }
}
