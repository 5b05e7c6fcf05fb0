// How a station would fare at any position, with all else in the study unchanged.
import type { Place } from "../../geo/geodesy.js";
import { Site } from "../../radio/site.js";
import { takesTerrainHorizon, type RuleContext } from "../../rules/context.js";
import type { RuleSiting, SiteStatus } from "../../rules/views.js";
import { movePad } from "../../study/collocated.js";
import type { CellLook } from "../../study/siting.js";
import { exact, round } from "../../study/text.js";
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
      : `The station's ground elevation of ${exact(groundElevationM)} m is kept.`;
  if (horizon) return `The station's own horizon is kept at every position. ${ground}`;
  const terrain = study.terrain?.length
    ? " It is not worked out from the study's terrain, so the full check at a position can differ either way."
    : "";
  return `The horizon is taken to be flat, at 0°, at every position.${terrain} ${ground}`;
}

const OFF_THE_MAP: SiteStatus = { status: "unknown", reason: "It is in no mapped Economic Area." };
/** A hill toward the beam can add 10 dB, and the full check would count it. */
const NEEDS_TERRAIN: SiteStatus = {
  status: "unknown",
  reason: "It passes with a flat horizon. Run the full check here to take the terrain into account.",
};

/** Stations that differ only in id and position, as one with all their antennas. */
function foldAlike(pad: Station[]): Station[] {
  const kinds = new Map<string, Station>();
  for (const station of pad) {
    const key = JSON.stringify({ ...station, id: "", latDeg: 0, lonDeg: 0 });
    const kind = kinds.get(key);
    const count = (kind?.antenna?.count ?? 1) + (station.antenna?.count ?? 1);
    kinds.set(key, kind ? { ...kind, antenna: { ...kind.antenna, count } } : station);
  }
  return [...kinds.values()];
}

/** `pad` is the stations that move. The first is the one that stands at each position. */
export function sitingModel(context: RuleContext, siting: RuleSiting, pad: Station[]): SitingModel {
  const [station] = pad;
  const siteAt = ({ latDeg, lonDeg }: Place): Site => new Site({ ...station, latDeg, lonDeg }, context.envelope);
  // Neither the station's power nor what it lacks depends on where it is.
  const judge = siting.judge(context, siteAt({ latDeg: 0, lonDeg: 0 }), pad);
  const skipsTerrain = takesTerrainHorizon(context, station);
  const local = new LocalRules(context);
  const kinds = foldAlike(pad);
  const sitesAt = (place: Place): Site[] => movePad(kinds, place).map((each) => new Site(each, context.envelope));
  const zonesAt = ([site, ...mates]: Site[]) => local.zones(site, mates);
  const hiddenAt = (sites: Site[]) => sites.map((site) => local.hidden(site)).find(Boolean);
  return {
    at(place) {
      const sites = sitesAt(place);
      const [site] = sites;
      const home = context.areas.locate(place)?.area;
      const hidden = hiddenAt(sites);
      const obstacle = hidden ? { status: "out-of-view" as const, reason: hidden.message } : !home && OFF_THE_MAP;
      const verdict = judge.at(site, home, obstacle || undefined);
      const { reason, ...figures } =
        verdict.status === "pass" && skipsTerrain
          ? { ...verdict, ...NEEDS_TERRAIN, look: "unknown" as const }
          : verdict;
      const elevationDeg = site.beam && round(site.beam.lowestElevationDeg, 2);
      const isRuledOut = siting.figure && verdict.status !== "pass" && verdict.look !== "clear-so-far";
      return { ...figures, ea: home?.ea, elevationDeg, reason, zones: isRuledOut ? [] : zonesAt(sites) };
    },
    isClear:
      judge.isClear &&
      ((place) => {
        const home = context.areas.locate(place, 0)?.area;
        if (!home) return false;
        const sites = sitesAt(place);
        return !hiddenAt(sites) && judge.isClear!(sites[0], home);
      }),
    zonesAt: (place) => zonesAt(sitesAt(place)),
    assumptions: [
      ...judge.caveats,
      ...(skipsTerrain
        ? [
            `The ${siting.figure ? "contours" : "margins"} leave out the terrain, so no position is shown as a pass. Check the one that you choose.`,
          ]
        : []),
      describeHorizon(context, station),
      "A cell's figures are those at its center. Other points of the cell can differ: check the site that you choose.",
      ...judge.scope,
    ],
  };
}
