// Faults that lie between a study's fields, and that a schema cannot see.
import type { Problem } from "./errors.js";
import { geometryProblem } from "./geometry.js";
import type { Antenna, Emission, FrequencyRange, License, Pointing, Satellite, Station, Study } from "./schema.js";
import { unmeasuredSpansDeg, WIDEST_SHIELDING_GAP_DEG } from "./shielding.js";
import { quoted } from "./text.js";

/** A doubt is a warning: the value is odd, but could be meant. Its message stands alone, in plain words. */
export type Remark = Problem & { isDoubt?: boolean };
type Remarks = Generator<Remark>;

/** Two columns of one table. The first must rise; it may repeat an entry only where steps are allowed. */
function* tableRemarks(field: string, columns: Record<string, number[]>, allowsSteps: boolean): Remarks {
  const [[xName, xs], [yName, ys]] = Object.entries(columns);
  if (xs.length === 0) yield { field: `${field}.${xName}`, value: xs, message: "must have at least one entry" };
  if (xs.length !== ys.length) {
    yield { field: `${field}.${yName}`, message: `has ${ys.length} entries, and must have ${xs.length} like ${xName}` };
  }
  const bad = xs.findIndex((x, i) => i > 0 && (allowsSteps ? x < xs[i - 1] : x <= xs[i - 1]));
  if (bad > 0) {
    const message = `must be over the entry before it (${xs[bad - 1]}); sort the table by rising angle`;
    yield { field: `${field}.${xName}[${bad}]`, value: xs[bad], message };
  }
}

function* antennaRemarks({ pattern, gainDbi: peakDbi, suppression = [] }: Antenna, field: string): Remarks {
  for (const [i, { fromDeg, toDeg }] of suppression.entries()) {
    if (toDeg > fromDeg) continue;
    yield { field: `${field}.suppression[${i}].toDeg`, value: toDeg, message: `must be over fromDeg (${fromDeg})` };
  }
  if (typeof pattern !== "object") return;
  const { offAxisDeg, ...gains } = pattern;
  const faults = [...tableRemarks(`${field}.pattern`, { offAxisDeg, ...gains }, true)];
  if (faults.length > 0) return yield* faults;

  if (offAxisDeg.at(-1) !== 180) {
    const message = "must be 180: the table has to give the gain all the way behind the dish";
    yield { field: `${field}.pattern.offAxisDeg[${offAxisDeg.length - 1}]`, value: offAxisDeg.at(-1), message };
  }
  if (offAxisDeg[0] > 0) {
    const message = `the pattern starts at ${offAxisDeg[0]}° off axis, so the peak gain is used up to that angle.`;
    yield { field: `${field}.pattern.offAxisDeg[0]`, value: offAxisDeg[0], message, isDoubt: true };
  }
  if ("relativeDb" in pattern) {
    const highestDb = pattern.relativeDb.reduce((a, b) => Math.max(a, b));
    const message = `its highest entry is ${highestDb} dB, and must be 0: the table is relative to its own peak`;
    if (highestDb < -1 && offAxisDeg[0] === 0) yield { field: `${field}.pattern.relativeDb`, message };
    return;
  }
  const { gainDbi } = pattern;
  const highestDbi = gainDbi.reduce((a, b) => Math.max(a, b));
  if (peakDbi === undefined || Math.abs(highestDbi - peakDbi) <= 1) return;
  if (Math.abs(highestDbi) <= 0.5 && gainDbi[0] === highestDbi && gainDbi.at(-1)! < -3 && peakDbi > 6) {
    const message = `looks relative to the peak; gains must be in dBi, so add ${peakDbi} dB to each, or name the list relativeDb`;
    yield { field: `${field}.pattern.gainDbi[0]`, value: gainDbi[0], message };
  } else if (offAxisDeg[0] === 0 || highestDbi > peakDbi) {
    const message = `the peak gain is ${peakDbi} dBi, but the pattern's highest gain is ${highestDbi} dBi. Check that the pattern is this antenna's, in dBi.`;
    yield { field: `${field}.gainDbi`, value: peakDbi, message, isDoubt: true };
  }
}

