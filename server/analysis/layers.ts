import { geodesicCircle } from "../geo/polygons/circle.js";
import { RULEBOOKS } from "../rules/editions.js";
import type { RuleContext, Zone } from "../rules/rule.js";
import type { LayerFeature, Layers } from "../study/layers.js";
import type { Report, StationReport } from "../study/report.js";
import { areaGeometry, feature, pointGeometry } from "../rules/views/features.js";
import { feederLayers } from "../rules/feeder-links/layers.js";
import { ROLE_COLORS, zoneStyle } from "../study/colors.js";
import { trackFeatures } from "./track-layers.js";
import { umfusLayers } from "../rules/umfus/layers.js";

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
    ...zoneStyle(zone),
  });
}

function stationFeatures({ id, role, ea, point }: StationReport): LayerFeature[] {
  if (!point) return [];
  return [
    feature(pointGeometry(point), { kind: "station", id, role, ea, title: id, "marker-color": ROLE_COLORS[role] }),
  ];
}

/** In drawing order, from the bottom up. */
export function buildLayers(context: RuleContext, report: Report): Layers {
  const zones = RULEBOOKS[context.edition].rules.flatMap((rule) => rule.zones?.(context) ?? []);
  const pfd = context.umfus ? umfusLayers(context) : feederLayers(context, report.findings);
  return {
    type: "FeatureCollection",
    name: report.name,
    rules: report.rules,
    edition: report.edition,
    boundarySource: report.boundarySource,
    warnings: [...new Set([...report.warnings, ...pfd.warnings])],
    features: [
      ...zones.map(zoneFeature),
      ...pfd.features,
      ...trackFeatures(context, report.findings),
      ...report.stations.flatMap(stationFeatures),
    ],
  };
}
