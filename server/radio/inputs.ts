// What a station's description lacks. A check that lacks an input is unknown, never a pass.
import { need, needInWords, within } from "../study/needs.js";
import type { Emission, Need, Station } from "../study/types.js";
import { missingForCarriers } from "./spectrum/carriers.js";
import { bandOf, bandsOverlap, type Band } from "./spectrum/index.js";

/** The key under which a station or a satellite lists its emissions. */
export type EmissionList = "emissions" | "downlinks";

type Emitter = Pick<Station, "emissions" | "declarations" | "powerControlDb" | "missing" | "receive">;

/** Whether the study says that a value is still to come. Its default does not stand in for it then. */
export const isPending = (station: Partial<Station>, key: keyof Station): boolean =>
  station[key] === undefined && station.missing?.includes(key) === true;

/** The range of power control that is tried where a study gives none: the most that 25.204(e)(3) allows. */
export const WIDEST_POWER_CONTROL_DB = 20;

/** Whether the station may have power control whose range the study does not give. */
export function lacksPowerControl(station: Emitter): boolean {
  const method = station.declarations?.fadeCompensation;
  const hasNone = (method === "other" || method === "none") && !isPending(station, "powerControlDb");
  return station.powerControlDb === undefined && !hasNone;
}

/** Whether an emission could be in a band, given whichever of its edges are known. */
const mayBeIn = ({ lowMhz = 0, highMhz = Infinity }: Emission, band: Band): boolean =>
  bandsOverlap([lowMhz, highMhz], band);

/** It takes an empty list of emissions to say so. An absent one may just not have been entered yet. */
export const onlyReceives = ({ emissions, receive, missing }: Emitter): boolean =>
  emissions?.length === 0 && Boolean(receive?.length) && !missing?.includes("emissions");

/** Whether the station is known to transmit in a band. */
export function usesBand({ emissions = [] }: Emitter, band: Band): boolean {
  return emissions.some((emission) => bandOf(emission) && mayBeIn(emission, band));
}

/** What is lacking to tell whether the station transmits in a band. */
export function missingForBand(station: Emitter, band: Band, list: EmissionList = "emissions"): Need[] {
  const { emissions = [] } = station;
  if (emissions.length === 0 && !onlyReceives(station)) return [need(list)];
  return emissions.flatMap((emission, i) =>
    (["lowMhz", "highMhz"] as const)
      .filter((key) => emission[key] === undefined && mayBeIn(emission, band))
      .flatMap((key) => within(`${list}[${i}]`, [need(key)])),
  );
}

/** Whether the station transmits in a band, or might. */
export const mayUseBand = (station: Emitter, band: Band): boolean =>
  usesBand(station, band) || missingForBand(station, band).length > 0;

/** What is lacking to work out the station's on-axis power in a band. */
export function missingForEirp(station: Emitter, band: Band, list: EmissionList = "emissions"): Need[] {
  const unpowered = (station.emissions ?? []).flatMap((emission, i) =>
    bandOf(emission) && mayBeIn(emission, band) ? within(`${list}[${i}]`, missingForCarriers(emission)) : [],
  );
  // The default of no power control would contradict the declaration.
  const isContradicted = station.declarations?.fadeCompensation === "power-control" && !station.powerControlDb;
  const isLacking = isContradicted || isPending(station, "powerControlDb");
  return [...missingForBand(station, band, list), ...unpowered, ...(isLacking ? [need("powerControlDb")] : [])];
}

export function missingForPointing({ pointing = {} }: Station): Need[] {
  const { azimuthDeg, elevationDeg, ...others } = pointing;
  if (azimuthDeg !== undefined) return elevationDeg === undefined ? [need("pointing.elevationDeg")] : [];
  if (elevationDeg !== undefined) return [need("pointing.azimuthDeg")];
  return Object.values(others).some((value) => value !== undefined) ? [] : [need("pointing")];
}

export function missingForPosition(station: Station): Need[] {
  const keys = (["latDeg", "lonDeg"] as const).filter((key) => station[key] === undefined);
  return keys.length > 0 && station.track
    ? [needInWords("one position in place of the track")]
    : keys.map((key) => need(key));
}

/** What is lacking to work out the antenna's gain in any direction. */
export function missingForGain(station: Station): Need[] {
  const { diameterM, gainDbi, pattern } = station.antenna ?? {};
  return [
    ...(gainDbi === undefined ? [need("antenna.gainDbi")] : []),
    ...(pattern === undefined ? [need("antenna.pattern")] : []),
    ...(typeof pattern === "string" && diameterM === undefined ? [need("antenna.diameterM")] : []),
    ...missingForPointing(station),
  ];
}

/** What is lacking to work out the station's power off axis in a band. Nothing, if it is known not to use the band. */
export function missingForPower(station: Station, band: Band): Need[] {
  if (!mayUseBand(station, band)) return [];
  return [...missingForPosition(station), ...missingForEirp(station, band), ...missingForGain(station)];
}

export const ORBIT_NEED = need("orbit", ' ("gso" or "ngso")', " (geostationary or not)");

/** Undefined where the study does not say. */
export function orbitOf({ orbit, pointing }: Station): Station["orbit"] {
  return (pointing?.satelliteLonDeg ?? pointing?.arcLonDeg) === undefined ? orbit : "gso";
}
