// From a GeoTIFF's keys to a coordinate system that places can be projected into.
import * as geokeys from "geotiff-geokeys-to-proj4";
import proj4 from "proj4";
import { InputError } from "../study/errors.js";
import { wrap180, type Place } from "./geodesy.js";
import { GEOGRAPHIC, type Crs } from "./terrain/raster.js";

export interface GeoKeys {
  GTCitationGeoKey?: string;
  PCSCitationGeoKey?: string;
  GTModelTypeGeoKey?: number;
  GTRasterTypeGeoKey?: number;
  GeographicTypeGeoKey?: number;
  GeogGeodeticDatumGeoKey?: number;
  ProjectedCSTypeGeoKey?: number;
  ProjLinearUnitsGeoKey?: number;
  VerticalCSTypeGeoKey?: number;
  VerticalCitationGeoKey?: string;
  VerticalDatumGeoKey?: number;
  VerticalUnitsGeoKey?: number;
}

// The package's own type declarations do not resolve under Node's rules for ES modules.
const { toProj4 } = geokeys as unknown as {
  toProj4: (keys: GeoKeys) => {
    proj4: string;
    isGCS: boolean;
    conversionParameters: { x: number; z: number };
    errors: Record<string, number | boolean>;
  };
};

export const USER_DEFINED = 32767;
const PROJECTED_MODEL = 1;
const GEOGRAPHIC_MODEL = 2;
const PROJECTIONS = /\+proj=(longlat|tmerc|utm|lcc|aea|merc|laea|stere|sterea) /;
const WEB_MERCATOR =
  "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +no_defs";
const WEB_MERCATOR_CODES = [3857, 3785];
const WORLD_MOLLWEIDE_CODE = 54009;
const METER_CODE = 9001;
const WEB_MERCATOR_NAMES = /auxiliary.sphere|(web|pseudo|google.maps.global).mercator/i;

/** The mean shifts from NAD27 to WGS84 (NIMA TR8350.2), each good to about 10 m in its region. */
const NAD27_SHIFTS = [
  { southDeg: 24, northDeg: 50, westDeg: -126, eastDeg: -66, shiftM: "-8,160,176" },
  { southDeg: 54, northDeg: 72, westDeg: -169, eastDeg: -129, shiftM: "-5,135,172" },
];

const known = (code: number | undefined): number | undefined =>
  code === USER_DEFINED || code === 0 ? undefined : code;

function refuse(keys: GeoKeys, cause: string): never {
  const code = known(keys.ProjectedCSTypeGeoKey) ?? known(keys.GeographicTypeGeoKey);
  const { PCSCitationGeoKey, GTCitationGeoKey } = keys;
  throw new InputError({
    field: "the coordinate system",
    value: [code && `EPSG:${code}`, PCSCitationGeoKey ?? GTCitationGeoKey].filter(Boolean).join(", ") || "unnamed",
    message: cause,
  });
}

function isNad27(keys: GeoKeys): boolean {
  const code = keys.ProjectedCSTypeGeoKey ?? 0;
  const isUtmOrStatePlane = (code >= 26701 && code <= 26799) || (code >= 32001 && code <= 32099);
  return isUtmOrStatePlane || keys.GeographicTypeGeoKey === 4267 || keys.GeogGeodeticDatumGeoKey === 6267;
}

const parameter = (definition: string, name: string): string | undefined =>
  new RegExp(`\\+${name}=(\\S+)`).exec(definition)?.[1];

/** GeoTIFF has no keys for Mollweide, so files such as GHS-POP give ESRI's name, code or well-known text. */
function mollweide(names: string): string {
  const stated = (name: string) => new RegExp(`${name}",\\s*([-+.\\de]+)`, "i").exec(names)?.[1];
  // The projection is on a sphere, but takes the datum's latitudes as they are.
  const radiusM = stated('SPHEROID\\["[^"]*') ?? (/sphere.mollweide/i.test(names) ? 6_371_000 : 6_378_137);
  const [lon, x, y] = ["Central_Meridian", "False_Easting", "False_Northing"].map((name) => stated(name) ?? 0);
  return `+proj=moll +lon_0=${lon} +x_0=${x} +y_0=${y} +a=${radiusM} +b=${radiusM} +nadgrids=@null`;
}

