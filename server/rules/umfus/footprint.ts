// A station's contour in one band. It is traced only when something asks for its shape.
import { metersPerLatDeg, metersPerLonDeg, type Course } from "../../geo/geodesy.js";
import { quickCourse } from "../../geo/quick-geodesic.js";
import { RADIALS, RELIEF_STEPS, type Relief } from "../../geo/relief.js";
import { placeOf, type Box, type Polygons } from "../../geo/shapes.js";
import { groundContour } from "../../radio/ground-contour.js";
import { FARTHEST_M, GroundPfd } from "../../radio/ground-pfd.js";
import { Horizon } from "../../radio/horizon.js";
import { isPending, mayUseBand, missingForPower } from "../../radio/inputs.js";
import type { Site, Transmitter } from "../../radio/site.js";
import type { Traced } from "../../radio/tracing/trace.js";
import type { Station } from "../../study/schema.js";
import { fixed, listInWords } from "../../study/text.js";
import { perContext, type RuleContext } from "../rule.js";
import { CONTOUR_DBW_M2_MHZ, UMFUS_BANDS, type UmfusBand } from "./bands.js";

/** No part of the contour lies farther from the station. */
export function reachOf(transmitter: Transmitter): number {
  const { horizon, survey } = transmitter.site;
  // A typed horizon may hide hills that the terrain has, so the search then goes as far as it can.
  const skyline = survey?.horizon
    ? horizon
    : new Horizon({ azimuthDeg: [0], elevationDeg: [survey?.groundElevationM === undefined ? 0 : 90] });
  return new GroundPfd(transmitter).reachM(CONTOUR_DBW_M2_MHZ - 0.1, skyline);
}

/** How far the data runs with no gap, on the radial where that is least. */
function unbrokenM({ heightsM, stepM }: Relief): number {
  let steps = RELIEF_STEPS + 1;
  for (let radial = 0; radial < RADIALS; radial++) {
    const gap = heightsM
      .subarray(radial * (RELIEF_STEPS + 1), (radial + 1) * (RELIEF_STEPS + 1))
      .findIndex(Number.isNaN);
    if (gap >= 0) steps = Math.min(steps, gap);
  }
  return Math.max(0, steps - 1) * stepM;
}

/** Twice the power, and so twice the area. */
const HILL_GAIN_DB = 3;

/** Whether a typed horizon has ground that gets much more gain than the level ground that is otherwise assumed. */
function facesHills({ site: { horizon }, gain: { beam, pattern } }: Transmitter): boolean {
  const gainDbi = (azimuthDeg: number, highDeg: number): number =>
    pattern.highestDbi(beam.nearestDeg({ azimuthDeg, spreadDeg: 0.5, lowDeg: 0, highDeg }), 180);
  for (let azimuthDeg = 0; azimuthDeg < 360 && horizon.highestDeg > 0; azimuthDeg++) {
    const hillDeg = horizon.highestNearDeg(azimuthDeg, 0.5);
    if (hillDeg > 0 && gainDbi(azimuthDeg, hillDeg) - gainDbi(azimuthDeg, 0) > HILL_GAIN_DB) return true;
  }
  return false;
}

export class Footprint {
  /** With the losses that the study asks for. This is the one that is judged. */
  readonly pfd: GroundPfd;
  /** No part of the contour lies farther from the station. */
  readonly reachM: number;
  private readonly gaps: string[] = [];
  private traced: Traced | undefined;

  constructor(
    readonly transmitter: Transmitter,
    { study, umfus }: RuleContext,
  ) {
    const { site } = transmitter;
    const relief = umfus!.reliefs.get(site);
    const wantsDiffraction = study.diffraction === true;
    // With the default height of zero, the ground at the antenna's foot would hide everything.
    const hasDiffraction = wantsDiffraction && relief !== undefined && site.station.antennaHeightM !== undefined;
    this.pfd = new GroundPfd(transmitter, {
      relief,
      hasDiffraction,
      hasShielding: site.station.shielding !== undefined,
    });
    this.reachM = reachOf(transmitter);
    const neededM = relief && Math.min(this.reachM, RELIEF_STEPS * relief.stepM);
    if (relief && unbrokenM(relief) < neededM!) {
      this.gaps.push(`terrain out to ${fixed(neededM! / 1000, 1)} km, where higher ground could be in the contour`);
    }
    if (relief && site.contradictsTerrain) this.gaps.push("a groundElevationM that agrees with the terrain");
    if (!relief && facesHills(transmitter))
      this.gaps.push("terrain for the high ground that the horizon shows toward the beam");
    if (isPending(site.station, "antennaHeightM")) this.gaps.push("antennaHeightM");
  }

