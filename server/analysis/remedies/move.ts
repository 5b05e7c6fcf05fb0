// The nearest site on land that passes the rule that the siting map shows.
import { course, travel, wrap360, type Course, type Place } from "../../geo/geodesy.js";
import { isPlaced } from "../../radio/site.js";
import { takesTerrainHorizon } from "../../rules/context.js";
import type { Proposal } from "../../rules/remedies.js";
import { isFixed } from "../../rules/zones/sites.js";
import { movePad } from "../../study/collocated.js";
import { fixed, listInWords, position, round } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { findingsOf } from "../check.js";
import { sitingModel, sitingRefusal, type SitingModel } from "../siting/model.js";
import { findView } from "../views.js";
import type { StationTrials } from "./trials.js";

const REACH_M = 500_000;
const RING_STEP_DEG = 3;
/** At this distance, the bearings that are tried lie a kilometer apart. */
const FAR_M = 20_000;
const FINEST_STEP_DEG = 0.3;
const FINEST_STEP_M = 2;
/**
 * The search assumes one horizon everywhere, but with terrain each site has its own, which can make the site that was
 * found fail. The search is then run again with that horizon and this much extra power, so that it ends on the safe side.
 */
const TERRAIN_ALLOWANCES_DB = [0, 0.05, 0.3, 1];

const ringGapM = (radiusM: number): number => Math.min(5000, Math.max(50, radiusM / 8));

/** To five decimals, about a meter. What is tried is what is offered. */
function placeAlong(from: Place, along: Course): Place {
  const { latDeg, lonDeg } = travel(from, along);
  return { latDeg: round(latDeg, 5), lonDeg: round(lonDeg, 5) };
}

/** Searches rings outward, so a patch that fits between two rings or two bearings can be missed. */
function nearestWhere(from: Place, isGood: (place: Place) => boolean): Place | undefined {
  const isGoodAt = (azimuthDeg: number, distanceM: number) => isGood(placeAlong(from, { azimuthDeg, distanceM }));
  let best: Course | undefined;

  /** If a bearing is good at a distance, follows it inward to the edge. */
  function improve(azimuthDeg: number, startM: number): boolean {
    if (startM <= 0 || !isGoodAt(azimuthDeg, startM)) return false;
    let [badM, goodM] = [startM, startM];
    do [badM, goodM] = [Math.max(0, badM - ringGapM(badM)), badM];
    while (badM > 0 && isGoodAt(azimuthDeg, badM));
    while (goodM - badM > FINEST_STEP_M) {
      const middleM = (badM + goodM) / 2;
      if (isGoodAt(azimuthDeg, middleM)) goodM = middleM;
      else badM = middleM;
    }
    best = { azimuthDeg, distanceM: goodM };
    return true;
  }

  for (let radiusM = 0; !best && radiusM < REACH_M;) {
    radiusM = Math.min(REACH_M, radiusM + ringGapM(radiusM));
    for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += RING_STEP_DEG) {
      improve(azimuthDeg, best ? (best as Course).distanceM - FINEST_STEP_M : radiusM);
    }
  }
  if (!best) return undefined;
  const turn = (byDeg: number): boolean => improve(best!.azimuthDeg + byDeg, best!.distanceM - FINEST_STEP_M);
  for (let stepDeg = RING_STEP_DEG / 2; stepDeg >= FINEST_STEP_DEG;) {
    if (!turn(stepDeg) && !turn(-stepDeg)) stepDeg /= 2;
  }
  return placeAlong(from, best);
}

function describeCourse(from: Place, to: Place): string {
  const { distanceM, azimuthDeg } = course(from, to);
  return `${fixed(distanceM / 1000)} km on a bearing of ${wrap360(Math.round(azimuthDeg))}°`;
}

/** The nearest site that adds no notice, or else the nearest. */
function chooseSite(model: SitingModel, from: Place): { place: Place; aside?: string } | undefined {
  const { isClear } = model;
  if (!isClear) return undefined;
  const namesAt = (place: Place): string[] => model.zonesAt(place).map((zone) => zone.place ?? zone.rule);
  const owed = namesAt(from);
  const addedAt = (place: Place): string[] => namesAt(place).filter((name) => !owed.includes(name));
  const nearest = nearestWhere(from, isClear);
  if (!nearest || addedAt(nearest).length === 0) return nearest && { place: nearest };
  const quiet = nearestWhere(from, (place) => isClear(place) && addedAt(place).length === 0);
  if (!quiet) return { place: nearest };
  const aside = `A move of ${describeCourse(from, nearest)} would do, but adds a notice for ${listInWords(addedAt(nearest))}.`;
  return { place: quiet, aside };
}

