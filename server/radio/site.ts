// A station at a known place, with its defaults filled in.
import { wrap360, type Place } from "../geo/geodesy.js";
import { directionOf, orbitView } from "../geo/look-angles.js";
import { need, needInWords } from "../study/needs.js";
import type { Need, Station, Survey } from "../study/types.js";
import { ArcBeam, FixedBeam, type Beam } from "./antenna/beam.js";
import { envelopePattern, type FccEnvelope } from "./antenna/envelopes.js";
import { HorizonGain } from "./antenna/horizon-gain.js";
import { FLAT_HORIZON, Horizon } from "./antenna/horizon.js";
import { SuppressedPattern, TablePattern, type Pattern } from "./antenna/pattern.js";
import { SkyBeam } from "./antenna/sky-beam.js";
import { withoutRipple } from "./antenna/smoothing.js";
import { isPending, mayUseBand, missingForPower } from "./inputs.js";
import { bandsOverlap, Spectrum, type Band } from "./spectrum/index.js";

export type PlacedStation = Station & Place;

export const isPlaced = (station: Station): station is PlacedStation =>
  station.latDeg !== undefined && station.lonDeg !== undefined;

/** About twice the 16 m vertical error that SRTM is specified to. */
export const ELEVATION_TOLERANCE_M = 30;

export interface SiteOptions {
  /** What the study's terrain says. Undefined if it has none. */
  survey?: Survey;
  /** How far the beam may be from its direction here, for a bound over a stretch of track. */
  slackDeg?: number;
}

/** What a horizon from terrain lacks. An authorized station off the data just takes the default. */
function horizonGapsOf(station: Station, survey: Survey | undefined): Need[] {
  if (isPending(station, "horizon") && !survey?.horizon) return [need("horizon")];
  if (!survey || station.horizon || (station.role === "authorized" && !survey.horizon)) return [];
  if (station.track)
    return [
      needInWords(
        "a typed horizon, since terrain is not read along a track",
        "a horizon profile (terrain is not read along a track)",
      ),
    ];
  if (!survey.horizon)
    return [
      needInWords(
        "terrain that covers the site, or a typed horizon",
        "a horizon profile or terrain that covers the site",
      ),
    ];
  const blind = station.role === "proposed" ? survey.reachKm.filter((reachKm) => reachKm === 0).length : 0;
  return [
    ...(blind > 0
      ? [
          needInWords(
            `terrain for the ${blind}° of azimuth that have none, or a typed horizon`,
            `a horizon profile or terrain for the ${blind}° of azimuth without any`,
          ),
        ]
      : []),
    ...(station.antennaHeightM === undefined ? [need("antennaHeightM")] : []),
  ];
}

/** A measured table can be long, and a siting map places the same antenna at thousands of sites. */
const tables = new WeakMap<object, { gainDbi: number; table: TablePattern }>();

export class Site implements Place {
  readonly id: string;
  readonly latDeg: number;
  readonly lonDeg: number;
  readonly isProposed: boolean;
  readonly kind: NonNullable<Station["kind"]>;
  readonly groundElevationM: number;
  readonly antennaHeightM: number;
  readonly powerControlDb: number;
  readonly antennaCount: number;
  readonly horizon: Horizon;
  readonly horizonGaps: Need[];
  readonly survey: Survey | undefined;
  readonly slackDeg: number;
  readonly spectrum: Spectrum;
  /** Undefined where the study gives no pointing. */
  readonly beam: Beam | undefined;

  constructor(
    readonly station: PlacedStation,
    readonly envelope: FccEnvelope,
    { survey, slackDeg = 0 }: SiteOptions = {},
  ) {
    this.survey = survey;
    this.slackDeg = slackDeg;
    this.id = station.id;
    this.latDeg = station.latDeg;
    this.lonDeg = station.lonDeg;
    this.isProposed = station.role === "proposed";
    this.kind = station.kind ?? "fixed";
    this.groundElevationM = station.groundElevationM ?? survey?.groundElevationM ?? 0;
    this.antennaHeightM = station.antennaHeightM ?? 0;
    this.powerControlDb = station.powerControlDb ?? 0;
    this.antennaCount = station.antenna?.count ?? 1;
    this.horizon = new Horizon(station.horizon ?? survey?.horizon ?? FLAT_HORIZON);
    this.horizonGaps = horizonGapsOf(station, survey);
    this.spectrum = new Spectrum(station.emissions ?? []);
    this.beam = this.aim();
  }

  /** Whether the typed ground elevation is too far from the terrain's to be the same ground, as with feet for meters. */
  get contradictsTerrain(): boolean {
    const terrainM = this.survey?.groundElevationM;
    return terrainM !== undefined && Math.abs(this.groundElevationM - terrainM) > ELEVATION_TOLERANCE_M;
  }

  /** The same site, with some of its station's keys replaced. */
  with(change: Partial<Station>): Site {
    const { survey, slackDeg } = this;
    return new Site({ ...this.station, ...change }, this.envelope, { survey, slackDeg });
  }

