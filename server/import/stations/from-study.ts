// Stations that are already in the study's own form.
import { isObject } from "../../formats/json.js";
import type { Reading } from "../../formats/reading.js";
import { parseStudy } from "../../study/parse.js";
import type { Emission, Station } from "../../study/types.js";
import { mapColumns } from "../columns.js";
import { assembleStation } from "./assemble.js";
import { readDefaults } from "./cells.js";
import { STATION_SPECS } from "./fields.js";
import { missingOf } from "./missing.js";
import { Remarks } from "./remarks.js";
import { defined, hasAny } from "./row.js";

/** The defaults, as a station. */
function fillerOf(reading: Reading): Station & { hasRole: boolean } {
  const remarks = new Remarks(reading);
  const defaults = readDefaults(mapColumns({ format: "JSON", headers: [], rows: [] }, STATION_SPECS, reading), remarks);
  const group = { id: "", site: { role: defaults.site.role ?? "proposed" }, rows: [defaults] };
  const filler = assembleStation(group, { defaults, role: "proposed", isPerCarrier: false }, remarks);
  remarks.finish();
  return { ...filler, hasRole: defaults.site.role !== undefined };
}

function fill(station: Station, filler: Station): Station {
  const { latDeg, lonDeg, kind, groundElevationM, antennaHeightM, powerControlDb, emissions: [usual] = [] } = filler;
  const fillEmission = (emission: Emission): Emission => {
    const { eirpDbw, eirpDensityDbwMhz, carrierEirpDbw, ...rest } = usual ?? {};
    const hasPower = (emission.eirpDbw ?? emission.eirpDensityDbwMhz) !== undefined;
    return {
      ...emission,
      ...defined(hasPower ? rest : { ...rest, eirpDbw, eirpDensityDbwMhz, carrierEirpDbw }),
      ...emission,
    };
  };
  const antenna = { ...filler.antenna, ...station.antenna };
  const lacking = new Set(["latDeg", "lonDeg", ...missingOf(station)]);
  // What the list says beyond what is worked out afresh is the user's own.
  const missing = station.missing?.filter(
    (key) => !lacking.has(key) || (key === "powerControlDb" && powerControlDb === undefined),
  );
  return defined({
    ...station,
    ...defined({ kind, groundElevationM, antennaHeightM, powerControlDb, ...(!station.track && { latDeg, lonDeg }) }),
    ...station,
    antenna: hasAny(antenna) ? antenna : undefined,
    pointing: hasAny(station.pointing ?? {}) ? station.pointing : filler.pointing,
    emissions: station.emissions?.length
      ? station.emissions.map(fillEmission)
      : (filler.emissions ?? station.emissions),
    missing: missing?.length ? missing : undefined,
  });
}

export function stationsFromStudy({ stations, ...others }: Record<string, unknown>, reading: Reading): Station[] {
  const filler = fillerOf(reading);
  const complete = (station: unknown) => {
    if (!isObject(station)) return station;
    if (station.role === undefined && !filler.hasRole) {
      reading.warnings.push("Stations with no role are taken as proposed.");
    }
    const listed: unknown = station.missing ?? [];
    const missing = Array.isArray(listed) ? [...new Set(["latDeg", "lonDeg", ...(listed as unknown[])])] : listed;
    return { role: filler.role, ...station, missing };
  };
  const { study, warnings } = parseStudy({
    formatVersion: others.formatVersion,
    stations: Array.isArray(stations) ? stations.map(complete) : stations,
  });
  reading.warnings.push(...warnings);
  if (Object.keys(others).some((key) => key !== "formatVersion"))
    reading.notes.push("Only the stations are read, and not the rest of the study.");
  return study.stations.map((station) => fill(station, filler));
}
