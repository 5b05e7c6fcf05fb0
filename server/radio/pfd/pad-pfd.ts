// The PFD of the antennas on one pad. They add in watts, in the 1 MHz window where their sum is highest.
import { course, type Place } from "../../geo/geodesy.js";
import { fromDb, toDb } from "../decibels.js";
import { runsOf, Windows } from "../spectrum/windows.js";
import type { GroundPfd } from "./ground-pfd.js";

export class PadPfd {
  private readonly windows: Windows | undefined;
  private readonly weights: Float64Array;

  constructor(readonly antennas: readonly GroundPfd[]) {
    const transmitters = antennas.map(({ transmitter }) => transmitter);
    const [{ band }] = transmitters;
    const emitted = transmitters.flatMap(({ site }) => site.spectrum.bands);
    this.windows = antennas.length > 1 ? new Windows(transmitters, runsOf(emitted, band), band) : undefined;
    this.weights = new Float64Array(antennas.length);
  }

  get isSmoothed(): boolean {
    return this.antennas.some(({ transmitter }) => transmitter.isSmoothed);
  }

  /** The sum, given each antenna's PFD in its own worst window. It rises with each, so it turns bounds into a bound. */
  sumDb(eachDb: readonly number[]): number {
    if (!this.windows) return eachDb[0];
    for (let i = 0; i < eachDb.length; i++) this.weights[i] = fromDb(eachDb[i] - this.antennas[i].feedDbw);
    return toDb(this.windows.highestSum(this.weights));
  }

  /** In dBW/m²/MHz. */
  atDb(place: Place): number {
    return this.sumDb(
      this.antennas.map((antenna) => {
        const { azimuthDeg, distanceM } = course(antenna.transmitter.site, place);
        return antenna.atDb(azimuthDeg, distanceM);
      }),
    );
  }
}
