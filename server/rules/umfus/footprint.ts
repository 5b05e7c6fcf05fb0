// The contour of a station, or of the antennas on a pad, in one band. It is traced only when something asks for its shape.
import { course, metersPerLatDeg, metersPerLonDeg, type Course } from "../../geo/geodesy.js";
import { placeOf, type Box, type Polygons } from "../../geo/polygons/shapes.js";
import { quickCourse } from "../../geo/quick-geodesic.js";
import { RADIALS, RELIEF_STEPS, type Relief } from "../../geo/terrain/relief.js";
import type { Traced } from "../../geo/tracing/trace.js";
import { Horizon } from "../../radio/antenna/horizon.js";
import { toDb } from "../../radio/decibels.js";
import {
  isPending,
  lacksPowerControl,
  mayUseBand,
  missingForPower,
  WIDEST_POWER_CONTROL_DB,
} from "../../radio/inputs.js";
import { groundContour } from "../../radio/pfd/ground-contour.js";
import { FARTHEST_M, GroundPfd } from "../../radio/pfd/ground-pfd.js";
import { PadPfd } from "../../radio/pfd/pad-pfd.js";
import { forContour, type Site, type Transmitter } from "../../radio/site.js";
import { distinctNeeds, need, needInWords, ofStation } from "../../study/needs.js";
import { shieldingName } from "../../study/shielding.js";
import { fixed, listInWords } from "../../study/text.js";
import type { Need, Station } from "../../study/types.js";
import { perContext } from "../context.js";
import { CONTOUR_DBW_M2_MHZ, UMFUS_BANDS, type UmfusBand } from "./bands.js";
import type { UmfusContext } from "./data.js";
import { isCircleAround } from "./round.js";
import { padsIn, type Pad } from "./pads.js";

/** Past this distance, an antenna is too weak for its pad to reach the contour's level, even with `extraDb` more power. */
export function reachOf(transmitter: Transmitter, { transmitters }: Pad, extraDb = 0): number {
  const { horizon, survey } = transmitter.site;
  // A typed horizon may hide hills that the terrain has, so the search then goes as far as it can.
  const skyline = survey?.horizon
    ? horizon
    : new Horizon({ azimuthDeg: [0], elevationDeg: [survey?.groundElevationM === undefined ? 0 : 90] });
  return new GroundPfd(forContour(transmitter)).reachM(
    CONTOUR_DBW_M2_MHZ - 0.1 - extraDb - toDb(transmitters.length),
    skyline,
  );
}

/** The distance to the nearest gap in the terrain data, on any radial. */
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

/** High ground matters if it gets this much more gain: twice the power, which doubles the area of a contour. */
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

function antennaOf(transmitter: Transmitter, context: UmfusContext): GroundPfd {
  const { station } = transmitter.site;
  const relief = context.reliefs.get(transmitter.site);
  // With the default height of zero, the ground at the antenna's foot would hide everything.
  const hasDiffraction =
    context.study.diffraction === true && relief !== undefined && station.antennaHeightM !== undefined;
  return new GroundPfd(forContour(transmitter), {
    relief,
    hasDiffraction,
    hasShielding: station.shielding !== undefined,
  });
}

/** What is lacking to know one antenna's part of a contour. */
function gapsOf({ transmitter, options: { relief } }: GroundPfd, reachM: number): Need[] {
  const { site, band } = transmitter;
  const neededM = relief ? Math.min(reachM, RELIEF_STEPS * relief.stepM) : 0;
  const gaps = [
    ...missingForPower(site.station, band),
    lacksPowerControl(site.station) && need("powerControlDb"),
    relief &&
      unbrokenM(relief) < neededM &&
      needInWords(
        `terrain out to ${fixed(neededM / 1000, 1)} km, where higher ground could be in the contour`,
        `terrain out to ${fixed(neededM / 1000, 1)} km`,
      ),
    relief &&
      site.contradictsTerrain &&
      needInWords("a groundElevationM that agrees with the terrain", "a ground elevation that agrees with the terrain"),
    !relief &&
      facesHills(transmitter) &&
      needInWords("terrain for the high ground that the horizon shows toward the beam"),
    isPending(site.station, "antennaHeightM") && need("antennaHeightM"),
  ];
  return distinctNeeds(gaps.filter((gap) => typeof gap === "object"));
}