  private aim(): Beam | undefined {
    const { satelliteLonDeg, arcLonDeg, azimuthDeg, elevationDeg, minElevationDeg } = this.station.pointing ?? {};
    if (minElevationDeg !== undefined) return new SkyBeam(minElevationDeg, this.horizon);
    if (azimuthDeg !== undefined && elevationDeg !== undefined) return new FixedBeam({ azimuthDeg, elevationDeg });
    const view = orbitView(this, this.groundElevationM + this.antennaHeightM);
    if (satelliteLonDeg !== undefined) return new FixedBeam(directionOf(view(satelliteLonDeg)));
    return arcLonDeg && new ArcBeam(view, arcLonDeg[0], wrap360(arcLonDeg[1] - arcLonDeg[0]));
  }

  /** Undefined unless the antenna's pattern is a table, and its peak gain is given. */
  get table(): TablePattern | undefined {
    const { pattern, gainDbi } = this.station.antenna ?? {};
    if (typeof pattern !== "object" || gainDbi === undefined) return undefined;
    const known = tables.get(pattern);
    if (known?.gainDbi !== gainDbi) tables.set(pattern, { gainDbi, table: new TablePattern(pattern, gainDbi) });
    return tables.get(pattern)!.table;
  }

  /** The antenna's pattern at a frequency, with any suppression. Undefined if an input is missing. */
  pattern(frequencyMhz: number, table = this.table): Pattern | undefined {
    const { diameterM, gainDbi: peakGainDbi, pattern, suppression } = this.station.antenna ?? {};
    const isEnvelope = typeof pattern === "string" && diameterM !== undefined && peakGainDbi !== undefined;
    const plain = isEnvelope
      ? envelopePattern(pattern, { diameterM, peakGainDbi, frequencyMhz }, this.envelope)
      : table;
    return plain && suppression?.length ? new SuppressedPattern(plain, suppression) : plain;
  }

  /** The station as a transmitter in a band. Undefined if it has no known power there, or an input is missing. */
  transmitter(band: Band, table = this.table): Transmitter | undefined {
    const inBand = this.spectrum.bands.filter((emitted) => bandsOverlap(emitted, band));
    const { beam, horizon, slackDeg } = this;
    if (inBand.length === 0 || !beam) return undefined;
    // The lowest frequency has the widest main lobe.
    const pattern = this.pattern(Math.max(band[0], Math.min(...inBand.map(([lowMhz]) => lowMhz))), table);
    if (!pattern) return undefined;
    const peakGainDbi = this.station.antenna!.gainDbi!;
    const horizonGain = new HorizonGain(pattern, beam, horizon, { slackDeg });
    if (horizon.highestDeg <= 0) return { site: this, band, peakGainDbi, gain: horizonGain, horizonGain };
    // With no ridge, a beam that may point anywhere would not be held above one.
    const freeBeam = beam instanceof SkyBeam ? new SkyBeam(beam.lowestElevationDeg, new Horizon(FLAT_HORIZON)) : beam;
    const level = new HorizonGain(pattern, freeBeam, horizon, { slackDeg, highestRayDeg: 0 });
    const gain = new HorizonGain(pattern, beam, horizon, { slackDeg, level });
    return { site: this, band, peakGainDbi, gain, horizonGain };
  }

  /** The same for a wide band, in parts that each have one envelope. */
  transmitters([lowMhz, highMhz]: Band): Transmitter[] {
    const edgesMhz = [
      lowMhz,
      ...this.envelope.edgesMhz.filter((edgeMhz) => edgeMhz > lowMhz && edgeMhz < highMhz),
      highMhz,
    ];
    return edgesMhz.slice(1).flatMap((toMhz, i) => this.transmitter([edgesMhz[i], toMhz]) ?? []);
  }

  /** The inputs that are lacking to work out the station's power off axis in a band. */
  missing(band: Band): Need[] {
    return mayUseBand(this.station, band) ? [...missingForPower(this.station, band), ...this.horizonGaps] : [];
  }
}

export interface Transmitter {
  site: Site;
  band: Band;
  peakGainDbi: number;
  /** Toward a place, in free space. A ridge hides nothing there, so it is never under the gain on the level ray. */
  gain: HorizonGain;
  /** Toward the horizon itself, for the limits on EIRP. */
  horizonGain: HorizonGain;
  isSmoothed?: true;
}

const smoothTables = new WeakMap<TablePattern, TablePattern | undefined>();
const smoothed = new WeakMap<Transmitter, Transmitter>();

/** The transmitter that a contour is drawn from: the same one, unless its pattern is rippled. */
export function forContour(exact: Transmitter): Transmitter {
  const { table } = exact.site;
  if (table && !smoothTables.has(table)) smoothTables.set(table, withoutRipple(table));
  const smooth = table && smoothTables.get(table);
  if (!smooth) return exact;
  if (!smoothed.has(exact)) smoothed.set(exact, { ...exact.site.transmitter(exact.band, smooth)!, isSmoothed: true });
  return smoothed.get(exact)!;
}
