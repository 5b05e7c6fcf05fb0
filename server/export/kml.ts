// The map layers as KML 2.2, a folder for each kind.
import type { Geometry, Position } from "geojson";
import { groupBy } from "../study/group.js";
import type { LayerFeature } from "../study/types.js";
import { coverageLines } from "./coverage.js";
import type { Writer } from "./writer.js";
import { element, escapeXml } from "./xml.js";

const STYLE_KEYS = /^(title|description|stroke|fill|marker)/;

const tag = (name: string, ...content: (string | string[])[]): string => element(name, {}, content.flat().join(""));

/** A viewer reads a description as HTML, so its text is escaped twice. */
const described = (name: string, description: string): string =>
  tag("name", escapeXml(name)) + tag("description", escapeXml(escapeXml(description)));

const coordinates = (positions: Position[]): string =>
  tag("coordinates", positions.map(([lon, lat]) => `${lon},${lat}`).join(" "));
const DRAPED = tag("tessellate", "1");
const line = (positions: Position[]): string => tag("LineString", DRAPED, coordinates(positions));
const point = (position: Position): string => tag("Point", coordinates([position]));
const ring = (positions: Position[], i: number): string =>
  tag(i === 0 ? "outerBoundaryIs" : "innerBoundaryIs", tag("LinearRing", coordinates(positions)));
const polygon = (rings: Position[][]): string => tag("Polygon", DRAPED, rings.map(ring));

function shape(geometry: Geometry): string {
  switch (geometry.type) {
    case "Point":
      return point(geometry.coordinates);
    case "LineString":
      return line(geometry.coordinates);
    case "Polygon":
      return polygon(geometry.coordinates);
    case "MultiLineString":
      return tag("MultiGeometry", geometry.coordinates.map(line));
    case "MultiPolygon":
      return tag("MultiGeometry", geometry.coordinates.map(polygon));
    case "MultiPoint":
      return tag("MultiGeometry", geometry.coordinates.map(point));
    case "GeometryCollection":
      return tag("MultiGeometry", geometry.geometries.map(shape));
  }
}

/** KML writes a color as alpha, blue, green, red. */
function color(hex = "#000000", opacity = 1): string {
  const alpha = Math.round(255 * opacity)
    .toString(16)
    .padStart(2, "0");
  return tag("color", alpha, hex.slice(5, 7), hex.slice(3, 5), hex.slice(1, 3));
}

function style({ geometry, properties }: LayerFeature): string {
  if (geometry.type.endsWith("Point")) return tag("Style", tag("IconStyle", color(properties["marker-color"])));
  const width = tag("width", String(properties["stroke-width"] ?? 2));
  return tag(
    "Style",
    tag("LineStyle", color(properties.stroke, properties["stroke-opacity"]), width),
    tag("PolyStyle", color(properties.fill, properties["fill-opacity"] ?? 0)),
  );
}

function placemark(feature: LayerFeature): string {
  const { title, description = title } = feature.properties;
  const data = Object.entries(feature.properties)
    .filter(([key, value]) => value !== undefined && !STYLE_KEYS.test(key))
    .map(([key, value]) => element("Data", { name: key }, tag("value", escapeXml(String(value)))));
  return `${tag("Placemark", described(title, description), style(feature), tag("ExtendedData", data), shape(feature.geometry))}\n`;
}

export const writeKml: Writer = ({ report, layers }) => {
  const { name = "Study", edition, boundarySource, warnings, features } = layers;
  const folders = groupBy(features, ({ properties }) => properties.kind).map((group) =>
    tag("Folder", tag("name", escapeXml(group[0].properties.kind)), group.map(placemark)),
  );
  const about = [`Rules: ${edition}.`, `Boundaries: ${boundarySource}.`, ...coverageLines(report), ...warnings];
  const document = tag("Document", described(name, about.join(" ")), folders);
  return Buffer.from(
    `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">${document}</kml>\n`,
  );
};
