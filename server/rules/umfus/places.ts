// 25.136 (4)(iii): the roads, railroads, transit routes, ports and venues that the contour must keep clear of.
import { describeSources } from "../../geo/extent.js";
import type { PlaceKind, PlaceLayer, Touch } from "../../geo/places.js";
import { placeOf } from "../../geo/polygons/shapes.js";
import { sharedAreaM2 } from "../../geo/polygons/shared-area.js";
import { missingForPower } from "../../radio/inputs.js";
import { studyNeed } from "../../study/needs.js";
import { counted, fixed, listInWords, quoted, round } from "../../study/text.js";
import type { Finding, Need } from "../../study/types.js";
import { perContext } from "../context.js";
import { pointOf, unknown, withMissing } from "../findings.js";
import { UMFUS_BANDS, type UmfusBand } from "./bands.js";
import { countyAt } from "./counties.js";
import type { UmfusContext } from "./data.js";
import { footprintsIn, type Footprint } from "./footprint.js";
import { placesGaps, PUBLIC_FILES } from "./places-gaps.js";
import { othersNear } from "./population-others.js";
import { countiesCovered } from "./population.js";
import { qualifies } from "./routes.js";
import type { UmfusTest } from "./test.js";

const KIND_NAMES: Record<PlaceKind, string> = {
  road: "major road",
  railroad: "passenger railroad",
  transit: "transit route",
  port: "cruise ship port",
  venue: "event venue",
  unclassified: "unclassified",
  exempt: "exempt",
};

/** Paragraphs (a) and (e) test roads against the aggregate area of (ii). Paragraph (d) tests the station's own. */
export const sharesRoads = ({ rule }: UmfusBand): boolean => rule !== "25.136(d)";
const labelOf = ({ kind, name }: Touch["place"]): string => `${name} (${KIND_NAMES[kind]})`;

interface Examined {
  /** `inContourOf` is a station's id. */
  touches: (Touch & { inContourOf: string })[];
  others: Footprint[];
  missing: Need[];
}

const examined = perContext(() => new Map<Footprint, Examined>());

function examine(own: Footprint, layer: PlaceLayer, band: UmfusBand, context: UmfusContext): Examined {
  const known = examined(context).get(own);
  if (known) return known;
  const touches = layer.touching(own.polygons).map((touch) => ({ ...touch, inContourOf: own.site.id }));
  const counties = sharesRoads(band) && own.polygons.length > 0 ? countiesCovered(context, own) : [];
  const near = counties.length > 0 ? othersNear(own, counties, band, context) : { footprints: [], missing: [] };
  const areas = counties.map(({ area }) => area.polygons);
  // A bridge, or a road along the shore, can lie outside every coarse boundary.
  const accepts = (position: number[]): boolean => counties.includes(countyAt(context, placeOf(position))!);
  const seen = new Set(touches.map(({ place }) => place));
  for (const { polygons, site } of near.footprints) {
    for (const touch of layer.touching(polygons, { areas, accepts })) {
      if (seen.has(touch.place) || !["road", "unclassified"].includes(touch.place.kind)) continue;
      seen.add(touch.place);
      touches.push({ ...touch, inContourOf: site.id });
    }
  }
  const others = near.footprints.filter(({ polygons }) => areas.some((area) => sharedAreaM2(polygons, area) > 0.5));
  const result = { touches, others, missing: near.missing };
  examined(context).set(own, result);
  return result;
}

export type OffendingPlace = Touch["place"] & { station: string; inContourOf: string; band: UmfusBand };

/** For the map: each place that fails a proposed station's test. */
export function offendingPlaces(context: UmfusContext): OffendingPlace[] {
  const layer = context.places?.content;
  if (!layer) return [];
  return UMFUS_BANDS.flatMap((band) =>
    footprintsIn(context, band).flatMap((footprint) => {
      const tested = footprint.sites.find(({ isProposed, station }) => isProposed && !qualifies(station, band));
      if (!tested) return [];
      const { touches } = examine(footprint, layer, band, context);
      return touches.map(({ place, inContourOf }) => ({ ...place, station: tested.id, inContourOf, band }));
    }),
  );
}