  get site(): Site {
    return this.transmitter.site;
  }

  /** Around the reach. It spans every longitude where the reach crosses 180°. */
  get box(): Box {
    const { latDeg, lonDeg } = this.site;
    const latReachDeg = this.reachM / metersPerLatDeg(0);
    const lonReachDeg = this.reachM / metersPerLonDeg(Math.min(89.9, Math.abs(latDeg) + latReachDeg));
    const wraps = Math.abs(lonDeg) + lonReachDeg > 180;
    return [
      wraps ? -180 : lonDeg - lonReachDeg,
      latDeg - latReachDeg,
      wraps ? 180 : lonDeg + lonReachDeg,
      latDeg + latReachDeg,
    ];
  }

  get polygons(): Polygons {
    return (this.traced ??= groundContour([this.pfd], CONTOUR_DBW_M2_MHZ)).polygons;
  }

  /** The way to the contour's farthest point. */
  get farthest(): Course {
    const courses = this.polygons.flat(2).map((position) => quickCourse(this.site, placeOf(position)));
    return courses.reduce((a, b) => (b.distanceM > a.distanceM ? b : a), { distanceM: 0, azimuthDeg: 0 });
  }

  /** What is lacking for the contour to be whole. The true one may then be larger. */
  get missing(): string[] {
    const isCut = this.reachM >= FARTHEST_M && this.farthest.distanceM > 0.999 * FARTHEST_M;
    return [
      ...missingForPower(this.site.station, this.transmitter.band),
      ...this.gaps,
      ...(isCut ? [`a lower power or a higher beam (the contour is cut off at ${FARTHEST_M / 1000} km)`] : []),
      ...(this.polygons && this.traced!.isComplete
        ? []
        : ["a simpler pattern or terrain (the contour is too intricate to trace)"]),
    ];
  }

  get hasLosses(): boolean {
    return Boolean(this.pfd.options.hasDiffraction || this.pfd.options.hasShielding);
  }

  get model(): string {
    const { hasDiffraction, hasShielding } = this.pfd.options;
    const losses = [hasDiffraction && "P.526 diffraction", hasShielding && "measured shielding"].filter(
      (loss) => typeof loss === "string",
    );
    return losses.length > 0 ? `with ${listInWords(losses)}` : "free space";
  }

  freeSpacePolygons(): Polygons {
    return groundContour([new GroundPfd(this.transmitter, { relief: this.pfd.options.relief })], CONTOUR_DBW_M2_MHZ)
      .polygons;
  }
}

/** A station that uses a band, or might. */
export interface BandUser {
  station: Station;
  site: Site | undefined;
  /** Undefined where an input is missing, or the station has a track. */
  footprint: Footprint | undefined;
}

const usersByBand = perContext((context) => {
  const siteOf = new Map<Station, Site>(context.sites.map((site) => [site.station, site]));
  const usersOf = ({ band }: UmfusBand): BandUser[] =>
    context.study.stations
      .filter((station) => mayUseBand(station, band))
      .map((station) => {
        const site = siteOf.get(station);
        const transmitter = site?.transmitter(band);
        return { station, site, footprint: transmitter && new Footprint(transmitter, context) };
      });
  return new Map(UMFUS_BANDS.map((band) => [band, usersOf(band)]));
});

/** Proposed and authorized stations alike. */
export const bandUsers = (context: RuleContext, band: UmfusBand): BandUser[] => usersByBand(context).get(band)!;

/** The ground in any of the contours, with overlaps counted once. */
export function unionOf(footprints: readonly Footprint[]): Traced {
  if (footprints.length === 1) return { polygons: footprints[0].polygons, isComplete: true };
  return groundContour(
    footprints.map(({ pfd }) => pfd),
    CONTOUR_DBW_M2_MHZ,
  );
}
