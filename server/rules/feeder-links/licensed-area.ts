// 25.203(l): a 25.05-25.25 GHz feeder link may be licensed only in an Economic Area with no 24 GHz FS licensee.
import type { EconomicArea } from "../../geo/polygons/areas.js";
import type { Reach } from "../../geo/polygons/overlap.js";
import { missingForPosition } from "../../radio/inputs.js";
import type { Site } from "../../radio/site.js";
import { fixedLicenses } from "../../study/licenses.js";
import { needInWords, studyNeed } from "../../study/needs.js";
import { fixed, listInWords } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import type { Applicant, RuleContext } from "../context.js";
import { pointOf, showBand, unknown, unlessInBand, type Heading } from "../findings.js";
import { eachApplicant } from "../rule.js";
import { FEEDER_BAND, licenseAreas, type LicenseArea } from "./fields.js";

/** Whether a license that has its own outline reaches so far into an Economic Area. */
const reaches = (
  context: RuleContext,
  { ea, eas, area }: LicenseArea,
  home: EconomicArea | undefined,
  reach: Reach,
): boolean => home !== undefined && ea === undefined && !eas && context.reachInto!(area!, home, home.errorM) === reach;

/** The licenses that bar a site, if it is in a given Economic Area. */
export function barringLicenses(context: RuleContext, site: Site, home: EconomicArea | undefined): LicenseArea[] {
  return licenseAreas(context).filter((license) => {
    const { ea, eas, area, ifLicensed } = license;
    if (ifLicensed) return false;
    if (ea !== undefined) return ea === home?.ea;
    if (eas) return home ? eas.includes(home.ea) : (area?.contains(site) ?? false);
    return area!.contains(site) || reaches(context, license, home, "real");
  });
}

/** Whether an area within the boundaries' error of the site would give the other answer. */
function isMarginal(context: RuleContext, site: Site, home: EconomicArea, isBarred: boolean): boolean {
  const { offshoreM } = context.locations.get(site)!;
  return context.areas.all.some((area) => {
    const reachM = Math.max(home.errorM, area.errorM) + offshoreM;
    return (
      area !== home &&
      // Areas from two sources can overlap.
      (area.boundaryDistanceM(site, reachM) <= reachM || area.contains(site)) &&
      barringLicenses(context, site, area).length > 0 !== isBarred
    );
  });
}

function judge({ station, site }: Applicant, context: RuleContext): Finding {
  const heading: Heading = { rule: "25.203(l)", check: "licensed-area", station: station.id, band: FEEDER_BAND };
  const outOfBand = unlessInBand(heading, station, FEEDER_BAND);
  if (outOfBand) return outOfBand;
  if (!site) return unknown(heading, missingForPosition(station));

  const location = context.locations.get(site);
  const home = location?.area;
  const barring = barringLicenses(context, site, home);
  const slivers =
    barring.length > 0 ? [] : licenseAreas(context).filter((each) => reaches(context, each, home, "sliver"));
  const isNearBorder = home !== undefined && isMarginal(context, site, home, barring.length > 0);
  const marginal = isNearBorder || slivers.length > 0 || undefined;
  const notes = location?.offshoreM
    ? [
        `The site is ${fixed(location.offshoreM / 1000)} km off the mapped shore, and is taken to be in the nearest area.`,
      ]
    : undefined;
  const found = { ...heading, point: pointOf(site), place: home?.label, marginal, notes };
  const doubt =
    (isNearBorder ? " The site is so near a border that finer boundaries could turn this result." : "") +
    (slivers.length > 0
      ? ` The outline of ${listInWords(slivers.map(({ id }) => id))} overlaps the area by less than its border's error, which is taken to be no overlap.`
      : "");

  if (barring.length > 0) {
    const names = listInWords(barring.map(({ id, licensee }) => (licensee ? `${id} (${licensee})` : id)));
    const message = `${home?.label ?? "The site"} has a 24 GHz fixed service license: ${names}. A feeder link may not be licensed there.`;
    const todo = `Move the station to an Economic Area with no such license, or stay out of ${showBand(FEEDER_BAND)}.`;
    return { ...found, status: "fail", message: message + doubt, todo, barredBy: barring.map(({ id }) => id) };
  }
  if (!home) {
    const message = "The site is in no mapped Economic Area, nor within 5 km of one.";
    const todo = "Check its coordinates.";
    return { ...found, status: "unknown", message, todo, needs: [needInWords("the station's Economic Area")] };
  }
  if (!fixedLicenses(context.study)) {
    const message = `It is not known whether ${home.label} has a 24 GHz fixed service license.`;
    const todo =
      "Look the area up in the FCC's Universal Licensing System. Then add its licenses, or state that there are none.";
    return { ...found, status: "unknown", message, todo, needs: [studyNeed("licenses")] };
  }
  return {
    ...found,
    status: "pass",
    message: `No 24 GHz fixed service license is listed in ${home.label}.${doubt}`,
  };
}

export const licensedAreaFindings = eachApplicant(judge);
