// The RF exposure study as the page and the exhibit both show it, and what it leaves the filer to do.
import { groupBy } from "./group.js";
import type { Report, RfExposure, StationReport } from "./report.js";
import { allOf, exact, grouped, listInWords, megahertz, quoted, sentences } from "./text.js";

/** 47 CFR 1.1310, averaged over 30 minutes for the public and 6 for workers. */
export const PUBLIC_LIMIT_MW_CM2 = 1;
export const WORKER_LIMIT_MW_CM2 = 5;
/** Where those limits apply. The lower ones under 1.5 GHz are not held. */
export const LIMITS_HELD_MHZ = [1500, 100_000];

/** To significant digits, so that a figure over a limit never prints at or under it. */
export function roundedUp(value: number, digits: number): number {
  if (value === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return Number((Math.ceil(value / step - 1e-9) * step).toPrecision(digits));
}

export function exposureFigure(value: number): string {
  const shown = roundedUp(value, value < 1000 ? 3 : Math.floor(Math.log10(value)) + 1);
  return grouped(shown, Math.min(9, Math.max(0, 2 - Math.floor(Math.log10(shown || 1)))));
}

export interface ExposureRegion {
  name: string;
  /** Along the beam. Empty for a region at the dish. */
  extent: string;
  /** The highest in the region, with every band on. */
  densityMwCm2: number;
}

/** Proposed stations whose figures, or whose missing inputs, are the same. */
export interface LikeAntennas {
  ids: string[];
  /** Empty where an input is missing. */
  bands: RfExposure[];
  regions: ExposureRegion[];
  /** In words. Undefined where nothing is. */
  missing?: string;
}

const sumOf = (bands: RfExposure[], figure: (band: RfExposure) => number): number =>
  bands.reduce((sum, band) => sum + figure(band), 0);

function regionsOf(bands: RfExposure[]): ExposureRegion[] {
  if (bands.length === 0) return [];
  const nearM = exposureFigure(Math.max(...bands.map(({ nearFieldEndM }) => nearFieldEndM)));
  const farM = exposureFigure(Math.max(...bands.map(({ farFieldStartM }) => farFieldStartM)));
  const nearFieldMwCm2 = sumOf(bands, (band) => band.nearFieldMwCm2);
  return [
    { name: "Reflector surface", extent: "", densityMwCm2: sumOf(bands, (band) => band.surfaceMwCm2) },
    { name: "Reflector to ground", extent: "", densityMwCm2: sumOf(bands, (band) => band.groundMwCm2) },
    { name: "Near field", extent: `to ${nearM} m`, densityMwCm2: nearFieldMwCm2 },
    { name: "Transition", extent: `${nearM} to ${farM} m`, densityMwCm2: nearFieldMwCm2 },
    { name: "Far field", extent: `beyond ${farM} m`, densityMwCm2: sumOf(bands, (band) => band.farFieldMwCm2) },
  ];
}

const missingOf = ({ rfExposureNeeds }: StationReport): string | undefined =>
  rfExposureNeeds && allOf(rfExposureNeeds.map(({ words }) => words));

export function likeAntennas({ stations }: Pick<Report, "stations">): LikeAntennas[] {
  const transmitting = stations.filter(
    (each) => each.role === "proposed" && (each.rfExposure?.length || missingOf(each)),
  );
  return groupBy(transmitting, (each) => missingOf(each) ?? JSON.stringify(each.rfExposure)).map((group) => {
    const bands = group[0].rfExposure ?? [];
    return { ids: group.map(({ id }) => id), bands, regions: regionsOf(bands), missing: missingOf(group[0]) };
  });
}

export const namesOf = (ids: readonly string[], most = 3): string =>
  listInWords(ids.map(quoted), ids.length > most + 1 ? most : Infinity);

export const hasLimits = ({ bands }: LikeAntennas): boolean => bands[0]?.publicDistanceM !== undefined;
const lacksPowerControl = ({ bands }: LikeAntennas): boolean => bands.some((band) => band.powerControlDb === undefined);
const isOver = (like: LikeAntennas, limitMwCm2: number): boolean =>
  hasLimits(like) && like.regions.some(({ densityMwCm2 }) => densityMwCm2 > limitMwCm2);

export const againstLimit = (like: LikeAntennas, { densityMwCm2 }: ExposureRegion, limitMwCm2: number): string =>
  hasLimits(like) ? (densityMwCm2 > limitMwCm2 ? "Over" : "Within") : "Not judged";

/** The dish and its power. */
export function describeAntenna(like: LikeAntennas): string {
  const [{ diameterM, gainDbi, powerControlDb }] = like.bands;
  const powers = allOf(like.bands.map(({ powerW, band }) => `${exposureFigure(powerW)} W in ${megahertz(band)}`));
  const control = powerControlDb ? `, with ${exact(powerControlDb)} dB of power control` : "";
  return sentences(
    `A ${exact(diameterM)} m dish with a gain of ${exact(gainDbi)} dBi, fed with at most ${powers}${control}.`,
    like.bands.length > 1 && "The bands are taken to be on at once, and are added.",
    lacksPowerControl(like) && "It is assumed to have no power control.",
  );
}

/** Where each limit is met, or why that is not known. */
export function describeResult(like: LikeAntennas): string {
  if (like.missing) return `Exposure is not worked out, for lack of ${like.missing}.`;
  const [{ publicDistanceM, workerDistanceM }] = like.bands;
  if (publicDistanceM === undefined || workerDistanceM === undefined)
    return "The densities are not held against a limit, since only the limits from 1.5 to 100 GHz are applied here.";
  if (!isOver(like, PUBLIC_LIMIT_MW_CM2)) return "Every region in the table is within both limits.";
  const where = (distanceM: number, limitMwCm2: number): string => {
    if (distanceM > 0) return `is exceeded out to ${exposureFigure(distanceM)} m along the beam`;
    return isOver(like, limitMwCm2) ? "is exceeded only at the reflector" : "is met in every region in the table";
  };
  return `The limit for the public ${where(publicDistanceM, PUBLIC_LIMIT_MW_CM2)}. The limit for workers ${where(workerDistanceM, WORKER_LIMIT_MW_CM2)}.`;
}

/** What the filer must still do. Each is said once, however many antennas it concerns. */
export function exposureTodosOf(report: Pick<Report, "stations">): string[] {
  const all = likeAntennas(report);
  const about = (groups: LikeAntennas[], todo: (names: string) => string): string[] =>
    groups.length > 0 ? [todo(namesOf(groups.flatMap(({ ids }) => ids)))] : [];
  const worked = all.filter(({ missing }) => !missing);
  const overPublic = worked.filter((like) => isOver(like, PUBLIC_LIMIT_MW_CM2));
  const farthestM = overPublic.reduce((most, { bands }) => Math.max(most, bands[0].publicDistanceM ?? 0), 0);
  const reach = farthestM > 0 ? `as far as ${exposureFigure(farthestM)} m along the beam` : "at the reflector";
  return [
    ...all
      .filter(({ missing }) => missing)
      .map(({ ids, missing }) => `RF exposure is not worked out for ${namesOf(ids)}. Supply ${missing}.`),
    ...about(
      overPublic,
      (names) =>
        `RF exposure from ${names} is over the limit for the public ${reach}. Say in the application how the public is kept out, such as by a fence or by the beam's height.`,
    ),
    ...about(
      worked.filter((like) => isOver(like, WORKER_LIMIT_MW_CM2)),
      (names) =>
        `RF exposure from ${names} is over the limit for workers. Say in the application how they are protected, such as by turning the transmitter off for maintenance.`,
    ),
    ...about(
      worked.filter((like) => !hasLimits(like)),
      (names) =>
        `RF exposure from ${names} is not held against a limit, since a band is outside 1.5 to 100 GHz. Compare the densities with the limits in 47 CFR 1.1310.`,
    ),
    ...about(
      worked.filter(lacksPowerControl),
      (names) =>
        `The RF exposure figures for ${names} assume no power control. Give its range, or 0 dB if there is none.`,
    ),
  ];
}
