// 25.203(g): advice to protect the FCC's monitoring stations, which 0.121(b) lists.
import { EVERY_BAND } from "../../radio/spectrum/index.js";
import { quietSiteRule } from "./quiet-site.js";
import { PLACES, siteOf } from "./sites.js";

export const monitoringStations = quietSiteRule({
  rule: "25.203(g)",
  check: "monitoring-station",
  title: "FCC monitoring station",
  zoneName: "FCC monitoring",
  color: "#78716c",
  kindOfSite: "every FCC monitoring station",
  sites: PLACES.monitoringStations.map((row) => siteOf({ ...row, name: `FCC monitoring station, ${row.name}` })),
  extentM: 0,
  limits: [{ band: EVERY_BAND, limitDbwM2: -65.8 }],
  // Above 1000 MHz, (g)(4) keeps the guide for satellite monitoring facilities.
  guideBand: [0, 1000],
  advice: "Consult the FCC before filing. It may add a condition to the license.",
});
