// Rules read no file. A rule's `load` asks these for what the study's files hold.
import type { DataSource } from "../geo/extent.js";
import type { Place } from "../geo/geodesy.js";
import type { PlaceLayer } from "../geo/places.js";
import type { Area } from "../geo/polygons/areas.js";
import type { County } from "../geo/polygons/counties.js";
import type { Box } from "../geo/polygons/shapes.js";
import type { Population } from "../geo/population/index.js";
import type { Ray } from "../geo/terrain/rays.js";
import type { Relief } from "../geo/terrain/relief.js";
import type { LoadedLinks } from "../study/types.js";

export interface Supplied<T> {
  content: T;
  /** The file, as the study names it. */
  name: string;
  isInvented: boolean;
  /** What a downloaded file records of itself. */
  sources?: DataSource[];
}

export interface Ground {
  /** It changes whenever the files do. */
  version: string;
  /** One ray after another, with NaN in gaps. */
  heightsM(rays: readonly Ray[]): Promise<Float32Array>;
  relief(around: Place, radiusM: number): Promise<Relief>;
}

/** Each gives undefined where the study names no such file. */
export interface Readers {
  counties(): Promise<County[]>;
  /** The study's terrain is open while `use` runs. */
  terrain<T>(use: (ground: Ground) => Promise<T>): Promise<T | undefined>;
  /** The land of the United States. */
  land(): Promise<Area>;
  /** A grid is too large to read whole, so `wanted` says which parts to read. */
  population(wanted: () => { boxes: Box[]; counties: County[] }): Promise<Supplied<Population> | undefined>;
  /** All of the study's files, and the places that it marks, as one layer. */
  places(): Promise<Supplied<PlaceLayer> | undefined>;
  /** A ULS file is cut down to the links within reach of the places. The same file gives the same list again. */
  links(around: Place[]): Promise<Supplied<LoadedLinks> | undefined>;
  /** Adds to the report's warnings. */
  warn(message: string): void;
}