function describeMargin(findings: Finding[], id: string, checks: string[]): string {
  const isMarginal = findings.some(
    ({ check, marginal, status, station = id }) =>
      marginal && status === "pass" && station === id && checks.includes(check),
  );
  return isMarginal
    ? "The site is marginal: finer boundaries could turn the result, so go somewhat farther."
    : "As the nearest site, it has little room to spare.";
}

export async function moveRemedies(trials: StationTrials): Promise<Proposal[]> {
  const { context, station } = trials;
  const siting = await findView(context.edition, "siting");
  if (!siting) return [];
  const wanted = trials.targets.filter(({ check, othersOnly }) => siting.checks.includes(check) && !othersOnly);
  if (wanted.length === 0 || !isFixed(station) || !isPlaced(station) || sitingRefusal(siting, station)) return [];

  const pad = siting.movesPad ? trials.pad : [station];
  const usesTerrain = takesTerrainHorizon(context, station);
  // A contour feels the ground's height even under a typed horizon, and the search lays it only nearly.
  const mayMiss = usesTerrain || siting.figure === "people";
  let horizon = station.horizon;
  for (const allowanceDb of mayMiss ? TERRAIN_ALLOWANCES_DB : [0]) {
    const louder = pad.map((each) => ({
      ...each,
      horizon: takesTerrainHorizon(context, each) ? horizon : each.horizon,
      powerControlDb: (each.powerControlDb ?? 0) + allowanceDb,
    }));
    const model = sitingModel(context, siting, louder);
    const found = chooseSite(model, station);
    if (!found) return [];
    const { place, aside } = found;
    const changes = movePad(pad, place).map(({ id, latDeg, lonDeg }) => ({ station: id, change: { latDeg, lonDeg } }));
    const moved = await trials.revise(({ id }) => changes.find((each) => each.station === id)?.change ?? {});
    // The terrain gives the site its own horizon. If that turns the result, the next search assumes it.
    horizon = moved.sites.find(({ id }) => id === station.id)!.horizon.table;
    if (usesTerrain && !siting.figure && !sitingModel(context, siting, [{ ...station, horizon }]).isClear!(place))
      continue;

    const after = findingsOf(trials.focus(moved));
    // In another county the findings have other subjects, so the targets alone would not show a new failure.
    const fails = ({ check, status, station: id }: Finding): boolean =>
      status === "fail" && siting.checks.includes(check) && pad.some((each) => each.id === id);
    if (siting.figure && after.some(fails)) continue;
    const targets = wanted.filter((target) => !trials.isStillBreached(target, after));
    if (targets.length === 0) return [];
    const { distanceM, azimuthDeg } = course(station, place);
    const sentences = [
      `Move the ${pad.length > 1 ? "whole pad" : "station"} ${describeCourse(station, place)}, to ${position([place.lonDeg, place.latDeg])}, in ${context.areas.locate(place)!.area.label}.`,
      aside,
      siting.figure
        ? "As the nearest site, it has little room to spare."
        : describeMargin(after, station.id, siting.checks),
      distanceM > FAR_M &&
        "The search is coarse this far out, and the siting map may show a small patch that is nearer.",
      usesTerrain
        ? "The search assumed one horizon everywhere, and the site was then checked with its own, where the terrain covers it."
        : `This assumes ${station.horizon ? "that the same horizon holds" : "a flat horizon"} there.`,
    ];
    return [
      {
        kind: "move",
        message: sentences.filter(Boolean).join(" "),
        point: [place.lonDeg, place.latDeg],
        distanceKm: round(distanceM / 1000, 3),
        bearingDeg: wrap360(round(azimuthDeg, 1)),
        change: place,
        ...(trials.pad.length > 1 && { changes }),
        targets,
      },
    ];
  }
  return [];
}
