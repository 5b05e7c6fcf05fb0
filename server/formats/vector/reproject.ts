// From a file's own coordinate system to WGS84 degrees.
import type { Geometry, Position } from "geojson";
import { createRequire } from "node:module";
import { loadNad27Shift } from "../../geo/datum.js";
import { metersPerLonDeg, wrap180 } from "../../geo/geodesy.js";
import { closeRing, placeOf } from "../../geo/polygons/shapes.js";
import { InputError } from "../../study/errors.js";
import { MAX_VERTICES } from "../limits.js";
import type { Reading } from "../reading.js";
import type { Features } from "./layer.js";
import { checkPositions, refuseOver } from "./positions.js";

interface System {
  name: string;
  /** For proj4, with no datum shift. Undefined for degrees. */
  projection?: string;
  isNad27?: boolean;
}

const LIKE_WGS84 = /WGS.?(19)?84|World.Geodetic.System.1984|NAD.?(19)?83|North.American.(Datum.)?1983|ITRF/i;
const NAD27 = /NAD.?(19)?27|North.American.(Datum.)?1927/i;
const WEB_MERCATOR = /auxiliary.sphere|(web|pseudo).mercator/i;

/** How far a converted edge may stray from the one that was straight on the file's own grid. */
const EDGE_TOLERANCE_M = 1;
/** A shorter edge strays by millimeters, in meters or in feet, so most need no test. */
const SHORT_EDGE_UNITS = 500;
const MAX_HALVINGS = 12;
const KEPT_POSITIONS = 2 ** 18;

function refuse(name: string, cause: string): never {
  const message = `${cause}. Convert the file to NAD83 or WGS84, as with: ogr2ogr -t_srs EPSG:4269 OUT IN`;
  throw new InputError({ field: "the coordinate system", value: name, message });
}

/** From a name such as `EPSG:26913` or `urn:ogc:def:crs:EPSG::3857`. */
async function systemOfName(name: string): Promise<System> {
  const code = /CRS:?27$/i.test(name) ? 4267 : Number(/\d+$/.exec(name)?.[0]);
  if (code === 4267) return { name, isNad27: true };
  if ([3857, 3785, 900913, 102100, 102113].includes(code)) return { name, projection: "EPSG:3857" };
  const { definitionOfCode } = await import("./epsg.js");
  return { name, ...(definitionOfCode(code) ?? refuse(name, "it is not supported")) };
}

/** From the well-known text in a `.prj`. */
function systemOfWkt(wkt: string): System {
  const name = /"([^"]*)"/.exec(wkt)?.[1] ?? wkt;
  const datum = /\b(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]*)"/i.exec(wkt)?.[1];
  if (datum === undefined) refuse(name, "its description names no datum");
  const isNad27 = NAD27.test(datum);
  if (!isNad27 && !LIKE_WGS84.test(datum)) refuse(name, `its datum, ${datum}, has no known shift to WGS84`);
  if (!/\bPROJ(CS|CRS)\s*\[/i.test(wkt)) return { name, isNad27 };
  if (WEB_MERCATOR.test(wkt)) return { name, projection: "EPSG:3857" };
  // proj4 shifts NAD27 under some of its names and not others. With no name, it never does.
  const unnamed = wkt
    .replace(/,\s*(TOWGS84|AUTHORITY|ID)\s*\[[^\]]*\]/gi, "")
    .replace(/\b(DATUM|GEOGCS|BASEGEOGCRS|PROJCS|PROJCRS)\s*\[\s*"[^"]*"/gi, '$1["unnamed"');
  return { name, projection: isNad27 ? unnamed : wkt, isNad27 };
}

type Unproject = (position: number[]) => number[];

/** Neighbors share their corners, so each result is kept in a slot that its position picks, until another takes it. */
function remembering(unproject: Unproject): Unproject {
  const kept = new Float64Array(4 * KEPT_POSITIONS).fill(NaN);
  return (position) => {
    const [x, y] = [position[0], position[1]];
    const at = 4 * ((Math.imul(x * 64, 92_821) + y * 64) & (KEPT_POSITIONS - 1));
    if (kept[at] === x && kept[at + 1] === y) return [kept[at + 2], kept[at + 3]];
    const degrees = unproject(position);
    kept[at] = x;
    kept[at + 1] = y;
    kept[at + 2] = degrees[0];
    kept[at + 3] = degrees[1];
    return degrees;
  };
}

/** A long layer comes in batches. */
let last: { projection: string; unproject: Unproject } | undefined;

function unprojector({ name, projection }: System): Unproject {
  if (!projection) return (position) => position;
  try {
    if (last?.projection !== projection) {
      // Only a projected file needs proj4, and importing it would have Node scan it for its exports as well.
      const proj4 = createRequire(import.meta.url)("proj4") as typeof import("proj4");
      const converter = proj4(projection, "WGS84");
      last = { projection, unproject: remembering((position) => converter.forward(position)) };
    }
    return last.unproject;
  } catch {
    return refuse(name, "its projection is not supported");
  }
}

