// The map layers of 25.136.
import { flatten } from "@turf/flatten";
import type { Feature, LineString, Point, Polygon } from "geojson";
import { boxesMeet, type Polygons } from "../../geo/polygons/shapes.js";
import { areaM2 } from "../../geo/polygons/shared-area.js";
import { contourStyle, EXCEEDANCE_STYLE, STATUS_COLORS } from "../../study/colors.js";
import { howToSupply } from "../../study/needs.js";
import { exact, grouped, quoted, round } from "../../study/text.js";
import type { Finding, LayerFeature, MapNames, Scope } from "../../study/types.js";
import { areaGeometry, feature } from "../drawing/features.js";
import { SMOOTHED_NOTE } from "../findings.js";
import type { RuleLayers } from "../views.js";
import { CONTOUR_DBW_M2_MHZ, UMFUS_BANDS, type UmfusBand } from "./bands.js";
import { countiesTouched } from "./counties.js";
import type { UmfusContext } from "./data.js";
import { footprintsIn, unionOf, type Footprint } from "./footprint.js";
import { markFeatures } from "./marks.js";
import { peopleLayers } from "./people-layers.js";
import { offendingPlaces } from "./places.js";

/** The level as the rule gives it. */
const LEVEL = `${exact(CONTOUR_DBW_M2_MHZ + 30)} dBm/m²/MHz`;

interface About {
  scope: Scope;
  name: string;
  isJudged: boolean;
  smoothed?: true;
  station?: string;
  collocated?: string[];
  model?: string;
  powerControlDb?: number;
}

function contourFeature(polygons: Polygons, { band }: UmfusBand, { name, ...about }: About): LayerFeature[] {
  if (polygons.length === 0) return [];
  return [
    feature(areaGeometry(polygons), {
      kind: "contour",
      levelDbwM2Mhz: CONTOUR_DBW_M2_MHZ,
      threshold: about.isJudged,
      band,
      areaKm2: round(areaM2(polygons) / 1e6, 6),
      ...about,
      label: LEVEL,
      title: `${LEVEL}, ${name}${about.smoothed ? " (smoothed)" : ""}`,
      description: `${exact(CONTOUR_DBW_M2_MHZ)} dBW/m²/MHz, 10 m above the ground, with full power control.${about.smoothed ? ` ${SMOOTHED_NOTE}` : ""}`,
      ...contourStyle(about.scope, about.isJudged),
    }),
  ];
}

function ownFeatures(footprint: Footprint, band: UmfusBand): LayerFeature[] {
  const { id: station, powerControlDb } = footprint.site;
  const drawn = (polygons: Polygons, model: string, isJudged: boolean): LayerFeature[] =>
    contourFeature(polygons, band, {
      scope: "applicant",
      name: `${footprint.name}, ${model}`,
      collocated: footprint.collocated,
      smoothed: footprint.pfd.isSmoothed || undefined,
      station,
      model,
      isJudged,
      powerControlDb,
    });
  return [
    ...drawn(footprint.polygons, footprint.model, true),
    ...(footprint.hasLosses ? drawn(footprint.freeSpacePolygons(), "free space", false) : []),
  ];
}

function bandLayers(context: UmfusContext, band: UmfusBand): RuleLayers {
  const all = footprintsIn(context, band);
  const own = all.filter(({ site }) => site.isProposed);
  // A station counts if its contour could reach a county that the applicant's does.
  const counties = own.flatMap((footprint) => countiesTouched(context, footprint));
  const near = all.filter(({ site, box }) => site.isProposed || counties.some(({ area }) => boxesMeet(area.box, box)));
  const together = near.length > own.length ? unionOf(near).polygons : [];
  return {
    features: [
      ...own.flatMap((footprint) => ownFeatures(footprint, band)),
      ...contourFeature(together, band, {
        scope: "cumulative",
        name: "with earlier stations",
        isJudged: true,
        smoothed: near.some(({ pfd }) => pfd.isSmoothed) || undefined,
      }),
    ],
    warnings: own.flatMap(({ site, missing }) =>
      missing.length > 0 ? `The contour of ${quoted(site.id)} may be larger than drawn. ${howToSupply(missing)}` : [],
    ),
  };
}

/** The roads and places that fail a station's test. An area is drawn by its outline, since it may not be valid. */
function placeFeatures(context: UmfusContext): LayerFeature[] {
  return offendingPlaces(context).flatMap(({ kind, name, geometry, station }) =>
    flatten(geometry).features.map(({ geometry: part }: Feature<Point | LineString | Polygon>) =>
      feature(part.type === "Polygon" ? { type: "MultiLineString", coordinates: part.coordinates } : part, {
        kind: "barred-place",
        place: kind,
        station,
        title: name,
        ...(part.type === "Point"
          ? { "marker-color": STATUS_COLORS.fail }
          : { ...EXCEEDANCE_STYLE, "stroke-width": 3 }),
      }),
    ),
  );
}

export function umfusLayers(context: UmfusContext, findings: readonly Finding[]): RuleLayers {
  const contours = UMFUS_BANDS.flatMap((band) => footprintsIn(context, band))
    .filter(({ site, polygons }) => site.isProposed && polygons.length > 0)
    .map(({ polygons }) => polygons);
  const layers = [peopleLayers(context, findings, contours), ...UMFUS_BANDS.map((band) => bandLayers(context, band))];
  return {
    features: [
      ...layers.flatMap(({ features }) => features),
      ...markFeatures(context.study),
      ...placeFeatures(context),
    ],
    warnings: layers.flatMap(({ warnings = [] }) => warnings),
  };
}

export function umfusMapNames(properties: LayerFeature["properties"]): MapNames | undefined {
  switch (properties.kind) {
    case "barred-place":
      return { legend: "Road or place in a contour", label: properties.title };
    case "nearby-place":
      return {
        legend: properties.isBarred ? "Road or place to keep clear of" : "Lesser road",
        label: properties.label,
      };
    case "census-block":
      return { legend: properties.shade, label: properties.count >= 0.5 ? grouped(properties.count, 0) : undefined };
    case "nearby-block":
      return { legend: "Other census block" };
    default:
      return undefined;
  }
}
