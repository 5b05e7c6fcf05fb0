import type { PlaceLayer } from "../../geo/places.js";
import type { County } from "../../geo/polygons/counties.js";
import type { Population } from "../../geo/population/index.js";
import type { Relief } from "../../geo/terrain/relief.js";
import type { Site } from "../../radio/site.js";
import type { RuleContext } from "../context.js";
import type { Supplied } from "../readers.js";

/** The study, with what 25.136 needs from outside it. */
export interface UmfusContext extends RuleContext {
  isUmfus: true;
  counties: County[];
  /** Empty where the study has no terrain. */
  reliefs: Map<Site, Relief>;
  population?: Supplied<Population>;
  places?: Supplied<PlaceLayer>;
}

/** For the views that are handed only the study's context: what the rule's `load` gave for it. */
export const umfusOf = ({ loaded }: RuleContext): UmfusContext =>
  [...loaded.values()].find((data) => (data as Partial<UmfusContext> | undefined)?.isUmfus) as UmfusContext;
