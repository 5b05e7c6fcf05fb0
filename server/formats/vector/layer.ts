import type { Feature, Geometry } from "geojson";

export type Features = Feature<Geometry | null>[];

/** What each format's reader gives: shapes as they were written, and what the file says of them. */
export interface Layer {
  /** For a file that can hold several. */
  name?: string;
  features: Features;
  /** A name such as `EPSG:26913`, or well-known text. Undefined for longitude and latitude. */
  crs?: string;
  /** What would have stated the coordinate system, if that is missing. */
  lacks?: string;
  /** What messages call the first feature, if these are a batch from a longer layer. */
  firstNumber?: number;
}
