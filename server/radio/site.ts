// A station at a known place, with its defaults filled in.
import { wrap360, type Place } from "../geo/geodesy.js";
import { directionOf, orbitView } from "../geo/look-angles.js";
import type { Edition, Station } from "../study/schema.js";
import { ArcBeam, FixedBeam, type Beam } from "./beam.js";
import { envelopePattern } from "./envelopes.js";
import { HorizonGain } from "./horizon-gain.js";
import { FLAT_HORIZON, Horizon } from "./horizon.js";
import { missingForPower } from "./inputs.js";
import { TablePattern } from "./pattern.js";
import { SkyBeam } from "./sky-beam.js";
import { bandsOverlap, Spectrum, type Band } from "./spectrum.js";

export type PlacedStation = Station & Place;

export const isPlaced = (station: Station): station is PlacedStation =>
  station.latDeg !== undefined && station.lonDeg !== undefined;

export class Site implements Place {
  readonly id: string;
  readonly latDeg: number;
  readonly lonDeg: number;
  readonly isProposed: boolean;
  readonly kind: NonNullable<Station["kind"]>;
  readonly groundElevationM: number;
  readonly antennaHeightM: number;
  readonly powerControlDb: number;
  readonly horizon: Horizon;
  readonly spectrum: Spectrum;
  /** Undefined where the study gives no pointing. */
  readonly beam: Beam | undefined;

  constructor(
    readonly station: PlacedStation,
    readonly edition: Edition,
  ) {
    this.id = station.id;
    this.latDeg = station.latDeg;
    this.lonDeg = station.lonDeg;
    this.isProposed = station.role === "proposed";
    this.kind = station.kind ?? "fixed";
    this.groundElevationM = station.groundElevationM ?? 0;
    this.antennaHeightM = station.antennaHeightM ?? 0;
    this.powerControlDb = station.powerControlDb ?? 0;
    this.horizon = new Horizon(station.horizon ?? FLAT_HORIZON);
    this.spectrum = new Spectrum(station.emissions ?? []);
    this.beam = this.aim();
  }

  private aim(): Beam | undefined {
    const { satelliteLonDeg, arcLonDeg, azimuthDeg, elevationDeg, minElevationDeg } = this.station.pointing ?? {};
    if (minElevationDeg !== undefined) return new SkyBeam(minElevationDeg, this.horizon);
    if (azimuthDeg !== undefined && elevationDeg !== undefined) return new FixedBeam({ azimuthDeg, elevationDeg });
    const view = orbitView(this, this.groundElevationM + this.antennaHeightM);
    if (satelliteLonDeg !== undefined) return new FixedBeam(directionOf(view(satelliteLonDeg)));
    return arcLonDeg && new ArcBeam(view, arcLonDeg[0], wrap360(arcLonDeg[1] - arcLonDeg[0]));
  }

  /** The station as a transmitter in a band. Undefined if it has no known power there, or an input is missing. */
  transmitter(band: Band): Transmitter | undefined {
    const { diameterM, gainDbi: peakGainDbi, pattern } = this.station.antenna ?? {};
    const inBand = this.spectrum.bands.filter((emitted) => bandsOverlap(emitted, band));
    if (inBand.length === 0 || !this.beam || peakGainDbi === undefined || pattern === undefined) return undefined;
    if (typeof pattern !== "string") {
      return {
        site: this,
        peakGainDbi,
        gain: new HorizonGain(new TablePattern(pattern, peakGainDbi), this.beam, this.horizon),
      };
    }
    if (diameterM === undefined) return undefined;
    // The lowest frequency has the widest main lobe.
    const frequencyMhz = Math.max(band[0], Math.min(...inBand.map(([lowMhz]) => lowMhz)));
    const envelope = envelopePattern(pattern, { diameterM, peakGainDbi, frequencyMhz }, this.edition);
    return { site: this, peakGainDbi, gain: new HorizonGain(envelope, this.beam, this.horizon) };
  }

  /** The inputs that are lacking to work out the station's power off axis in a band. */
  missing(band: Band): string[] {
    return missingForPower(this.station, band);
  }
}

export interface Transmitter {
  site: Site;
  peakGainDbi: number;
  gain: HorizonGain;
}