function* pointingRemarks(pointing: Pointing, field: string): Remarks {
  const { satelliteLonDeg, arcLonDeg, azimuthDeg, elevationDeg, minElevationDeg } = pointing;
  if (
    [satelliteLonDeg, arcLonDeg, azimuthDeg ?? elevationDeg, minElevationDeg].filter((kind) => kind !== undefined)
      .length > 1
  ) {
    const message =
      "must have only one of satelliteLonDeg, arcLonDeg, azimuthDeg with elevationDeg, and minElevationDeg";
    yield { field, value: pointing, message };
  }
  if (arcLonDeg && (arcLonDeg[1] - arcLonDeg[0] + 360) % 360 > 180) {
    const message = `must give the west end first: [${arcLonDeg[1]}, ${arcLonDeg[0]}]`;
    yield { field: `${field}.arcLonDeg`, value: arcLonDeg, message };
  }
}

function* azimuthRemarks(table: { azimuthDeg: number[] } & Record<string, number[]>, field: string): Remarks {
  yield* tableRemarks(field, table, false);
  const [[, azimuthDeg], [key, values]] = Object.entries(table);
  if (azimuthDeg[0] === 0 && azimuthDeg.at(-1) === 360 && values[0] !== values.at(-1)) {
    const message = `must equal the entry at 0° (${values[0]}), since 360° is the same direction`;
    yield { field: `${field}.${key}[${values.length - 1}]`, value: values.at(-1), message };
  }
}

function* shieldingRemarks({ azimuthDeg, lossDb }: NonNullable<Station["shielding"]>, field: string): Remarks {
  yield* azimuthRemarks({ azimuthDeg, lossDb }, field);
  for (const [fromDeg, toDeg] of unmeasuredSpansDeg(azimuthDeg)) {
    const message = `no shielding is counted from azimuth ${fromDeg}° clockwise to the next entry, which is ${toDeg - fromDeg}° away. Give one at least every ${WIDEST_SHIELDING_GAP_DEG}°.`;
    yield { field: `${field}.azimuthDeg`, value: fromDeg, message, isDoubt: true };
  }
}

const NARROWEST_EMISSION_MHZ = 0.9e-6;

function* rangeRemarks({ lowMhz, highMhz }: Partial<FrequencyRange>, field: string): Remarks {
  if (lowMhz !== undefined && highMhz !== undefined && highMhz - lowMhz < NARROWEST_EMISSION_MHZ) {
    yield { field: `${field}.highMhz`, value: highMhz, message: `must be at least 1 Hz over lowMhz (${lowMhz})` };
  }
}

function* rangesRemarks(ranges: FrequencyRange[] = [], field: string): Remarks {
  for (const [i, range] of ranges.entries()) yield* rangeRemarks(range, `${field}[${i}]`);
}

function* emissionRemarks(emission: Emission, field: string): Remarks {
  const { eirpDbw, eirpDensityDbwMhz, carrierCount, carrierEirpDbw, designator } = emission;
  yield* rangeRemarks(emission, field);
  if (carrierCount !== undefined && carrierEirpDbw === undefined && designator === undefined) {
    const message =
      "an emission's number of carriers is not used. Add one carrier's EIRP or a designator, to say how much each holds.";
    yield { field: `${field}.carrierCount`, value: carrierCount, message, isDoubt: true };
  }
  if (eirpDbw !== undefined && eirpDensityDbwMhz !== undefined) {
    yield { field: `${field}.eirpDbw`, value: eirpDbw, message: "give either eirpDbw or eirpDensityDbwMhz, not both" };
  }
}

function* positionRemarks(station: Station, field: string): Remarks {
  const { track, kind = "fixed" } = station;
  for (const key of ["latDeg", "lonDeg"] as const) {
    if (track && station[key] !== undefined) {
      yield { field: `${field}.${key}`, value: station[key], message: "give either a position or a track, not both" };
    } else if (!track && station[key] === undefined && !station.missing?.includes(key)) {
      yield {
        field: `${field}.${key}`,
        message: "is missing; it must be a number, in degrees, north and east positive",
      };
    }
  }
  if (!track) return;
  if (kind === "fixed")
    yield { field: `${field}.kind`, value: kind, message: 'must be "esv" or "vmes" for a station with a track' };
  if (track.length === 0) yield { field: `${field}.track`, value: track, message: "must have at least one waypoint" };
  const timed = track.flatMap(({ time }, i) => (time ? [{ i, time, ms: Date.parse(time) }] : []));
  const early = timed.find(({ ms }, k) => k > 0 && ms < timed[k - 1].ms);
  if (early) {
    yield {
      field: `${field}.track[${early.i}].time`,
      value: early.time,
      message: "must not be before an earlier waypoint's time",
    };
  }
}

