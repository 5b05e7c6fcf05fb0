// RF exposure in front of a dish, by the aperture formulas of OET Bulletin 65. docs/method.md has them.
import { LIMITS_HELD_MHZ, PUBLIC_LIMIT_MW_CM2, roundedUp, WORKER_LIMIT_MW_CM2 } from "../study/exposure.js";
import { need } from "../study/needs.js";
import { megahertz } from "../study/text.js";
import type { RfExposure, Station, StationReport } from "../study/types.js";
import { SPEED_OF_LIGHT_M_MHZ } from "./antenna/envelopes.js";
import { fromDb } from "./decibels.js";
import { lacksPowerControl, missingForEirp, onlyReceives } from "./inputs.js";
import { EVERY_BAND, Spectrum, type Band } from "./spectrum/index.js";

const MW_CM2_PER_W_M2 = 0.1;
/** Emissions are one band unless the gap between them is over this share of their frequency. Joining errs high. */
const BAND_GAP = 0.05;
const DIGITS = 6;

/** One band's beam, at one frequency. */
interface Beam {
  powerW: number;
  efficiency: number;
  nearFieldEndM: number;
  farFieldStartM: number;
  nearFieldMwCm2: number;
  /** The far field's density, times the square of the distance. */
  farFieldAt1mMwCm2: number;
}

function beamOf(diameterM: number, gainDbi: number, eirpW: number, frequencyMhz: number): Beam {
  const wavelengthM = SPEED_OF_LIGHT_M_MHZ / frequencyMhz;
  const powerW = eirpW / fromDb(gainDbi);
  const efficiency = fromDb(gainDbi) * (wavelengthM / (Math.PI * diameterM)) ** 2;
  return {
    powerW,
    efficiency,
    nearFieldEndM: diameterM ** 2 / (4 * wavelengthM),
    farFieldStartM: (0.6 * diameterM ** 2) / wavelengthM,
    nearFieldMwCm2: (MW_CM2_PER_W_M2 * 16 * efficiency * powerW) / (Math.PI * diameterM ** 2),
    farFieldAt1mMwCm2: (MW_CM2_PER_W_M2 * eirpW) / (4 * Math.PI),
  };
}

const onAxisMwCm2 = (beam: Beam, distanceM: number): number =>
  distanceM >= beam.farFieldStartM
    ? beam.farFieldAt1mMwCm2 / distanceM ** 2
    : beam.nearFieldMwCm2 * Math.min(1, beam.nearFieldEndM / distanceM);

/**
 * The distance beyond which the beams together stay within a limit. The density falls with distance, except for a
 * step up of 3% where each far field starts. So the search begins at the last of those that is over the limit.
 */
function distanceToMeetM(beams: Beam[], limitMwCm2: number): number {
  const isOver = (distanceM: number): boolean =>
    beams.reduce((sum, beam) => sum + onAxisMwCm2(beam, distanceM), 0) > limitMwCm2;
  const startsM = [0, ...beams.map(({ farFieldStartM }) => farFieldStartM)].filter(isOver);
  if (startsM.length === 0) return 0;
  let overM = Math.max(...startsM);
  // The far field's formula is the highest of the three at any distance.
  let withinM = Math.sqrt(beams.reduce((sum, beam) => sum + beam.farFieldAt1mMwCm2, 0) / limitMwCm2);
  while (withinM - overM > 1e-8 * withinM) {
    const middleM = (overM + withinM) / 2;
    if (isOver(middleM)) overM = middleM;
    else withinM = middleM;
  }
  return roundedUp(withinM, DIGITS);
}

function joinedBands(emitted: readonly Band[]): Band[] {
  const bands: Band[] = [];
  for (const [lowMhz, highMhz] of emitted.toSorted((a, b) => a[0] - b[0])) {
    const last = bands.at(-1);
    if (last && lowMhz <= last[1] * (1 + BAND_GAP)) last[1] = Math.max(last[1], highMhz);
    else bands.push([lowMhz, highMhz]);
  }
  return bands;
}

/** For one antenna. A station that lacks any input gets no figures, since part of its power would look safe. */
export function exposureOf(
  station: Station,
  spectrum = new Spectrum(station.emissions ?? []),
): Pick<StationReport, "rfExposure" | "rfExposureNeeds"> {
  if (onlyReceives(station)) return { rfExposure: [] };
  const { diameterM, gainDbi } = station.antenna ?? {};
  const needs = [
    ...(diameterM === undefined ? [need("antenna.diameterM")] : []),
    ...(gainDbi === undefined ? [need("antenna.gainDbi")] : []),
    ...missingForEirp(station, EVERY_BAND),
  ];
  if (diameterM === undefined || gainDbi === undefined || needs.length > 0) return { rfExposureNeeds: needs };

  const bands = joinedBands(spectrum.bands);
  const eirpsW = bands.map((band) => spectrum.eirpW(...band) * fromDb(station.powerControlDb ?? 0));
  // For a given EIRP, the bottom of a band has the highest density at every distance, and the top the longest regions.
  const [bottoms, tops] = [0, 1].map((edge) =>
    bands.map((band, i) => beamOf(diameterM, gainDbi, eirpsW[i], band[edge])),
  );
  // Too high a gain would hide power from the feed.
  const impossible = bands.find((_, i) => bottoms[i].efficiency > 1);
  if (impossible) {
    const remark = ` in ${megahertz(impossible)}, where the one given is too high for a ${diameterM} m dish`;
    return { rfExposureNeeds: [need("antenna.gainDbi", remark)] };
  }

  const hasLimits = bands.every((band) => band[0] >= LIMITS_HELD_MHZ[0] && band[1] <= LIMITS_HELD_MHZ[1]);
  const [publicDistanceM, workerDistanceM] = [PUBLIC_LIMIT_MW_CM2, WORKER_LIMIT_MW_CM2].map((limitMwCm2) =>
    hasLimits ? distanceToMeetM(bottoms, limitMwCm2) : undefined,
  );
  const up = (value: number): number => roundedUp(value, DIGITS);
  const rfExposure = bottoms.map((beam, i): RfExposure => {
    const acrossMwCm2 = (MW_CM2_PER_W_M2 * beam.powerW) / ((Math.PI * diameterM ** 2) / 4);
    return {
      band: bands[i],
      diameterM,
      gainDbi,
      powerControlDb: lacksPowerControl(station) ? undefined : (station.powerControlDb ?? 0),
      powerW: up(beam.powerW),
      efficiency: up(beam.efficiency),
      nearFieldEndM: up(tops[i].nearFieldEndM),
      farFieldStartM: up(tops[i].farFieldStartM),
      surfaceMwCm2: up(4 * acrossMwCm2),
      nearFieldMwCm2: up(beam.nearFieldMwCm2),
      farFieldMwCm2: up(onAxisMwCm2(beam, beam.farFieldStartM)),
      groundMwCm2: up(acrossMwCm2),
      publicDistanceM,
      workerDistanceM,
    };
  });
  return { rfExposure };
}
