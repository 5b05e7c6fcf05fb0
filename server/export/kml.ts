// The map layers as KML 2.2, a folder for each kind.
import type { Geometry, Position } from "geojson";
import { EQUATORIAL_RADIUS_M, RADIANS_PER_DEG, wrap180 } from "../geo/geodesy.js";
import { groupBy } from "../study/group.js";
import { needsAction } from "../study/status.js";
import type { LayerFeature } from "../study/types.js";
import { coverageLines } from "./coverage.js";
import type { Writer } from "./writer.js";
import { element, escapeXml } from "./xml.js";

const STYLE_KEYS = /^(title|description|stroke|fill|marker)/;

const tag = (name: string, ...content: (string | string[])[]): string => element(name, {}, content.flat().join(""));

/** A viewer reads a description as HTML, so its text is escaped twice. */
const described = (name: string, description: string): string =>
  tag("name", escapeXml(name)) + tag("description", escapeXml(escapeXml(description)));

/** Half of the 10 m that we promise, since a viewer's Earth may be a sphere or an ellipsoid. */
const MAX_BOW_M = 5;

/**
 * Our edges are straight in longitude and latitude, and a viewer draws great circles.
 * Traveled in unit time, an edge that spans Δλ and Δφ radians swerves from a great circle at
 * Δλ² sin φ cos φ northward and 2 Δλ Δφ sin φ eastward, in Earth radii. It bows by at most an eighth of that,
 * and each of n equal pieces by n² times less. Here the latitude's factors take their greatest values.
 */
function pieceCount(lonSpanDeg: number, latSpanDeg: number): number {
  const swerve = Math.hypot(lonSpanDeg ** 2 / 2, 2 * lonSpanDeg * latSpanDeg) * RADIANS_PER_DEG ** 2;
  return Math.ceil(Math.sqrt((EQUATORIAL_RADIUS_M * swerve) / 8 / MAX_BOW_M));
}

function withShortEdges(positions: Position[]): Position[] {
  return positions.flatMap((position, i) => {
    if (i === positions.length - 1) return [position];
    const [lonDeg, latDeg] = position;
    // An edge from 179° to -179° crosses the antimeridian, and does not go around the world.
    const [lonSpanDeg, latSpanDeg] = [wrap180(positions[i + 1][0] - lonDeg), positions[i + 1][1] - latDeg];
    const count = pieceCount(lonSpanDeg, latSpanDeg);
    const points = [position];
    for (let piece = 1; piece < count; piece++) {
      const point = [wrap180(lonDeg + (lonSpanDeg * piece) / count), latDeg + (latSpanDeg * piece) / count];
      points.push(point.map((valueDeg) => Number(valueDeg.toFixed(7))));
    }
    return points;
  });
}

const coordinates = (positions: Position[]): string =>
  tag(
    "coordinates",
    withShortEdges(positions)
      .map(([lon, lat]) => `${lon},${lat}`)
      .join(" "),
  );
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
  const icon = properties.kind === "link" ? tag("IconStyle", color(properties.stroke), tag("scale", "0.6")) : "";
  const width = tag("width", String(properties["stroke-width"] ?? 2));
  return tag(
    "Style",
    icon,
    tag("LineStyle", color(properties.stroke, properties["stroke-opacity"]), width),
    tag("PolyStyle", color(properties.fill, properties["fill-opacity"] ?? 0)),
  );
}

/** An open link has a pin at the end that is judged. Thousands that pass would hide it if they had theirs. */
function shapeWithPin({ geometry, properties }: LayerFeature): string {
  const hasPin = properties.kind === "link" && needsAction(properties.status) && geometry.type === "LineString";
  return hasPin ? tag("MultiGeometry", point(geometry.coordinates[0]), shape(geometry)) : shape(geometry);
}

function placemark(feature: LayerFeature): string {
  const { title, description = title } = feature.properties;
  const data = Object.entries(feature.properties)
    .filter(([key, value]) => value !== undefined && !STYLE_KEYS.test(key))
    .map(([key, value]) => element("Data", { name: key }, tag("value", escapeXml(String(value)))));
  return `${tag("Placemark", described(title, description), style(feature), tag("ExtendedData", data), shapeWithPin(feature))}\n`;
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
