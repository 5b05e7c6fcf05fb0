// Where a station transmits from: one place, or every place along a track. A rule asks the same questions of both.
import { MEAN_RADIUS_M, RADIANS_PER_DEG, type Place } from "../geo/geodesy.js";
import { Track, type Span } from "../geo/track.js";
import type { FccEnvelope } from "../radio/antenna/envelopes.js";
import { maximize } from "../radio/maximize.js";
import { Site } from "../radio/site.js";
import { fixed, round } from "../study/text.js";
import type { Finding, Station, Stretch, Survey } from "../study/types.js";
import { pointOf } from "./findings.js";
import { nearestSite } from "./zones/sites.js";

/** The searches run over the angle that the track covers at the Earth's center. */
const METERS_PER_DEG = MEAN_RADIUS_M * RADIANS_PER_DEG;
/** For each degree moved, the vertical tilts by up to 1.006°, and parallax shifts the satellite by up to 0.18°. */
const BEAM_SHIFT_PER_DEG = 1.19;

export interface WorstOptions {
  /** The default is the whole route. */
  spans?: Span[];
  /** Set where a low value is the bad one. */
  isMinimum?: boolean;
}

export class Route {
  private constructor(
    readonly start: Site,
    readonly track?: Track,
  ) {}

  static at(site: Site): Route {
    return new Route(site);
  }

  static along(station: Station, envelope: FccEnvelope, survey?: Survey): Route | undefined {
    if (!station.track) return undefined;
    const [{ latDeg, lonDeg }] = station.track;
    return new Route(new Site({ ...station, latDeg, lonDeg }, envelope, { survey }), new Track(station.track));
  }

  /** The closest approach to any of some places, to 2 m. */
  nearest<T extends Place>(places: readonly T[]): { nearest: T; distanceKm: number; from: Place } {
    const { track } = this;
    if (!track) return { ...nearestSite(this.start, places), from: this.start };
    const { angleDeg } = maximize({
      fromDeg: 0,
      toDeg: track.lengthM / METERS_PER_DEG,
      bound: (alongDeg, spreadDeg) =>
        (spreadDeg * METERS_PER_DEG) / 1000 - nearestSite(track.placeAt(alongDeg * METERS_PER_DEG), places).distanceKm,
    });
    const from = track.placeAt(angleDeg * METERS_PER_DEG);
    return { ...nearestSite(from, places), from };
  }

  /** Empty if the station is never in the zone. `outsideM` is the distance to its edge, zero or less inside. */
  spansInside(outsideM: (place: Place) => number): Span[] {
    if (this.track) return this.track.spansInside(outsideM);
    return outsideM(this.start) <= 0 ? [[0, 0]] : [];
  }

  /** Adds a track's stretches inside a zone to the finding about that zone. */
  withStretches(finding: Finding, spans: Span[]): Finding {
    if (!this.track) return finding;
    const stretches = spans.map((span) => this.stretchOf(span));
    const lengthKm = stretches.reduce((sum, stretch) => sum + stretch.lengthKm, 0);
    const message = `${finding.message} The track is inside for ${fixed(lengthKm)} km${spans.length > 1 ? `, in ${spans.length} parts` : ""}.`;
    return { ...finding, message, stretches };
  }

  private stretchOf([fromM, toM]: Span): Stretch {
    const track = this.track!;
    const [entry, exit] = [fromM, toM].map((alongM) => ({
      point: pointOf(track.placeAt(alongM)),
      trackKm: round(alongM / 1000, 3),
      time: track.timeAt(alongM),
    }));
    return { entry, exit, lengthKm: round((toM - fromM) / 1000, 3) };
  }

  /** The station at a point of its track, with its beam widened to cover every point within `spreadDeg` of it. */
  private siteAt(alongDeg: number, spreadDeg: number): Site {
    const { station, envelope, horizon, survey } = this.start;
    const place = this.track!.placeAt(alongDeg * METERS_PER_DEG);
    // The direction of north also turns as the station moves, by up to tan(latitude) for each degree moved. That
    // shifts the beam in azimuth, which matters only against a horizon that is not level.
    const northTurn = horizon.isLevel
      ? 0
      : Math.tan(Math.min(89.9, Math.abs(place.latDeg) + spreadDeg) * RADIANS_PER_DEG);
    return new Site({ ...station, ...place }, envelope, {
      survey,
      slackDeg: spreadDeg * (BEAM_SHIFT_PER_DEG + northTurn),
    });
  }

  /** The worst of a finding along the route. It is bounded to 0.01 of its unit, not sampled. */
  worst(judge: (site: Site) => Finding, { spans, isMinimum = false }: WorstOptions = {}): Finding {
    const { track, start } = this;
    if (!track) return judge(start);
    const excess = ({ value, limit }: Finding): number =>
      value === undefined || limit === undefined ? -Infinity : (value - limit) * (isMinimum ? -1 : 1);
    const { satelliteLonDeg, arcLonDeg } = start.station.pointing ?? {};
    const beamMoves = (satelliteLonDeg ?? arcLonDeg) !== undefined;

    const findings = (spans ?? [[0, track.lengthM]]).map(([fromM, toM]) => {
      const [fromDeg, toDeg] = [fromM / METERS_PER_DEG, toM / METERS_PER_DEG];
      const bound = (alongDeg: number, spreadDeg: number): number => excess(judge(this.siteAt(alongDeg, spreadDeg)));
      const alongDeg = beamMoves
        ? maximize({ fromDeg, toDeg, bound, threshold: 0, tolerance: 0.008 }).angleDeg
        : fromDeg;
      return judge(this.siteAt(alongDeg, 0));
    });
    const worst = findings.reduce((a, b) => (excess(b) > excess(a) ? b : a));
    const stretches = spans?.map((span, i) => ({
      ...this.stretchOf(span),
      value: findings[i].value,
      reduceDb: findings[i].reduceDb,
    }));
    return { ...worst, stretches, notes: [...(worst.notes ?? []), "This is the worst point along the track."] };
  }
}
