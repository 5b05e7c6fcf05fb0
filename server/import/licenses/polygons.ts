// Licenses from a map file: one for each feature that has an area.
import type { Feature, Geometry, Position } from "geojson";
import type { Reading } from "../../formats/reading.js";
import { featureTable } from "../../formats/vector/as-table.js";
import { withCircles } from "../../formats/vector/circles.js";
import { polygonsIn } from "../../formats/vector/positions.js";
import { geometryOf } from "../../geo/polygons/shapes.js";
import { InputError, type Problem } from "../../study/errors.js";
import { geometryProblem } from "../../study/geometry.js";
import { counted } from "../../study/text.js";
import type { License } from "../../study/types.js";
import { bandsOfRow, licensedBands, warnOfUnreadBands } from "./bands.js";
import { activeRows, IDENTITY_SPECS, mapLicenseColumns, valueOf } from "./fields.js";
import { isUmfusRow } from "./umfus.js";

const LEAST_LICENSE_RADIUS_M = 500;

const withoutHeights = (rings: Position[][]): Position[][] =>
  rings.map((ring) => ring.map((position) => position.slice(0, 2)));

export function licensesOfFeatures(features: Feature<Geometry | null>[], format: string, reading: Reading): License[] {
  const table = featureTable(features, format);
  const mapping = mapLicenseColumns(table, IDENTITY_SPECS, reading);
  const active = new Set(activeRows(table.rows, mapping, reading));
  const licenses: License[] = [];
  const problems: Problem[] = [];
  let [points, unnamed] = [0, 0];
  for (const [i, feature] of withCircles(features, LEAST_LICENSE_RADIUS_M, reading).entries()) {
    const row = table.rows[i];
    if (!active.has(row)) continue;
    const name = valueOf(row, "id", mapping) ?? feature.id?.toString();
    const field = `feature ${i + 1}${name ? ` (${name})` : ""}`;
    const type = feature.geometry?.type;
    const polygons = polygonsIn(feature.geometry);
    if (type === "Point" || type === "MultiPoint") points++;
    else if (polygons.length === 0) {
      problems.push({
        field,
        message: `${type ? `is a ${type}` : "has no shape"}; draw the license's area as a polygon, or delete the feature`,
      });
    } else {
      const problem = geometryProblem(geometryOf(polygons), field);
      const holder = ["licensee", "callSign", "contact", "address"].map(
        (key) => [key, valueOf(row, key, mapping)] as const,
      );
      if (!name) unnamed++;
      if (problem) problems.push(problem);
      else
        licenses.push({
          id: name || `license-${i + 1}`,
          ...(isUmfusRow(row, mapping) && { service: "umfus" as const }),
          ...Object.fromEntries(holder.filter(([, value]) => value)),
          ...licensedBands(bandsOfRow(row, mapping)),
          geometry: { ...geometryOf(polygons.map(withoutHeights)) },
        });
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  if (points > 0 && licenses.length === 0)
    throw new InputError({ message: "has only points; a license's area must be a polygon" });
  if (points > 0) reading.warnings.push(`Skipped ${counted(points, "point")}: a license's area must be a polygon.`);
  if (unnamed > 0)
    reading.notes.push(`Made an id from its place in the file for ${counted(unnamed, "polygon")} with none.`);
  warnOfUnreadBands([...active], mapping, reading);
  return licenses;
}
