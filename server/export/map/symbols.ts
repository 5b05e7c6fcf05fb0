// How a layer's feature is drawn and named. Colors come from the feature; forms and dashes carry the same meaning
// in grayscale. A kind that is not named here is drawn from its simplestyle keys alone.
import { needsAction, type Status } from "../../study/status.js";
import { exact, grouped, inWords } from "../../study/text.js";
import type { LayerFeature, MapNames } from "../../study/types.js";
import { INK } from "../svg.js";
import type { LegendEntry, Marker } from "./legend.js";

type Properties = LayerFeature["properties"];

const STATUS_DASHES: Partial<Record<Status, string>> = { unknown: "8 3", pass: "1.5 2.5", "not-applicable": "1.5 5" };

const statusOf = (properties: Properties): Status | undefined =>
  "status" in properties ? properties.status : undefined;

/** For a feature that no rule names. */
export function plainNames(properties: Properties): MapNames {
  const { kind, title } = properties;
  if (properties.kind === "station") return { legend: `${inWords(properties.role)} station`, label: title };
  if (properties.kind === "contour")
    return { legend: title.replace(/^-/, "−"), label: properties.label ?? exact(properties.levelDbwM2Mhz) };
  if (properties.kind === "zone") {
    const { radiusKm } = properties;
    return { legend: radiusKm ? `${title}, out to ${grouped(radiusKm, 0)} km` : title, label: title };
  }
  const status = statusOf(properties)?.replace("-", " ");
  return {
    legend: inWords(kind.split(":").at(-1)!) + (status ? `: ${status}` : ""),
    label: kind === "track-stretch" ? undefined : title,
  };
}

function markerOf(properties: Properties): Marker {
  const color = properties["marker-color"] ?? INK;
  if (properties.kind === "station") return { form: properties.role === "proposed" ? "triangle" : "square", color };
  const status = statusOf(properties);
  if (!status) return { form: "circle", color };
  return {
    form: needsAction(status) ? "diamond" : "circle",
    color,
    isOpen: status === "unknown" || !needsAction(status),
  };
}

function dashOf(properties: Properties): string | undefined {
  if (properties.kind === "contour") return properties.scope === "cumulative" ? "5 3" : undefined;
  if (properties.kind === "zone") return "10 3";
  const status = statusOf(properties);
  if (properties.kind === "track-stretch" && status !== "fail") return status === "coordinate" ? "6 2" : "2 2";
  return status && STATUS_DASHES[status];
}

export function symbolOf({ properties, geometry }: LayerFeature, name: string): LegendEntry {
  if (geometry.type.endsWith("Point")) return { name, marker: markerOf(properties) };
  const line = {
    stroke: properties.stroke ?? INK,
    "stroke-width": 0.8 * (properties["stroke-width"] ?? 2),
    "stroke-opacity": properties["stroke-opacity"],
    "stroke-dasharray": dashOf(properties),
  };
  const isFilled = geometry.type.endsWith("Polygon") && properties.fill !== undefined && properties.kind !== "contour";
  const area = { fill: properties.fill, "fill-opacity": properties["fill-opacity"] ?? 0.1, "fill-rule": "evenodd" };
  return { name, line, area: isFilled ? area : undefined };
}
