// The rules that look only at a station's own position, run with their own code at a trial one.
import type { EconomicArea } from "../../geo/polygons/areas.js";
import { course, wrap180, type Place } from "../../geo/geodesy.js";
import { boxOf } from "../../geo/polygons/shapes.js";
import type { Site } from "../../radio/site.js";
import { beamClearance } from "../../rules/limits/beam-clearance.js";
import { RULEBOOKS } from "../../rules/editions.js";
import { licenseAreas, type LicenseArea } from "../../rules/feeder-links/fields.js";
import { barringLicenses } from "../../rules/feeder-links/licensed-area.js";
import { minElevation } from "../../rules/limits/min-elevation.js";
import { Route } from "../../rules/route.js";
import type { Rule, RuleContext, Zone } from "../../rules/rule.js";
import type { Finding } from "../../study/report.js";
import type { SiteVerdict } from "../../study/siting.js";
import { needsAction } from "../../study/status.js";

/** Which zones are near is worked out once for each square of this size. */
const TILE_DEG = 0.5;
/** More than the diagonal of a tile. */
const TILE_REACH_KM = 100;

function isNear(zone: Zone, place: Place): boolean {
  if ("center" in zone) return course(place, zone.center).distanceM < 1000 * (zone.radiusKm + TILE_REACH_KM);
  const [west, south, east, north] = boxOf(zone.polygons);
  return (
    Math.abs(wrap180(place.lonDeg - (west + east) / 2)) < (east - west) / 2 + 2 * TILE_DEG &&
    Math.abs(place.latDeg - (south + north) / 2) < (north - south) / 2 + 2 * TILE_DEG
  );
}

export class LocalRules {
  /** One object throughout, so that what the rules keep for a context is kept across positions. */
  private readonly trial: RuleContext;
  private readonly drawn: LicenseArea[];
  private readonly bars = new Map<string, string[]>();
  private readonly zoneRules = new Map<string, Rule[]>();

  constructor(private readonly context: RuleContext) {
    this.trial = { ...context };
    this.drawn = licenseAreas(context).filter(({ ea, area }) => ea === undefined && area);
  }

  private contextAt(site: Site): RuleContext {
    this.trial.applicants = [{ station: site.station, site, route: Route.at(site) }];
    return this.trial;
  }

  /** The ids of the licenses that bar a site. They depend only on its Economic Area and the drawn areas that hold it. */
  barring(site: Site, home: EconomicArea | undefined): string[] {
    const key = `${home?.ea} ${this.drawn.map(({ area }) => Number(area!.contains(site))).join("")}`;
    let ids = this.bars.get(key);
    if (!ids) this.bars.set(key, (ids = barringLicenses(this.context, site, home).map(({ id }) => id)));
    return ids;
  }

  /** The failed finding, if the beam is too low or under the horizon. */
  hidden(site: Site): Finding | undefined {
    const context = this.contextAt(site);
    const isWellClear = (site.beam?.lowestElevationDeg ?? 0) > site.horizon.highestDeg + 1;
    const findings = [...minElevation.findings(context), ...(isWellClear ? [] : beamClearance.findings(context))];
    return findings.find(({ status }) => status === "fail");
  }

  zones(site: Site): SiteVerdict["zones"] {
    const context = this.contextAt(site);
    const tile = `${Math.floor(site.lonDeg / TILE_DEG)} ${Math.floor(site.latDeg / TILE_DEG)}`;
    let rules = this.zoneRules.get(tile);
    if (!rules) {
      rules = RULEBOOKS[context.edition].rules.filter((rule) => rule.zones?.(context).some((it) => isNear(it, site)));
      this.zoneRules.set(tile, rules);
    }
    return rules
      .flatMap((rule) => rule.findings(context))
      .filter(({ status }) => needsAction(status))
      .map(({ check, rule, place, status }) => ({ check, rule, place, status }));
  }
}
