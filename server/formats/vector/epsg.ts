// Coordinate systems by their EPSG codes. The table is slow to load.
import * as geokeys from "geotiff-geokeys-to-proj4";

// The package's own type declarations do not resolve under Node's rules for ES modules.
const { toProj4 } = geokeys as unknown as {
  toProj4: (keys: Record<string, number>) => { proj4: string; errors: object };
};

/** Undefined for a code that is not known, or whose datum is neither NAD27 nor within a few meters of WGS84. */
export function definitionOfCode(code: number): { projection?: string; isNad27: boolean } | undefined {
  const found = [
    toProj4({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: code }),
    toProj4({ GTModelTypeGeoKey: 2, GeographicTypeGeoKey: code }),
  ].find(({ errors }) => Object.keys(errors).length === 0);
  if (!found || !(code > 0)) return undefined;
  // NAD27's UTM and State Plane zones.
  const isNad27 = (code > 26700 && code < 26800) || (code > 32000 && code < 32100);
  const shiftsM = /\+towgs84=(\S+)/.exec(found.proj4)?.[1].split(",").slice(0, 3) ?? [];
  const isLikeWgs84 =
    /\+(ellps|datum)=(GRS80|WGS84|NAD83)/.test(found.proj4) && shiftsM.every((each) => Math.abs(Number(each)) < 3);
  if (!isNad27 && !isLikeWgs84) return undefined;
  const isProjected = !found.proj4.includes("+proj=longlat");
  return { projection: isProjected ? found.proj4.replace(/ \+(axis|towgs84|nadgrids)=\S+/g, "") : undefined, isNad27 };
}
