// The event venues and cruise ship ports that a study marks, as the map and the exhibit show them.
import { markedPlace } from "../../geo/places.js";
import { position } from "../../study/text.js";
import type { LayerFeature, Study } from "../../study/types.js";
import { feature } from "../drawing/features.js";

type Mark = NonNullable<Study["markedPlaces"]>[number];

const KIND_NAMES = { venue: "event venue", port: "cruise ship port" };
const STYLE = { stroke: "#6b4c9a", "stroke-width": 1.5, fill: "#6b4c9a", "fill-opacity": 0.15 };

export const describeMark = ({ kind, name, lonDeg, latDeg, radiusM }: Mark): string =>
  `${name || "Unnamed"} (${KIND_NAMES[kind]}), within ${radiusM} m of ${position([lonDeg, latDeg])}`;

export const markFeatures = ({ markedPlaces = [] }: Study): LayerFeature[] =>
  markedPlaces.map((mark, i) => {
    const { geometry, name } = markedPlace(mark, i);
    return feature(geometry, { kind: "rule:marked-place", title: name, description: describeMark(mark), ...STYLE });
  });
