// GeoJSON has no circle, so map editors save one as a point with a radius.
import { geodesicCircle } from "../../geo/polygons/circle.js";
import { geometryOf, placeOf } from "../../geo/polygons/shapes.js";
import { InputError } from "../../study/errors.js";
import { counted } from "../../study/text.js";
import type { Reading } from "../reading.js";
import type { Features } from "./layer.js";

const UNITS_M: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(ft|feet)$/, 0.3048],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nmi?|nauticalmiles?)$/, 1852],
];
const MAX_RADIUS_M = 2_000_000;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");

/**
 * Turns each point that has a radius into its circle. With no unit, a radius is in meters, as the editors write it.
 * One under `leastBareM` is refused, since it is more likely to be in kilometers or miles.
 */
export function withCircles(features: Features, leastBareM: number, reading: Reading): Features {
  let bare = 0;
  const drawn = features.map((feature, i) => {
    if (feature.geometry?.type !== "Point") return feature;
    const fields = Object.entries<unknown>(feature.properties ?? {}).filter(([, value]) => (value ?? "") !== "");
    const unitField = fields.find(([name]) => /^(radius)?units?$/.test(lettersOf(name)));
    const found = fields.find((field) => field !== unitField && /^(circle|buffer)?radius/.test(lettersOf(field[0])));
    if (!found) return feature;
    const [name, value] = found;
    const [, size, typedUnit = ""] = /^\s*(\d*\.?\d+)\s*([a-z ]*)$/i.exec(String(value)) ?? [];
    if (Number(size) === 0) return feature;
    const unit =
      lettersOf(typedUnit) ||
      lettersOf(name).replace(/.*radius(in)?/, "") ||
      lettersOf(unitField ? String(unitField[1]) : "");
    const radiusM = Number(size) * (unit ? (UNITS_M.find(([pattern]) => pattern.test(unit))?.[1] ?? NaN) : 1);
    if (!(radiusM <= MAX_RADIUS_M && (unit || radiusM >= leastBareM))) {
      const message =
        "is not clear as a circle's radius. Give a number up to 2,000 km in a field named radius_m, radius_km, radius_ft or radius_mi";
      throw new InputError({ field: `feature ${i + 1}, ${name}`, value, message });
    }
    if (!unit) bare++;
    return { ...feature, geometry: geometryOf(geodesicCircle(placeOf(feature.geometry.coordinates), radiusM)) };
  });
  if (bare > 0) reading.warnings.push(`The radius of ${counted(bare, "circle")} has no unit, and was read as meters.`);
  return drawn;
}
