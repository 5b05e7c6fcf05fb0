import { geodesicCircle } from "../geo/polygons/circle.js";
import type { RuleContext } from "../rules/context.js";
import { areaGeometry, feature, pointGeometry } from "../rules/drawing/features.js";
import { RULEBOOKS } from "../rules/editions.js";
import type { Zone } from "../rules/rule.js";
import { areaStyle, ROLE_COLORS } from "../study/colors.js";
import { reportProgress } from "../study/progress.js";
import type { LayerFeature, Layers, Report, StationReport } from "../study/types.js";
import { trackFeatures } from "./track-layers.js";
import { viewsOf } from "./views.js";

function zoneFeature(shape: Zone): LayerFeature {
  const { zone, title, rule, description } = shape;
  const isCircle = "center" in shape;
  const polygons = isCircle ? geodesicCircle(shape.center, shape.radiusKm * 1000) : shape.polygons;
  const radiusKm = isCircle ? shape.radiusKm : undefined;
  return feature(areaGeometry(polygons), {
    kind: "zone",
    zone,
    rule,
    radiusKm,
    title,
    description,
    ...areaStyle(shape.color),
  });
}

function stationFeatures({ id, role, ea, point }: StationReport): LayerFeature[] {
  if (!point) return [];
  return [
    feature(pointGeometry(point), { kind: "station", id, role, ea, title: id, "marker-color": ROLE_COLORS[role] }),
  ];
}

/** In drawing order, from the bottom up. */
export async function buildLayers(context: RuleContext, report: Report): Promise<Layers> {
  reportProgress("Drawing the map");
  const zones = RULEBOOKS[context.edition].rules.flatMap((rule) => rule.zones?.(context) ?? []);
  const own = (await viewsOf(context)).flatMap(
    ({ views, data }) => views.layers?.(context, report.findings, data) ?? [],
  );
  return {
    type: "FeatureCollection",
    name: report.name,
    rules: report.rules,
    edition: report.edition,
    boundarySource: report.boundarySource,
    warnings: [...new Set([...report.warnings, ...own.flatMap(({ warnings = [] }) => warnings)])],
    features: [
      ...zones.map(zoneFeature),
      ...own.flatMap(({ features }) => features),
      ...trackFeatures(context, report.findings),
      ...report.stations.flatMap(stationFeatures),
    ],
  };
}
