// Stations whose contours can be worked out by hand.
import type { Position } from "geojson";
import type { Place } from "../../server/geo/geodesy.js";
import { Field } from "../../server/radio/pfd/field.js";
import { Site, type PlacedStation } from "../../server/radio/site.js";
import type { Band } from "../../server/radio/spectrum/index.js";
import { ENVELOPE_2010 } from "../../server/rules/envelopes.js";

const BAND: Band = [25_050, 25_250];

/** -10 dBi toward the whole horizon, and 53 - 65 = -12 dBW/MHz into the antenna. */
export function flatStation(place: Place, changes: Partial<PlacedStation> = {}): PlacedStation {
  return {
    id: `${place.latDeg},${place.lonDeg}`,
    role: "proposed",
    ...place,
    antenna: { diameterM: 9, gainDbi: 65, pattern: { offAxisDeg: [0, 1, 180], gainDbi: [65, -10, -10] } },
    pointing: { azimuthDeg: 180, elevationDeg: 30 },
    emissions: [{ lowMhz: 25_050, highMhz: 25_250, eirpDensityDbwMhz: 53 }],
    ...changes,
  };
}

/** A flat station's -22 dBW/MHz spreads to -114 dBW/m²/MHz over 92 dB(m²). */
export const FLAT_RADIUS_M = Math.sqrt(10 ** 9.2 / (4 * Math.PI));

/** A sidelobe 20 dB high and 0.1° wide, 90° off axis: due east and west of a beam that points south. */
export const SPIKED: Partial<PlacedStation> = {
  antenna: {
    diameterM: 9,
    gainDbi: 65,
    pattern: { offAxisDeg: [0, 1, 89.95, 90, 90.05, 180], gainDbi: [65, -10, -10, 10, -10, -10] },
  },
};

export function fieldOf(stations: PlacedStation[]): Field {
  return new Field(
    stations.map((station) => new Site(station, ENVELOPE_2010).transmitter(BAND)!),
    [BAND],
    BAND,
  );
}

/** Each edge's start, and points along it. Edges on the 180° cut are left out. */
export function placesAlong(ring: Position[], shares = [0, 0.2, 0.5, 0.7]): Place[] {
  return ring.slice(1).flatMap(([lonDeg, latDeg], i) => {
    const [fromLonDeg, fromLatDeg] = ring[i];
    if (Math.abs(lonDeg) === 180 && Math.abs(fromLonDeg) === 180) return [];
    return shares.map((share) => ({
      lonDeg: fromLonDeg + share * (lonDeg - fromLonDeg),
      latDeg: fromLatDeg + share * (latDeg - fromLatDeg),
    }));
  });
}

export const isCounterclockwise = (ring: Position[]): boolean =>
  ring.slice(1).reduce((sum, [lonDeg, latDeg], i) => sum + (ring[i][0] - lonDeg) * (ring[i][1] + latDeg), 0) > 0;
