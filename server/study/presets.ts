// Typical stations to start from. A preset makes no declaration: only the applicant can.
import type { Station } from "./schema.js";
import { listInWords } from "./text.js";

export interface Preset extends ReturnType<typeof preset> {
  /** Several dishes that track non-geostationary satellites. */
  pad?: typeof PAD;
}

const SLOT_LON_DEG = -101;
const SLOT_REACH_DEG = 40;
const PAD = { count: 8, minElevationDeg: 25 };

const preset = (
  label: string,
  kind: Station["kind"],
  [diameterM, gainDbi]: number[],
  [lowMhz, highMhz, eirpDensityDbwMhz]: number[],
  powerControlDb: number,
) => ({
  label,
  kind,
  antenna: { diameterM, gainDbi, pattern: "fcc-25.209" as const },
  emission: { lowMhz, highMhz, eirpDensityDbwMhz },
  powerControlDb,
});

// Diameter (m) and gain (dBi), at about 60% efficiency; band (MHz) and density (dBW/MHz); power control (dB).
export const PRESETS: Preset[] = [
  preset("25 GHz feeder link, 9.1 m", undefined, [9.1, 65.4], [25_050, 25_250, 58], 6),
  preset("Ku-band teleport, 7.6 m", undefined, [7.6, 58.9], [14_000, 14_500, 60], 3),
  preset("C-band teleport, 9 m", undefined, [9, 53.1], [5925, 6425, 55], 0),
  preset("Ku-band vessel, 1 m", "esv", [1, 41.3], [14_000, 14_500, 44], 0),
  preset("Ku-band vehicle, 0.6 m", "vmes", [0.6, 36.8], [14_000, 14_500, 36], 0),
  preset("Ka-band gateway, 7.3 m", undefined, [7.3, 64.9], [29_500, 30_000, 60], 6),
  {
    ...preset("28 GHz non-geostationary gateway, 8 × 1.5 m", undefined, [1.5, 50.6], [27_500, 28_350, 21], 0),
    pad: PAD,
  },
];

/** A slot over the middle of the country, or else the station's own meridian. */
function slotInView({ lonDeg, track }: Station): number {
  const siteLonDeg = lonDeg ?? track?.[0]?.lonDeg ?? SLOT_LON_DEG;
  return Math.abs(siteLonDeg - SLOT_LON_DEG) <= SLOT_REACH_DEG ? SLOT_LON_DEG : Math.round(siteLonDeg);
}

/** Takes back what the pad's preset gave, so that its count and orbit do not pass to a single dish. */
function withoutPad(station: Station): Station {
  const { orbit, pointing, antenna: { count, ...antenna } = {}, ...rest } = station;
  const isPad = PRESETS.some(
    (each) => each.pad && each.antenna.gainDbi === antenna.gainDbi && each.antenna.diameterM === antenna.diameterM,
  );
  const isUntouched = orbit === "ngso" && count === PAD.count && pointing?.minElevationDeg === PAD.minElevationDeg;
  return isPad && isUntouched ? { ...rest, antenna } : station;
}

export function withPreset(given: Station, { kind, antenna, emission, powerControlDb, pad }: Preset): Station {
  const station = withoutPad(given);
  const { kind: oldKind, ...rest } = station;
  delete rest.figuresConfirmed;
  const newKind = kind ?? (station.track && oldKind);
  return {
    ...rest,
    ...(newKind && { kind: newKind }),
    antenna: { ...station.antenna, ...antenna },
    pointing: station.pointing ?? { satelliteLonDeg: slotInView(station) },
    emissions: [emission],
    powerControlDb,
    ...(pad && {
      orbit: "ngso",
      antenna: { ...station.antenna, ...antenna, count: pad.count },
      pointing: { minElevationDeg: station.pointing?.minElevationDeg ?? pad.minElevationDeg },
    }),
  };
}

/** The parts that still hold a preset's figures. It goes by the figures, so that it outlasts a reload. */
export function typicalParts(station: Station): string[] {
  if (station.figuresConfirmed) return [];
  const { antenna: { diameterM, gainDbi, count } = {}, emissions = [], pointing, powerControlDb } = station;
  for (const { antenna, emission, pad, ...typical } of PRESETS) {
    const isAntenna = diameterM === antenna.diameterM && gainDbi === antenna.gainDbi;
    const isEmission = emissions.some((each) =>
      (["lowMhz", "highMhz", "eirpDensityDbwMhz"] as const).every((key) => each[key] === emission[key]),
    );
    if (!isAntenna && !isEmission) continue;
    return Object.entries({
      antenna: isAntenna,
      satellite: pointing?.satelliteLonDeg === slotInView(station),
      "antenna count": pad && count === pad.count,
      "minimum elevation": pad && pointing?.minElevationDeg === pad.minElevationDeg,
      emission: isEmission,
      "power control": powerControlDb === typical.powerControlDb,
    }).flatMap(([part, isTypical]) => (isTypical ? part : []));
  }
  return [];
}

/** One sentence on the stations that still hold a preset's figures, or none. */
export function presetsInUse(stations: readonly Station[]): string[] {
  const typical = stations.filter((station) => typicalParts(station).length > 0);
  if (typical.length === 0) return [];
  const parts = listInWords([...new Set(typical.flatMap(typicalParts))]);
  const isEveryProposed = stations.every((station) => typical.includes(station) === (station.role === "proposed"));
  const ids = typical.map(({ id }) => id);
  const whose = isEveryProposed ? "" : ` (${listInWords(ids, 4)})`;
  return [`A preset's typical figures stand in for the real ${parts}${whose}.`];
}
