import type { HorizonTable } from "./schema.js";

/** What elevation files say about a station's place. */
export interface Survey {
  /** Undefined if the station is off the data, or in a gap. */
  groundElevationM: number | undefined;
  /** At every whole degree. Undefined if there is no height to stand on, or no data in any direction. */
  horizon: HorizonTable | undefined;
  /** At every whole degree, how far unbroken data reached. Zero where there is none. */
  reachKm: number[];
}
