import type { PlaceLayer } from "../../geo/places.js";
import type { County } from "../../geo/polygons/counties.js";
import type { Population } from "../../geo/population/index.js";
import type { Relief } from "../../geo/terrain/relief.js";
import type { Site } from "../../radio/site.js";
import type { RuleContext } from "../context.js";
import type { Supplied } from "../readers.js";

/** The study, with what 25.136 needs from outside it. */
export interface UmfusContext extends RuleContext {
  counties: County[];
  /** Empty where the study has no terrain. */
  reliefs: Map<Site, Relief>;
  population?: Supplied<Population>;
  places?: Supplied<PlaceLayer>;
}
