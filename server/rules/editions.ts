import type { Edition } from "../study/schema.js";
import { arecibo } from "./arecibo.js";
import { boundaryPfd } from "./boundary-pfd.js";
import { licensedArea } from "./licensed-area.js";
import type { Rule } from "./rule.js";
import { tdrss } from "./tdrss.js";

export const DEFAULT_EDITION: Edition = "2010";

export const RULEBOOKS: Record<Edition, { title: string; rules: Rule[] }> = {
  "2010": {
    title: "47 CFR Part 25, October 1, 2010 edition",
    rules: [licensedArea, boundaryPfd, tdrss, arecibo],
  },
};
