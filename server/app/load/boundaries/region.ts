import type { Box, Polygons } from "../../../geo/polygons/shapes.js";

/** A county or an Economic Area. */
export interface Region {
  /** A county's five-digit FIPS code, or an EA's number. */
  code: string;
  name: string;
  readonly polygons: Polygons;
  /** Given where it is known without unpacking the polygons. */
  box?: Box;
}

/** What a boundary file holds, ready for use. */
export interface BoundaryFile {
  /** Empty for a file of Economic Areas. */
  counties: Region[];
  /** Only those that the file holds whole. */
  areas: Region[];
  /** How far the lines may be from the Census 1:500,000 ones. */
  errorM: number;
  warnings: string[];
}
