// How a station would fare at any position, with all else in the study unchanged.
import type { Place } from "../../geo/geodesy.js";
import { Site } from "../../radio/site.js";
import { takesTerrainHorizon, type RuleContext } from "../../rules/context.js";
import type { RuleSiting, SiteStatus } from "../../rules/views.js";
import { movePad } from "../../study/move-pad.js";
import type { CellLook } from "../../study/siting.js";
import { round } from "../../study/text.js";
import type { SiteVerdict, Station } from "../../study/types.js";
import { LocalRules } from "./local-rules.js";

export interface SitingModel {
  at(place: Place): SiteVerdict & { look?: CellLook };
  /** Whether a place is on land, in view of the satellite, and clear of the rule. Undefined if that cannot be known. */
  isClear?: (place: Place) => boolean;
  zonesAt(place: Place): SiteVerdict["zones"];
  assumptions: string[];
}

/** Why a station cannot be tried at other positions, if it cannot. */
export const sitingRefusal = (siting: RuleSiting, station: Station): string | undefined =>
  station.track ? "follows a track, and the siting map is for a station at one position" : siting.refusal(station);

function describeHorizon({ study }: RuleContext, { horizon, groundElevationM }: Station): string {
  const ground =
    groundElevationM === undefined
      ? "The ground is taken to be at sea level."
      : `The typed ground elevation of ${groundElevationM} m is kept.`;
  if (horizon) return `The station's typed horizon is kept at every position. ${ground}`;
  const terrain = study.terrain?.length
    ? " It is not worked out from the study's terrain, so the full check at a position can differ either way."
    : "";
  return `The horizon is taken to be flat, at 0°, at every position.${terrain} ${ground}`;
}

const OFF_THE_MAP: SiteStatus = { status: "unknown", reason: "It is in no mapped Economic Area." };
/** A hill toward the beam can add 10 dB, and the full check would count it. */
const NEEDS_TERRAIN: SiteStatus = {
  status: "unknown",
  reason: "It passes with a flat horizon. Run the full check here for the terrain's.",
};

/** `pad` is the stations that move. The first is the one that stands at each position. */
export function sitingModel(context: RuleContext, siting: RuleSiting, pad: Station[]): SitingModel {
  const [station] = pad;
  const siteAt = ({ latDeg, lonDeg }: Place): Site => new Site({ ...station, latDeg, lonDeg }, context.envelope);
  // Neither the station's power nor what it lacks depends on where it is.
  const judge = siting.judge(context, siteAt({ latDeg: 0, lonDeg: 0 }), pad);
  const skipsTerrain = takesTerrainHorizon(context, station);
  const local = new LocalRules(context);
  const viewOf = ({ pointing, horizon }: Station): string => JSON.stringify([pointing, horizon]);
  const looksElsewhere = pad.filter((each) => viewOf(each) !== viewOf(station));
  const hiddenAt = (site: Site) =>
    movePad([station, ...looksElsewhere], site)
      .slice(1)
      .reduce((found, each) => found ?? local.hidden(new Site(each, context.envelope)), local.hidden(site));
  return {
    at(place) {
      const site = siteAt(place);
      const home = context.areas.locate(place)?.area;
      const hidden = hiddenAt(site);
      const obstacle = hidden ? { status: "out-of-view" as const, reason: hidden.message } : !home && OFF_THE_MAP;
      const verdict = judge.at(site, home, obstacle || undefined);
      const { reason, ...figures } =
        verdict.status === "pass" && skipsTerrain ? { ...verdict, ...NEEDS_TERRAIN, look: "unknown" as const } : verdict;
      const elevationDeg = site.beam && round(site.beam.lowestElevationDeg, 2);
      return { ...figures, ea: home?.ea, elevationDeg, reason, zones: local.zones(site) };
    },
    isClear:
      judge.isClear &&
      ((place) => {
        const home = context.areas.locate(place, 0)?.area;
        if (!home) return false;
        const site = siteAt(place);
        return !hiddenAt(site) && judge.isClear!(site, home);
      }),
    zonesAt: (place) => local.zones(siteAt(place)),
    assumptions: [
      ...judge.caveats,
      ...(skipsTerrain
        ? [`The ${siting.figure ? "contours" : "margins"} leave out the terrain, so no position is shown as a pass. Check the one that you choose.`]
        : []),
      describeHorizon(context, station),
      "A cell's figures are those at its center. Other points of the cell can differ: check the site that you choose.",
      ...judge.scope,
    ],
  };
}
