// The PFD along a license's boundary, and each station's share at the worst point.
import type { Position } from "geojson";
import { course, type Place } from "../../geo/geodesy.js";
import { boundaryOf, nearestOn } from "../../geo/polygons/boundary.js";
import { placeOf } from "../../geo/polygons/shapes.js";
import { toDb } from "../../radio/decibels.js";
import type { Field } from "../../radio/pfd/field.js";
import { findPeak } from "../../radio/pfd/peak.js";
import { interpolate } from "../../radio/tables.js";
import { round } from "../../study/text.js";
import type { Finding, Plot } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { seriesOf, steps } from "../drawing/series.js";
import { feederFields, licenseAreas, THRESHOLD_DBW_M2_MHZ } from "./fields.js";

const BINS = 240;
const MAX_BARS = 8;

/** A ring three times over, measured from the worst point, so that a stretch may run past its start either way. */
function unroll(ring: Position[], worst: Place) {
  const line = [...ring, ...ring.slice(1), ...ring.slice(1)];
  const edges = ring.length - 1;
  const lengthsKm = ring.slice(1).map((end, i) => course(placeOf(ring[i]), placeOf(end)).distanceM / 1000);
  const alongKm = [0];
  for (let i = 0; i < 3 * edges; i++) alongKm.push(alongKm[i] + lengthsKm[i % edges]);
  const edge = Math.max(
    0,
    lengthsKm.findIndex((_, i) => nearestOn(boundaryOf([ring.slice(i, i + 2)]), worst, 1)),
  );
  const zeroKm = alongKm[edges + edge] + course(placeOf(ring[edge]), worst).distanceM / 1000;
  const xsKm = alongKm.map((km) => km - zeroKm);
  const [lonsDeg, latsDeg] = [0, 1].map((axis) => line.map((position) => position[axis]));
  const at = (km: number): Position => [interpolate(xsKm, lonsDeg, km), interpolate(xsKm, latsDeg, km)];
  return {
    lengthKm: alongKm[edges],
    stretch: (fromKm: number, toKm: number): Position[] => [
      at(fromKm),
      ...line.filter((_, i) => xsKm[i] > fromKm && xsKm[i] < toKm),
      at(toKm),
    ],
  };
}

export function boundaryPlot(context: RuleContext, { subject, point, distanceKm = 0 }: Finding): Plot[] {
  const { applicant, cumulative } = feederFields(context);
  const license = licenseAreas(context).find(({ id }) => id === subject);
  const worst = point && placeOf(point);
  const ring = worst && license?.area?.polygons.flat().find((each) => nearestOn(boundaryOf([each]), worst, 1));
  if (!ring || !applicant.field) return [];

  const { lengthKm, stretch } = unroll(ring, worst);
  const reachKm = Math.min(lengthKm / 2, Math.max(5, 4 * distanceKm));
  const xsKm = steps(-reachKm, reachKm, BINS);
  const halfKm = reachKm / BINS;
  // Each step shows its bounded peak, since a sample could miss a narrow lobe.
  const peakDb = (field: Field) => (km: number) =>
    toDb(findPeak(field, boundaryOf([stretch(km - halfKm, km + halfKm)]), Infinity).pfdWM2);
  const hasOthers = cumulative.field !== applicant.field;
  return [
    {
      kind: "boundary",
      title: `PFD along the boundary of ${license!.label}`,
      caption: `The highest PFD in each ${round(2 * halfKm, 2)} km, along ${round(2 * reachKm, 0)} km of the ${round(lengthKm, 0)} km boundary.`,
      xLabel: "Along the boundary from the worst point, km",
      yLabel: "dBW/m²/MHz",
      series: [
        seriesOf("Applicant", "main", xsKm, peakDb(applicant.field)),
        ...(hasOthers ? [seriesOf("All stations", "other", xsKm, peakDb(cumulative.field!))] : []),
        seriesOf("Threshold", "limit", [-reachKm, reachKm], () => THRESHOLD_DBW_M2_MHZ),
      ],
    },
  ];
}

export function sharesPlot({ contributions = [] }: Finding): Plot[] {
  if (contributions.length < 2) return [];
  const shown = contributions.filter(({ role }, i) => i < MAX_BARS || (role === "proposed" && i < 3 * MAX_BARS));
  const rest = contributions.filter((each) => !shown.includes(each));
  const bars: Plot["bars"] = shown.map(({ station, role, sharePercent }) => ({
    name: `${station} (${role})`,
    value: sharePercent,
    role: role === "proposed" ? "main" : "other",
  }));
  const restPercent = rest.reduce((sum, { sharePercent }) => sum + sharePercent, 0);
  if (rest.length > 0) bars.push({ name: `${rest.length} more`, value: round(restPercent, 4), role: "other" });
  return [{ kind: "shares", title: "Each station's share at the worst point", xLabel: "Share of the sum, %", bars }];
}
