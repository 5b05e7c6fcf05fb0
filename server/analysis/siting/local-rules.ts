// The rules that look only at a station's own position, run with their own code at a trial one.
import { course, wrap180, type Place } from "../../geo/geodesy.js";
import { boxOf } from "../../geo/polygons/shapes.js";
import type { Site } from "../../radio/site.js";
import type { RuleContext } from "../../rules/context.js";
import { RULEBOOKS } from "../../rules/editions.js";
import { outOfView } from "../../rules/limits/out-of-view.js";
import { Route } from "../../rules/route.js";
import { findingsOfRule, type Rule, type Zone } from "../../rules/rule.js";
import { needsAction } from "../../study/status.js";
import type { Finding, SiteVerdict } from "../../study/types.js";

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
  private readonly zoneRules = new Map<string, Rule<unknown>[]>();

  constructor(private readonly context: RuleContext) {
    this.trial = { ...context };
  }

  private contextAt(site: Site): RuleContext {
    this.trial.applicants = [{ station: site.station, site, route: Route.at(site) }];
    return this.trial;
  }

  /** The failed finding, if the beam is too low or under the horizon. */
  hidden(site: Site): Finding | undefined {
    return outOfView(this.contextAt(site), site);
  }

  /** `mates` are the other stations of its pad, whose power adds to its own. */
  zones(site: Site, mates: Site[] = []): SiteVerdict["zones"] {
    const context = mates.length > 0 ? { ...this.contextAt(site), sites: [site, ...mates] } : this.contextAt(site);
    const tile = `${Math.floor(site.lonDeg / TILE_DEG)} ${Math.floor(site.latDeg / TILE_DEG)}`;
    let rules = this.zoneRules.get(tile);
    if (!rules) {
      rules = RULEBOOKS[context.edition].rules.filter((rule) => rule.zones?.(context).some((it) => isNear(it, site)));
      this.zoneRules.set(tile, rules);
    }
    return rules
      .flatMap((rule) => findingsOfRule(rule, context))
      .filter(({ status }) => needsAction(status))
      .map(({ check, rule, place, status }) => ({ check, rule, place, status }));
  }
}
