// A GeoTIFF of heights.
import { USER_DEFINED, verticalCrsUnitM, type GeoKeys } from "../../geo/crs.js";
import type { Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { openGeoTiff, type Band } from "./geotiff.js";
import { toHeightsM } from "./heights.js";
import type { Convert, SizedFile } from "./samples.js";

const FOOT_M = 0.3048;
const SURVEY_FOOT_M = 1200 / 3937;
const UNIT_CODES_M: Record<number, number> = { 9001: 1, 9002: FOOT_M, 9003: SURVEY_FOOT_M };
const UNIT_NAMES_M: [RegExp, number][] = [
  [/^(m|meters?|metres?)$/, 1],
  [/^(ft|(international|intl)?f(oo|ee)t)$/, FOOT_M],
  [/^(us(survey)?(ft|f(oo|ee)t)|(ft|f(oo|ee)t)us|surveyf(oo|ee)t)$/, SURVEY_FOOT_M],
];
const SET_UNIT = "State it, as with: gdal_edit.py -units ft FILE (or -units m)";

function unknownUnit(value: string): never {
  throw new InputError({ field: "the vertical unit", value, message: "must be meters, feet or US survey feet" });
}

/** Every statement that the file makes of its vertical unit, in meters. */
function statedUnitsM(keys: GeoKeys, unitName: string | undefined): number[] {
  const stated: number[] = [];
  if (unitName) {
    const letters = unitName.toLowerCase().replace(/[^a-z]/g, "");
    stated.push(UNIT_NAMES_M.find(([pattern]) => pattern.test(letters))?.[1] ?? unknownUnit(unitName));
  }
  const { VerticalUnitsGeoKey: unitCode, VerticalCSTypeGeoKey: crsCode } = keys;
  if (unitCode) stated.push(UNIT_CODES_M[unitCode] ?? unknownUnit(`EPSG:${unitCode}`));
  // Lidar products often pair NAVD88's metric code with a unit of feet, so the code counts only when it is alone.
  if (stated.length === 0 && crsCode && crsCode !== USER_DEFINED) {
    // GeoTIFF 1.0 names ellipsoids and datums here, and 4979 is WGS84 with heights. They state no unit.
    const isDatum = (crsCode >= 5001 && crsCode <= 5106) || crsCode === 4979;
    if (!isDatum) stated.push(verticalCrsUnitM(crsCode) ?? unknownUnit(`that of EPSG:${crsCode}`));
  }
  return stated;
}

export function openElevationTiff(file: SizedFile): Promise<Raster> {
  function converterOf({ unit, scale, offset, nodata, bits, keys, crs }: Band): Convert {
    const stated = statedUnitsM(keys, unit);
    const [unitM = 1] = stated;
    if (stated.some((each) => Math.abs(each - unitM) > 1e-3)) {
      throw new InputError({ message: "states its vertical unit both as meters and as feet; correct one of them" });
    }
    if (stated.length === 0 && !crs.fullTurn && crs.unitM !== 1) {
      throw new InputError({ message: `has no vertical unit, and its coordinates are not in meters. ${SET_UNIT}` });
    }
    if (!Number.isFinite(scale + offset) || scale === 0) {
      throw new InputError({ message: `has a scale of ${scale} and an offset of ${offset}, which give no heights` });
    }
    if (bits <= 8 && stated.length === 0 && scale === 1) {
      throw new InputError({ message: "is an 8-bit picture, such as a hillshade, and not a grid of heights" });
    }
    return toHeightsM(file.shownAs, nodata, scale * unitM, offset * unitM);
  }
  return openGeoTiff(file, { name: "heights", gdalwarp: { resampling: "bilinear", nodata: -32768 }, converterOf });
}
