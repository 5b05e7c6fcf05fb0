// Typical stations to start from. A preset makes no declaration: only the applicant can.
import type { Station } from "./schema.js";

export type Preset = ReturnType<typeof preset>;

const SLOT_LON_DEG = -101;
const SLOT_REACH_DEG = 40;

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
export const PRESETS = [
  preset("25 GHz feeder link, 9.1 m", undefined, [9.1, 65.4], [25_050, 25_250, 58], 6),
  preset("Ku-band teleport, 7.6 m", undefined, [7.6, 58.9], [14_000, 14_500, 60], 3),
  preset("C-band teleport, 9 m", undefined, [9, 53.1], [5925, 6425, 55], 0),
  preset("Ku-band vessel, 1 m", "esv", [1, 41.3], [14_000, 14_500, 44], 0),
  preset("Ku-band vehicle, 0.6 m", "vmes", [0.6, 36.8], [14_000, 14_500, 36], 0),
  preset("Ka-band gateway, 7.3 m", undefined, [7.3, 64.9], [29_500, 30_000, 60], 6),
];

/** A slot over the middle of the country, or else the station's own meridian. */
function slotInView({ lonDeg, track }: Station): number {
  const siteLonDeg = lonDeg ?? track?.[0]?.lonDeg ?? SLOT_LON_DEG;
  return Math.abs(siteLonDeg - SLOT_LON_DEG) <= SLOT_REACH_DEG ? SLOT_LON_DEG : Math.round(siteLonDeg);
}

export function withPreset(station: Station, { kind, antenna, emission, powerControlDb }: Preset): Station {
  const { kind: oldKind, ...rest } = station;
  const newKind = kind ?? (station.track && oldKind);
  return {
    ...rest,
    ...(newKind && { kind: newKind }),
    antenna: { ...station.antenna, ...antenna },
    pointing: station.pointing ?? { satelliteLonDeg: slotInView(station) },
    emissions: [emission],
    powerControlDb,
  };
}

/** The parts that still hold a preset's figures. It goes by the figures, so that it outlasts a reload. */
export function typicalParts(station: Station): string[] {
  const { antenna: { diameterM, gainDbi } = {}, emissions = [], pointing, powerControlDb } = station;
  for (const { antenna, emission, ...typical } of PRESETS) {
    const isAntenna = diameterM === antenna.diameterM && gainDbi === antenna.gainDbi;
    const isEmission = emissions.some((each) =>
      (["lowMhz", "highMhz", "eirpDensityDbwMhz"] as const).every((key) => each[key] === emission[key]),
    );
    if (!isAntenna && !isEmission) continue;
    return Object.entries({
      antenna: isAntenna,
      satellite: pointing?.satelliteLonDeg === slotInView(station),
      emission: isEmission,
      "power control": powerControlDb === typical.powerControlDb,
    }).flatMap(([part, isTypical]) => (isTypical ? part : []));
  }
  return [];
}