function* satelliteRemarks({ lonDeg, altitudeKm, downlinks = [], eirpByArrival }: Satellite, field: string): Remarks {
  if (lonDeg !== undefined && altitudeKm !== undefined) {
    yield { field, message: "must have either lonDeg (geostationary) or altitudeKm (any other orbit), not both" };
  }
  for (const [i, downlink] of downlinks.entries()) yield* emissionRemarks(downlink, `${field}.downlinks[${i}]`);
  if (!eirpByArrival) return;
  const { arrivalDeg, relativeDb } = eirpByArrival;
  yield* tableRemarks(`${field}.eirpByArrival`, { arrivalDeg, relativeDb }, true);
  if (arrivalDeg[0] !== 0 || arrivalDeg.at(-1) !== 90) {
    yield { field: `${field}.eirpByArrival.arrivalDeg`, value: arrivalDeg, message: "must run from 0 to 90" };
  }
}

function* stationRemarks(station: Station, field: string): Remarks {
  yield* positionRemarks(station, field);
  if (station.orbit === "ngso" && (station.pointing?.satelliteLonDeg ?? station.pointing?.arcLonDeg) !== undefined) {
    yield {
      field: `${field}.orbit`,
      value: "ngso",
      message: 'must be "gso", since the pointing names a geostationary satellite',
    };
  }
  if (station.antenna) yield* antennaRemarks(station.antenna, `${field}.antenna`);
  if (station.pointing) yield* pointingRemarks(station.pointing, `${field}.pointing`);
  if (station.shielding) yield* shieldingRemarks(station.shielding, `${field}.shielding`);
  yield* rangesRemarks(station.receive, `${field}.receive`);
  yield* rangesRemarks(station.declarations?.byBand, `${field}.declarations.byBand`);
  if (station.horizon) yield* azimuthRemarks(station.horizon, `${field}.horizon`);
  for (const [i, emission] of (station.emissions ?? []).entries()) {
    yield* emissionRemarks(emission, `${field}.emissions[${i}]`);
  }
}

function* licenseRemarks({ service, ea, pea, counties, geometry, bands }: License, field: string): Remarks {
  yield* rangesRemarks(bands, `${field}.bands`);
  if (service && ea !== undefined) {
    yield { field: `${field}.ea`, value: ea, message: "is not an area of a UMFUS license. Give pea or counties" };
  } else if (!service && pea !== undefined) {
    yield { field: `${field}.pea`, value: pea, message: 'is only for a UMFUS license. Set service to "umfus"' };
  } else if ([ea, pea, counties, geometry].filter((area) => area !== undefined).length !== 1) {
    const market = service ? "pea (a Partial Economic Area number)" : "ea (an Economic Area number)";
    yield { field, message: `must have either ${market} or geometry (GeoJSON) or counties, and only one` };
  }
  if (counties?.length === 0) yield { field: `${field}.counties`, value: counties, message: "must name a county" };
  const problem = geometry && geometryProblem(geometry, `${field}.geometry`);
  if (problem) yield problem;
}

function* listRemarks<T extends { id: string }>(
  key: string,
  items: readonly T[] | undefined,
  itemRemarks: (item: T, field: string) => Remarks,
): Remarks {
  const firstWithId = new Map<string, number>();
  for (const [i, item] of (items ?? []).entries()) {
    const first = firstWithId.get(item.id);
    if (first === undefined) firstWithId.set(item.id, i);
    else yield { field: `${key}[${i}].id`, value: item.id, message: `must be unique, and ${key}[${first}] has it too` };
    for (const remark of itemRemarks(item, `${key}[${i}]`))
      yield remark.isDoubt ? { ...remark, message: `For ${quoted(item.id)}, ${remark.message}` } : remark;
  }
}

export function* consistencyRemarks(study: Study): Remarks {
  yield* listRemarks("stations", study.stations, stationRemarks);
  yield* listRemarks("satellites", study.satellites, satelliteRemarks);
  yield* listRemarks("licenses", study.licenses, licenseRemarks);
}
