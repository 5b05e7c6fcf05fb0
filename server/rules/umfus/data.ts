import type { County } from "../../geo/polygons/counties.js";
import type { PlaceLayer } from "../../geo/places.js";
import type { Population } from "../../geo/population/index.js";
import type { Relief } from "../../geo/terrain/relief.js";
import type { Site } from "../../radio/site.js";

export interface Supplied<T> {
  content: T;
  /** The file, as the study names it. */
  name: string;
  isInvented: boolean;
}

/** What 25.136 needs from outside the study. */
export interface UmfusData {
  counties: County[];
  /** Empty where the study has no terrain. */
  reliefs: Map<Site, Relief>;
  population?: Supplied<Population>;
  places?: Supplied<PlaceLayer>;
}