/** Converts a line, with points added wherever an edge that is straight on the grid would otherwise move. */
function convertLine(line: Position[], convert: (position: Position) => Position): Position[] {
  const converted = line.slice(0, 1).map(convert);
  function extend(from: Position, to: Position, end: Position, halvings: number): void {
    if (halvings === 0 || (to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2 < SHORT_EDGE_UNITS ** 2)
      return void converted.push(end);
    const start = converted[converted.length - 1];
    const half = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const middle = convert(half);
    const eastM = wrap180(middle[0] - start[0] - wrap180(end[0] - start[0]) / 2) * metersPerLonDeg(middle[1]);
    const northM = (middle[1] - (start[1] + end[1]) / 2) * metersPerLonDeg(0);
    if (Math.hypot(eastM, northM) <= EDGE_TOLERANCE_M) return void converted.push(end);
    extend(from, half, middle, halvings - 1);
    extend(half, to, end, halvings - 1);
  }
  for (let i = 1; i < line.length; i++) extend(line[i - 1], line[i], convert(line[i]), MAX_HALVINGS);
  return converted;
}

function convertGeometry(
  geometry: Geometry,
  convert: (position: Position) => Position,
  keepsPoints: boolean,
): Geometry {
  const line = (positions: Position[]) => (keepsPoints ? positions.map(convert) : convertLine(positions, convert));
  const polygon = (rings: Position[][]) => rings.map((ring) => (ring.length > 0 ? line(closeRing(ring)) : ring));
  switch (geometry.type) {
    case "GeometryCollection":
      return {
        type: geometry.type,
        geometries: geometry.geometries.map((part) => convertGeometry(part, convert, keepsPoints)),
      };
    case "Point":
      return { type: geometry.type, coordinates: convert(geometry.coordinates) };
    case "MultiPoint":
      return { type: geometry.type, coordinates: geometry.coordinates.map(convert) };
    case "LineString":
      return { type: geometry.type, coordinates: line(geometry.coordinates) };
    case "MultiLineString":
      return { type: geometry.type, coordinates: geometry.coordinates.map(line) };
    case "Polygon":
      return { type: geometry.type, coordinates: polygon(geometry.coordinates) };
    case "MultiPolygon":
      return { type: geometry.type, coordinates: geometry.coordinates.map(polygon) };
  }
}

const systemOf = async (crs: string): Promise<System> => (crs.includes("[") ? systemOfWkt(crs) : systemOfName(crs));

export async function needsConverting(crs: string): Promise<boolean> {
  const { projection, isNad27 } = await systemOf(crs);
  return Boolean(projection || isNad27);
}

/** Changes the features in place, and says what was done. `crs` is a name or well-known text. */
export async function reproject(features: Features, crs: string, reading: Reading, firstNumber = 1): Promise<void> {
  const system = await systemOf(crs);
  const { name, projection, isNad27 } = system;
  if (!projection && !isNad27) return;
  let [count, looksLikeDegrees] = [0, true];
  checkPositions(
    features,
    ([x, y]) => {
      count++;
      looksLikeDegrees &&= Math.abs(x) <= 180 && Math.abs(y) <= 180;
    },
    firstNumber,
  );
  if (projection && count > 0 && looksLikeDegrees)
    refuse(name, "it is projected, but the coordinates look like degrees");

  const unproject = unprojector(system);
  const shift = isNad27 ? await loadNad27Shift() : undefined;
  let converted = 0;
  function convert(position: Position, field: string): Position {
    refuseOver(2 * MAX_VERTICES, ++converted, "vertices");
    let degrees: number[] | undefined;
    try {
      degrees = unproject([position[0], position[1]]);
    } catch {
      // proj4 either throws or gives NaN for a point that is off its map. Both are refused below.
    }
    if (!degrees || !(Math.abs(degrees[0]) <= 360 && Math.abs(degrees[1]) <= 90)) {
      throw new InputError({ field, value: position, message: `is not a place in the coordinate system ${name}` });
    }
    const place = shift ? shift(placeOf(degrees)) : placeOf(degrees);
    if (!place) refuse(name, "NAD27 can be shifted only in the contiguous states and mainland Alaska");
    return [place.lonDeg, place.latDeg];
  }
  for (const [i, feature] of features.entries()) {
    // A track has a time for each of its points, so it can take no more.
    const isTimed = ["coordinateProperties", "coordTimes", "times"].some(
      (key) => feature.properties?.[key] instanceof Object,
    );
    const field = `feature ${firstNumber + i}, geometry`;
    feature.geometry &&= convertGeometry(feature.geometry, (position) => convert(position, field), isTimed);
  }
  const sayOnce = (list: string[], text: string) => list.includes(text) || list.push(text);
  if (projection) sayOnce(reading.notes, `The coordinates were converted from ${name} to longitude and latitude.`);
  if (isNad27)
    sayOnce(reading.warnings, "The file is in NAD27. It was moved to WGS84 by a mean shift, good to about 10 m.");
}
