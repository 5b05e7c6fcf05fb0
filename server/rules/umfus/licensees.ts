// The listed UMFUS licenses that a contour reaches, and the parts of it that none of them covers.
import { countyLabel, peaLabel, type County } from "../../geo/polygons/counties.js";
import { polygonsOf } from "../../geo/polygons/shapes.js";
import { areaM2, sharedAreaM2 } from "../../geo/polygons/shared-area.js";
import { bandOf, bandsOverlap, type Band } from "../../radio/spectrum/index.js";
import { isUmfus } from "../../study/licenses.js";
import type { License } from "../../study/types.js";
import { showBands } from "../findings.js";
import type { UmfusBand } from "./bands.js";
import { countiesTouched } from "./counties.js";
import type { UmfusContext } from "./data.js";
import type { Footprint } from "./footprint.js";

export interface Reached {
  /** The counties or PEAs, in words. */
  areas: string[];
  /** Those in the band, whether or not on the pad's own channels. */
  licenses: License[];
  /** Such as "Weld (county 08123) in 27.925-28.35 GHz". */
  unlisted: string[];
  /** Other counties that the contour could reach, given the error of their boundaries. */
  inDoubt: string[];
}

/** Less of a contour than this, outside an outline, is rounding. */
const ROUNDING_M2 = 0.5;

const bandsOf = ({ bands }: License, whole: Band): Band[] =>
  bands?.length ? bands.map(({ lowMhz, highMhz }) => [lowMhz, highMhz]) : [whole];

const holds = ({ counties, pea }: License, county: County): boolean =>
  pea === county.pea.pea || counties?.includes(county.fips) === true;

function without(bands: Band[], [fromMhz, toMhz]: Band): Band[] {
  return bands
    .flatMap(([lowMhz, highMhz]): Band[] => [
      [lowMhz, Math.min(highMhz, fromMhz)],
      [Math.max(lowMhz, toMhz), highMhz],
    ])
    .filter(([lowMhz, highMhz]) => highMhz > lowMhz);
}

/** The parts of a band that a pad sends in. An emission that lacks an edge may be anywhere. */
function usedParts({ sites }: Footprint, band: Band): Band[] {
  const sent = sites.flatMap(({ station }) => station.emissions ?? []).map((emission) => bandOf(emission) ?? band);
  return sent.reduce(without, [band]).reduce(without, [band]);
}

export function reachedBy(footprint: Footprint, { band, isSecondary }: UmfusBand, context: UmfusContext): Reached {
  const { polygons, site } = footprint;
  const counties = countiesTouched(context, footprint);
  const sharedM2 = ({ geometry }: License): number => (geometry ? sharedAreaM2(polygons, polygonsOf(geometry)) : 0);
  const licenses = (context.study.licenses ?? []).filter(
    (license) =>
      isUmfus(license) &&
      bandsOf(license, band).some((each) => bandsOverlap(each, band)) &&
      (counties.some((county) => holds(license, county)) || sharedM2(license) > 0),
  );
  // An outline that holds only a part of the contour leaves room for another licensee.
  const allOver = licenses.filter((each) => each.geometry && sharedM2(each) > areaM2(polygons) - ROUNDING_M2);
  // 30.5: UMFUS is licensed by county in 27.5-28.35 GHz, and by PEA elsewhere.
  const areaOf = (county: County): string => (isSecondary ? countyLabel(county) : peaLabel(county.pea));
  const unlisted = counties.flatMap((county) => {
    const held = [...allOver, ...licenses.filter((license) => holds(license, county))];
    const gaps = held.flatMap((license) => bandsOf(license, band)).reduce(without, usedParts(footprint, band));
    const where = isSecondary ? areaOf(county) : `${countyLabel(county)} of ${areaOf(county)}`;
    return gaps.length > 0 ? `${where} in ${showBands(gaps)}` : [];
  });
  const near = context.counties.filter((county) => {
    const withinM = footprint.farthest.distanceM + county.errorM;
    return !counties.includes(county) && county.area.boundaryDistanceM(site, withinM) < withinM;
  });
  return { areas: [...new Set(counties.map(areaOf))], licenses, unlisted, inDoubt: near.map(countyLabel) };
}
