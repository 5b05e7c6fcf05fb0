// The licenses that a study draws itself.
import type { MultiPolygon, Polygon } from "geojson";
import { isNearUs } from "../../geo/near-us.js";
import { mendGeometry } from "../../geo/polygons/mend.js";
import { quotedList } from "../../study/text.js";
import type { Study } from "../../study/types.js";

/** Reads each outline as one from a map file is read. A study whose outlines need nothing is left as it is. */
export function withMendedOutlines(study: Study, warnings: string[]): Study {
  const mended: string[] = [];
  // A study with a station abroad may well draw its areas there.
  const inUs = study.stations.every(
    ({ lonDeg, latDeg }) => lonDeg === undefined || latDeg === undefined || isNearUs(lonDeg, latDeg),
  );
  const licenses = study.licenses?.map((license, i) => {
    const given = license.geometry as Polygon | MultiPolygon | undefined;
    const geometry = given && (mendGeometry(given, `licenses[${i}].geometry`, inUs) as Polygon | MultiPolygon);
    if (!geometry || geometry === given) return license;
    mended.push(license.id);
    return { ...license, geometry: { ...geometry } };
  });
  if (mended.length === 0) return study;
  warnings.push(
    `The geometry of ${quotedList(mended)} has rings out of order or longitudes past 180°. Each ring inside another was read as a hole, and any other as a part. Check it on the map.`,
  );
  return { ...study, licenses };
}