const CUT_OFF = needInWords(
  `a lower power or a higher beam (the contour is cut off at ${FARTHEST_M / 1000} km)`,
  "a lower power or a higher beam",
  `Lower the power or raise the beam: the contour is traced only to ${FARTHEST_M / 1000} km.`,
);
const INTRICATE = needInWords(
  "a simpler pattern or terrain (the contour is too intricate to trace)",
  "a simpler pattern or terrain",
  "Simplify the pattern or the terrain: the contour is too intricate to trace.",
);

export class Footprint {
  /** With the losses that the study asks for. This is the one that is judged. */
  readonly pfd: PadPfd;
  readonly sites: Site[];
  /** The pad's first station, from which distances are measured. It is proposed, if any is. */
  readonly site: Site;
  /** No part of the contour lies farther from that station. */
  readonly reachM: number;
  private readonly gaps: Need[];
  private traced: Traced | undefined;
  private knownFarthest: Course | undefined;

  constructor(
    private readonly pad: Pad,
    context: UmfusContext,
  ) {
    this.pfd = new PadPfd(pad.transmitters.map((transmitter) => antennaOf(transmitter, context)));
    this.sites = pad.transmitters.map(({ site }) => site);
    this.site = this.sites[0];
    const reachesM = pad.transmitters.map((transmitter) => reachOf(transmitter, pad));
    this.reachM = this.farthestOf(reachesM);
    const [{ band }] = pad.transmitters;
    this.gaps = [
      ...this.pfd.antennas.flatMap((antenna, i) => ofStation(this.sites[i].id, gapsOf(antenna, reachesM[i]))),
      ...pad.unknowns.flatMap(({ id, station }) => ofStation(id, missingForPower(station, band))),
    ];
  }

  private farthestOf(reachesM: number[]): number {
    return Math.max(...this.sites.map((site, i) => reachesM[i] + course(this.site, site).distanceM));
  }

  /** The ids of its stations, if it has several. */
  get collocated(): string[] | undefined {
    return this.sites.length > 1 ? this.sites.map(({ id }) => id) : undefined;
  }

  /** For a message: "dish-1", or "dish-1 and 7 more". */
  get name(): string {
    return listInWords(
      this.sites.map(({ id }) => id),
      1,
    );
  }

  /** It spans every longitude where the reach crosses 180°. */
  private boxWithin(reachM: number): Box {
    const { latDeg, lonDeg } = this.site;
    const latReachDeg = reachM / metersPerLatDeg(0);
    const lonReachDeg = reachM / metersPerLonDeg(Math.min(89.9, Math.abs(latDeg) + latReachDeg));
    const wraps = Math.abs(lonDeg) + lonReachDeg > 180;
    return [
      wraps ? -180 : lonDeg - lonReachDeg,
      latDeg - latReachDeg,
      wraps ? 180 : lonDeg + lonReachDeg,
      latDeg + latReachDeg,
    ];
  }

  get box(): Box {
    return this.boxWithin(this.reachM);
  }

  /** The same, if each station that does not give its power control had the widest. */
  get loudestBox(): Box {
    const { pad } = this;
    const extraDb = ({ site }: Transmitter): number => (lacksPowerControl(site.station) ? WIDEST_POWER_CONTROL_DB : 0);
    return this.boxWithin(this.farthestOf(pad.transmitters.map((each) => reachOf(each, pad, extraDb(each)))));
  }

  get polygons(): Polygons {
    return (this.traced ??= groundContour([this.pfd], CONTOUR_DBW_M2_MHZ)).polygons;
  }

  /** The way to the contour's farthest point. */
  get farthest(): Course {
    return (this.knownFarthest ??= this.polygons
      .flat(2)
      .map((position) => quickCourse(this.site, placeOf(position)))
      .reduce((a, b) => (b.distanceM > a.distanceM ? b : a), { distanceM: 0, azimuthDeg: 0 }));
  }

