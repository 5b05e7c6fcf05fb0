// From a file's own coordinate system to WGS84 degrees.
import type { Feature, Geometry } from "geojson";
import proj4 from "proj4";
import { loadNad27Shift } from "../../geo/datum.js";
import { placeOf } from "../../geo/polygons/shapes.js";
import { InputError } from "../../study/errors.js";
import type { Reading } from "../reading.js";
import { checkPositions } from "./positions.js";

export interface System {
  name: string;
  /** For proj4, with no datum shift. Undefined for degrees. */
  projection?: string;
  isNad27?: boolean;
}

const LIKE_WGS84 = /WGS.?(19)?84|World.Geodetic.System.1984|NAD.?(19)?83|North.American.(Datum.)?1983|ITRF/i;
const NAD27 = /NAD.?(19)?27|North.American.(Datum.)?1927/i;
const WEB_MERCATOR = /auxiliary.sphere|(web|pseudo).mercator/i;

function refuse(name: string, cause: string): never {
  const message = `${cause}. Convert the file to NAD83 or WGS84, as with: ogr2ogr -t_srs EPSG:4269 OUT IN`;
  throw new InputError({ field: "the coordinate system", value: name, message });
}

/** From a name such as `EPSG:26913` or `urn:ogc:def:crs:EPSG::3857`. */
export function systemOfName(name: string): System {
  const code = /CRS:?27$/i.test(name) ? 4267 : Number(/\d+$/.exec(name)?.[0]);
  const utm = (ellipsoid: string) => `+proj=utm +zone=${code % 100} +ellps=${ellipsoid}`;
  if (code === 4267) return { name, isNad27: true };
  if ([3857, 3785, 900913, 102100].includes(code)) return { name, projection: "EPSG:3857" };
  if ((code > 32600 && code <= 32660) || (code > 26900 && code <= 26923)) return { name, projection: utm("WGS84") };
  if (code > 32700 && code <= 32760) return { name, projection: `${utm("WGS84")} +south` };
  if (code > 26700 && code <= 26722) return { name, projection: utm("clrk66"), isNad27: true };
  return refuse(name, "it is not supported");
}

/** From the well-known text in a `.prj`. */
export function systemOfWkt(wkt: string): System {
  const name = /"([^"]*)"/.exec(wkt)?.[1] ?? wkt;
  const datum = /\b(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]*)"/i.exec(wkt)?.[1];
  if (datum === undefined) refuse(name, "the .prj does not describe one");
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

function unprojector({ name, projection }: System): (position: number[]) => number[] {
  if (!projection) return (position) => position;
  try {
    const converter = proj4(projection, "WGS84");
    return (position) => converter.forward(position);
  } catch {
    return refuse(name, "its projection is not supported");
  }
}

/** Changes the features in place, and says what was done. */
export async function reproject(features: Feature<Geometry | null>[], system: System, reading: Reading): Promise<void> {
  const { name, projection, isNad27 } = system;
  if (!projection && !isNad27) return;
  const unproject = unprojector(system);
  const shift = isNad27 ? await loadNad27Shift() : undefined;
  let looksLikeDegrees = true;
  let count = 0;
  checkPositions(features, (position, field) => {
    count++;
    looksLikeDegrees &&= Math.abs(position[0]) <= 180 && Math.abs(position[1]) <= 90;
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
    [position[0], position[1]] = [place.lonDeg, place.latDeg];
  });
  if (projection && count > 0 && looksLikeDegrees)
    refuse(name, "it is projected, but the coordinates look like degrees");
  if (projection) reading.notes.push(`The coordinates were converted from ${name} to longitude and latitude.`);
  if (isNad27)
    reading.warnings.push("The file is in NAD27. It was moved to WGS84 by a mean shift, good to about 10 m.");
}
