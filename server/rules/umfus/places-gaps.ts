// What is lacking before a contour that touches no known place can be called clear.
import { kindsLeftBy } from "../../geo/extent.js";
import type { PlaceKind } from "../../geo/places.js";
import type { Polygons } from "../../geo/polygons/shapes.js";
import { placesFiles } from "../../study/named-files.js";
import { needInWords, studyNeed } from "../../study/needs.js";
import { listInWords } from "../../study/text.js";
import type { Need } from "../../study/types.js";
import type { UmfusContext } from "./data.js";

export const PUBLIC_FILES: Need = {
  ...studyNeed(
    "places",
    " (fetch them, or give a layer made from the FHWA's HPMS roads, the BTS National Transit Map routes and North American Rail Network, and any cruise ship ports and major event venues)",
    "",
  ),
  todo: "Fetch the roads, railroads and transit routes, or add a file of them.",
};
const FETCH_AGAIN = "Fetch the roads and places again: a contour now reaches beyond the area that was downloaded.";
const PLURALS: Partial<Record<PlaceKind, string>> = {
  road: "the major roads",
  railroad: "the passenger railroads",
  transit: "the transit routes",
};

const PUBLISHED_KINDS: PlaceKind[] = ["road", "railroad", "transit"];
const MARKED_KINDS: PlaceKind[] = ["port", "venue"];

export function placesGaps({ study, places }: UmfusContext, contours: Polygons[]): Need[] {
  if (!places || placesFiles(study).length === 0) return [PUBLIC_FILES];
  const { content: layer, sources = [] } = places;
  // No declaration makes a download reach farther than it did.
  const left = kindsLeftBy(contours.flat(), sources);
  const beyond = `places fetched again (a contour leaves the extent of the ${listInWords(left)} data)`;
  const gaps = left.length > 0 ? [needInWords(beyond, "roads and places for all of the contours", FETCH_AGAIN)] : [];
  if (study.placesAreComplete) return gaps;

  // A download that found none of its kind shows that there are none.
  const wasFetched = (kind: PlaceKind): boolean => sources.some((source) => source.kind === kind);
  const absent = PUBLISHED_KINDS.filter((kind) => !wasFetched(kind) && !layer.kinds.has(kind));
  const hasRoads = wasFetched("road") || contours.every((each) => layer.spans(each) && layer.hasRoadNear(each));
  const wanted = [
    ...(hasRoads ? [] : ["with roads that pass near the contours, and reach past them on every side"]),
    ...(absent.length > 0 ? [`of kind ${listInWords(absent)}`] : []),
  ].join(", and ");
  if (wanted) {
    const lacking = [
      ...(hasRoads ? [] : ["the roads all around the contours"]),
      ...absent.flatMap((kind) => (kind === "road" && !hasRoads ? [] : PLURALS[kind]!)),
    ];
    const words = listInWords(lacking);
    const text = `places ${wanted} (or placesAreComplete, if the file holds all that are in the contours)`;
    gaps.push(
      needInWords(
        text,
        words,
        `Add ${words} to the places, or declare that the file already holds all that are in the contours.`,
      ),
    );
  }
  if (!study.noOtherVenuesOrPorts && !MARKED_KINDS.every((kind) => layer.kinds.has(kind)))
    gaps.push({
      ...studyNeed("noOtherVenuesOrPorts", " (once any event venue or cruise ship port nearby is marked)", ""),
      todo: "Mark any event venue or cruise ship port nearby, then declare that there are no others.",
    });
  return gaps;
}
