import type { County } from "../../geo/counties.js";
import type { Relief } from "../../geo/relief.js";
import type { Site } from "../../radio/site.js";

/** What 25.136 needs from outside the study. */
export interface UmfusData {
  counties: County[];
  /** Empty where the study has no terrain. */
  reliefs: Map<Site, Relief>;
}