function failure(touches: Examined["touches"], id: string): Pick<Finding, "status" | "message" | "todo" | "point"> {
  const sentences = [...new Set(touches.map(({ inContourOf }) => inContourOf))].map((holder) => {
    const labels = touches.filter(({ inContourOf }) => inContourOf === holder).map(({ place }) => labelOf(place));
    const names = listInWords([...new Set(labels)]);
    return holder === id
      ? `The contour touches ${names}.`
      : `The contour of ${quoted(holder)}, part of the aggregate area, crosses ${names}.`;
  });
  const advice = touches.every(({ inContourOf }) => inContourOf === id)
    ? "Cut the power, shield the antenna, choose another site, or qualify in another way."
    : "The road test applies to the aggregate area, so stay out of that county, or qualify in another way.";
  return { status: "fail", message: sentences.join(" "), todo: advice, point: pointOf(placeOf(touches[0].position)) };
}

function clearance(own: Footprint, layer: PlaceLayer): Pick<Finding, "status" | "message" | "distanceKm"> {
  const nearest = layer.nearest(own.polygons);
  const far = nearest
    ? `The nearest is ${labelOf(nearest.place)}, ${fixed(nearest.distanceM, 0)} m from it.`
    : "None is listed within 100 km.";
  return {
    status: "pass",
    message: `The contour touches no major road, passenger railroad, transit route, cruise ship port or event venue. ${far}`,
    distanceKm: nearest && round(nearest.distanceM / 1000, 4),
  };
}

export const placesTest: UmfusTest = {
  check: "umfus-places",
  clause: "(iii)",
  judge({ station, footprint }, band, context, heading) {
    const file = context.places;
    if (!footprint) return unknown(heading, [...missingForPower(station, band.band), ...(file ? [] : [PUBLIC_FILES])]);
    const figures = { ...heading, limit: 0, unit: "places" };
    if (footprint.polygons.length === 0) {
      const message = "The contour is empty, so it touches nothing.";
      return withMissing({ ...figures, status: "pass", message, value: 0 }, footprint.missing);
    }
    if (!file) return unknown(heading, [PUBLIC_FILES, ...footprint.missing]);
    const { touches, others, missing } = examine(footprint, file.content, band, context);
    const { placesAreComplete, noOtherVenuesOrPorts } = context.study;
    const notes = [
      `The places are from ${file.name}. Roads of HPMS classes 4 to 7 are exempt, and anything unclassified counts.`,
      sharesRoads(band)
        ? `Roads are tested against the aggregate area, in the counties that the contour touches. That area includes ${others.length > 0 ? counted(others.length, "other contour") : "no other contour"}.`
        : "Roads are tested against the station's own contour.",
      ...(placesAreComplete ? ["The applicant declares that the file holds every such place in the contours."] : []),
      ...(noOtherVenuesOrPorts
        ? ["The applicant declares that the contours hold no other event venue or cruise ship port."]
        : []),
      ...describeSources(file.sources),
    ];
    const result = touches.length > 0 ? failure(touches, footprint.site.id) : clearance(footprint, file.content);
    const gaps = placesGaps(
      context,
      [footprint, ...others].map(({ polygons }) => polygons),
    );
    const finding = withMissing({ ...figures, ...result, value: touches.length, notes }, [
      ...footprint.missing,
      ...missing,
      ...gaps,
    ]);
    return {
      ...finding,
      ...(file.isInvented && { message: `${finding.message} The places file is invented.` }),
      ...(!placesAreComplete &&
        gaps.some(({ paths }) => paths.length === 0) && {
          fields: [studyNeed("places"), studyNeed("placesAreComplete")],
        }),
    };
  },
};
