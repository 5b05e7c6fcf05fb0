// 25.203(e): advice to protect the Department of Commerce's receiving zone near Boulder, CO.
import { EVERY_BAND } from "../../radio/spectrum/index.js";
import { quietSiteRule } from "./quiet-site.js";
import { PLACES, siteOf } from "./sites.js";

export const tableMountain = quietSiteRule({
  rule: "25.203(e)",
  check: "table-mountain",
  title: "Table Mountain",
  zoneName: "Table Mountain",
  color: "#92400e",
  kindOfSite: "Table Mountain",
  sites: [siteOf(PLACES.tableMountain)],
  // The rule gives 1,800 acres and no outline. This is a circle of that area.
  extentM: 1523,
  limits: [
    { band: [890, 300_000], limitDbwM2: -85.8 },
    { band: [470, 890], limitDbwM2: -56.2 },
    { band: [100, 470], limitDbwM2: -65.8 },
  ],
  guideBand: EVERY_BAND,
  advice: "Consult the Department of Commerce's Radio Frequency Management Coordinator in Boulder before filing.",
});
