import type { RuleViews } from "../views.js";
import { linkExhibit } from "./documents/exhibit.js";
import { linkNotices } from "./documents/notice.js";
import { linkLayers, linkMapNames } from "./layers.js";
import type { Microwave } from "./load.js";
import { microwavePlots } from "./plots.js";
import { remedies } from "./remedies/index.js";

export const views: RuleViews<Microwave> = {
  layers: (_, findings, data) => linkLayers(findings, data),
  mapNames: linkMapNames,
  plots: microwavePlots,
  remedies,
  letters: linkNotices,
  exhibit: linkExhibit,
};