/** A proj4 definition, and what one of the file's units is in degrees or meters. */
function define(keys: GeoKeys): { definition: string; unit: number; isGeographic: boolean } {
  const model = keys.GTModelTypeGeoKey;
  const projected = model === GEOGRAPHIC_MODEL ? undefined : known(keys.ProjectedCSTypeGeoKey);
  // Without its code, Web Mercator passes for the ordinary one, some 20 km away. Only its name tells them apart.
  const names = `${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`;
  if (
    projected ? WEB_MERCATOR_CODES.includes(projected) : model !== GEOGRAPHIC_MODEL && WEB_MERCATOR_NAMES.test(names)
  ) {
    return { definition: WEB_MERCATOR, unit: 1, isGeographic: false };
  }
  if (projected ? projected === WORLD_MOLLWEIDE_CODE : model !== GEOGRAPHIC_MODEL && /mollweide/i.test(names)) {
    if ((keys.ProjLinearUnitsGeoKey ?? METER_CODE) !== METER_CODE) refuse(keys, "Mollweide must be in meters");
    return { definition: mollweide(names), unit: 1, isGeographic: false };
  }
  const horizontal = Object.entries(keys).filter(([name]) => !name.startsWith("Vertical"));
  // Given both codes, the library takes the geographic one and drops the projection.
  const dropped = projected ? "GeographicTypeGeoKey" : "ProjectedCSTypeGeoKey";
  const found = toProj4(Object.fromEntries(horizontal.filter(([name]) => name !== dropped)));
  const faults = Object.entries(found.errors).map(([name, value]) => `${name} ${String(value)}`);
  if (faults.length > 0) refuse(keys, `it is not known (${faults.join(", ")})`);
  const named = /PROJECTION\["([^"]+)/.exec(names)?.[1];
  if (found.isGCS && named && model !== GEOGRAPHIC_MODEL) refuse(keys, `its projection, ${named}, is not supported`);
  if (found.isGCS && (model === PROJECTED_MODEL || projected)) refuse(keys, "it names no projection");
  if (!PROJECTIONS.test(found.proj4))
    refuse(keys, `its projection, ${parameter(found.proj4, "proj")}, is not supported`);

  const method = parameter(found.proj4, "proj");
  if (method === "stere" && !projected) refuse(keys, "a stereographic projection needs an EPSG code");
  let definition = found.proj4.replace(/ \+(axis|to_meter|units)=\S+/g, "");
  // proj4 knows a Mercator's standard parallel by another name.
  if (method === "merc" && parameter(definition, "lat_1")) {
    definition = definition.replace(/ \+lat_ts=\S+/, "").replace("+lat_1=", "+lat_ts=");
  }

  // The library can give the unit twice, in the definition and as a factor. It must count once.
  const statesUnit = found.isGCS || keys.ProjLinearUnitsGeoKey !== undefined;
  const unit = statesUnit ? found.conversionParameters.x : Number(parameter(found.proj4, "to_meter") ?? 1);
  return { definition, unit, isGeographic: found.isGCS };
}

/** proj4 leaves coordinates unshifted when it knows no shift, which is right only for datums that match WGS84. */
function withDatumShift(keys: GeoKeys, definition: string, center: [number, number]): string {
  if (/\+(towgs84|nadgrids)=/.test(definition) && !isNad27(keys)) return definition;
  if (!isNad27(keys)) {
    const offM = Math.abs(Number(parameter(definition, "a")) - 6_378_137);
    return offM < 0.5 ? definition : refuse(keys, "its datum has no known shift to WGS84");
  }
  const [lonDeg, latDeg] = proj4(definition, "WGS84", center);
  const region = NAD27_SHIFTS.find(
    (box) => latDeg >= box.southDeg && latDeg <= box.northDeg && lonDeg >= box.westDeg && lonDeg <= box.eastDeg,
  );
  if (!region) refuse(keys, "NAD27 can be shifted only in the contiguous states and mainland Alaska");
  return `${definition.replace(/ \+towgs84=\S+/, "")} +towgs84=${region.shiftM}`;
}

/** `center` is the middle of the file, in its own coordinates. */
export function crsFromKeys(keys: GeoKeys, center: [number, number]): Crs {
  const { definition: unshifted, unit, isGeographic } = define(keys);
  if (isGeographic && !(Math.abs(center[1] * unit) <= 90 && Math.abs(center[0] * unit) <= 360)) {
    refuse(keys, `it is in degrees, but the file's center is at ${center.join(", ")}`);
  }
  const definition = withDatumShift(keys, unshifted, [center[0] * unit, center[1] * unit]);
  const isShifted = /[1-9]/.test(`${parameter(definition, "towgs84")} ${parameter(definition, "pm")}`);
  if (isGeographic && !isShifted && Math.abs(unit - 1) < 1e-9) return GEOGRAPHIC;

  const converter = proj4("WGS84", definition);
  const project = ({ lonDeg, latDeg }: Place): [number, number] => {
    try {
      const [x, y] = converter.forward([lonDeg, latDeg]);
      return [x / unit, y / unit];
    } catch {
      return [NaN, NaN];
    }
  };
  const unproject = (x: number, y: number): Place => {
    const [lonDeg, latDeg] = Number.isFinite(x + y) ? converter.inverse([x * unit, y * unit]) : [NaN, NaN];
    return { lonDeg, latDeg };
  };
  // Far from its zone, a projection folds over, and a distant place could land on the file.
  const holdsAt = (place: Place): boolean => {
    const { lonDeg, latDeg } = unproject(...project(place));
    return Math.hypot(wrap180(lonDeg - place.lonDeg), latDeg - place.latDeg) < 1e-3;
  };
  const scale = isGeographic ? { unitM: GEOGRAPHIC.unitM * unit, fullTurn: 360 / unit } : { unitM: unit };
  return { id: `${definition} ${unit}`, ...scale, project, unproject, holdsAt };
}

/** Whether well-known text puts a point within `tolerance` units of where `crs` does. False if it cannot be read. */
export function agreesWith(crs: Crs, wkt: string, [x, y]: [number, number], tolerance: number): boolean {
  const { lonDeg, latDeg } = crs.unproject(x, y);
  try {
    const [otherX, otherY] = proj4("WGS84", wkt, [lonDeg, latDeg]);
    return Math.hypot(crs.fullTurn ? wrap180(otherX - x) : otherX - x, otherY - y) <= tolerance;
  } catch {
    return false;
  }
}

/** Meters per unit of a vertical coordinate system, or undefined if the code is not known. */
export function verticalCrsUnitM(code: number): number | undefined {
  const found = toProj4({ VerticalCSTypeGeoKey: code });
  return found.errors.verticalCsNotSupported === undefined ? found.conversionParameters.z : undefined;
}