  /** What is lacking for the contour to be whole, each with its station's id. The true contour may be larger. */
  get missingByStation(): Need[] {
    const isCut = this.reachM >= FARTHEST_M && this.farthest.distanceM > 0.999 * FARTHEST_M;
    const ofTracing = [...(isCut ? [CUT_OFF] : []), ...(this.polygons && this.traced!.isComplete ? [] : [INTRICATE])];
    return [...this.gaps, ...ofStation(this.site.id, ofTracing)];
  }

  /** The same for the station's own findings, where a lone station needs no id. */
  get missing(): Need[] {
    const loneId = this.collocated ? undefined : this.site.id;
    return this.missingByStation.map(({ station, ...rest }) => (station === loneId ? rest : { ...rest, station }));
  }

  /** Whether it is a circle around the station or the pad, so that no azimuth stands out. */
  get isRound(): boolean {
    return isCircleAround(this.polygons, this.sites);
  }

  private get losses(): string[] {
    const options = this.pfd.antennas.map((antenna) => antenna.options);
    return [
      ...(options.some(({ hasDiffraction }) => hasDiffraction) ? ["P.526 diffraction"] : []),
      ...new Set(this.sites.flatMap(({ station: { shielding } }) => (shielding ? shieldingName(shielding) : []))),
    ];
  }

  get hasLosses(): boolean {
    return this.losses.length > 0;
  }

  get model(): string {
    return this.hasLosses ? `with ${listInWords(this.losses)}` : "free space";
  }

  freeSpacePolygons(): Polygons {
    const antennas = this.pfd.antennas.map(
      ({ transmitter, options: { relief } }) => new GroundPfd(transmitter, { relief }),
    );
    return groundContour([new PadPfd(antennas)], CONTOUR_DBW_M2_MHZ).polygons;
  }
}

/** A station that uses a band, or might. */
export interface BandUser {
  station: Station;
  site: Site | undefined;
  /** Undefined where an input is missing, or the station has a track. */
  footprint: Footprint | undefined;
}

const usersByBand = perContext((context: UmfusContext) => {
  const siteOf = new Map<Station, Site>(context.sites.map((site) => [site.station, site]));
  function usersOf(umfusBand: UmfusBand): BandUser[] {
    const footprints = padsIn(context, umfusBand).map((pad) => new Footprint(pad, context));
    const footprintOf = new Map<Station, Footprint>(
      footprints.flatMap((each) => each.sites.map(({ station }) => [station, each] as const)),
    );
    return context.study.stations
      .filter((station) => mayUseBand(station, umfusBand.band))
      .map((station) => ({ station, site: siteOf.get(station), footprint: footprintOf.get(station) }));
  }
  return new Map(UMFUS_BANDS.map((band) => [band, usersOf(band)]));
});

/** Proposed and authorized stations alike. */
export const bandUsers = (context: UmfusContext, band: UmfusBand): BandUser[] => usersByBand(context).get(band)!;

/** One for each pad. */
export const footprintsIn = (context: UmfusContext, band: UmfusBand): Footprint[] => [
  ...new Set(bandUsers(context, band).flatMap(({ footprint }) => footprint ?? [])),
];

/** Kept under each of its contours, since every station in a union asks for the same one. */
const knownUnions = new WeakMap<Footprint, { of: Set<Footprint>; traced: Traced }[]>();

/** The ground in any of the contours, with overlaps counted once. */
export function unionOf(footprints: readonly Footprint[]): Traced {
  if (footprints.length === 1) return { polygons: footprints[0].polygons, isComplete: true };
  const known = knownUnions
    .get(footprints[0])
    ?.find(({ of }) => of.size === footprints.length && footprints.every((each) => of.has(each)));
  if (known) return known.traced;
  const traced = groundContour(
    footprints.map(({ pfd }) => pfd),
    CONTOUR_DBW_M2_MHZ,
  );
  const union = { of: new Set(footprints), traced };
  for (const each of footprints) knownUnions.set(each, [...(knownUnions.get(each) ?? []), union]);
  return traced;
}
