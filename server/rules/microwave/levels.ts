// The interference in one case: the power into the sending antenna, plus both gains along the ray, less the path's loss.
import { RADIANS_PER_DEG } from "../../geo/geodesy.js";
import { shieldingTable } from "../../radio/antenna/shielding.js";
import { toDb } from "../../radio/decibels.js";
import { clearAirLosses, lineOfSightDb } from "../../radio/propagation/clear-air.js";
import type { Site } from "../../radio/site.js";
import type { Band } from "../../radio/spectrum/index.js";
import { climateOf, DEFAULT_OBJECTIVES, STRICTER_FROM_MHZ } from "../../study/link-defaults.js";
import { exact } from "../../study/text.js";
import type { Link, Objective, Study, Term } from "../../study/types.js";
import { term } from "../findings.js";
import type { Case } from "./cases.js";
import { endOf, INTO_LINK, NEAR_END } from "./ends.js";
import { linkGain, stationGain } from "./gains.js";
import type { LinkPath } from "./paths.js";

/** For a link that gives no EIRP: the customary cap in the bands that earth stations share. It is unconfirmed. */
const HIGHEST_EIRP_DBW = 55;
/** P.452's blend of its mechanisms can fall a little under the line-of-sight loss. */
const BLEND_ALLOWANCE_DB = 1;

export interface Interference {
  /** One for each objective. */
  levelsDbwMhz: number[];
  terms: Term[];
  windowMhz?: Band;
}

export const middleMhz = ([lowMhz, highMhz]: Band): number => (lowMhz + highMhz) / 2;

export function objectivesOf({ objectives }: Study, { check, band }: Pick<Case, "check" | "band">) {
  const given = check === INTO_LINK ? objectives?.intoLink : objectives?.fromLink;
  const intoLink = band[1] > STRICTER_FROM_MHZ ? DEFAULT_OBJECTIVES.intoHighLink : DEFAULT_OBJECTIVES.intoLink;
  const list: Objective[] = given ?? (check === INTO_LINK ? intoLink : DEFAULT_OBJECTIVES.fromLink);
  return { list, areDefaults: given === undefined };
}

/** A channel under 1 MHz wide lies whole in a window. */
function linkDensityDbwMhz({ eirpDbw = HIGHEST_EIRP_DBW, lowMhz, highMhz, carrierMhz = Infinity }: Link): number {
  return eirpDbw - toDb(Math.max(1, Math.min(carrierMhz, highMhz! - lowMhz!)));
}

function lossesDb(
  study: Study,
  path: LinkPath,
  frequencyMhz: number,
  gainsDbi: number[],
  percents: number[],
): number[] {
  const climate = climateOf(study.climate);
  if (!path.overGround)
    return percents.map(
      (percent) => lineOfSightDb(path.distanceM / 1000, frequencyMhz, percent, climate) - BLEND_ALLOWANCE_DB,
    );
  const { model, coastsKm } = path.overGround;
  const [from, to] = gainsDbi.map((gainDbi, i) => ({ gainDbi, coastKm: coastsKm[i] }));
  const losses = clearAirLosses(model, { frequencyMhz, polarization: "H", climate, from, to });
  return percents.map((percent) => losses(percent).Lb);
}

const shieldings = new WeakMap<Site, ReturnType<typeof shieldingTable>>();

function shieldingDb(site: Site, azimuthDeg: number): number {
  if (site.station.shielding && !shieldings.has(site)) shieldings.set(site, shieldingTable(site.station.shielding));
  return shieldings.get(site)?.elevationDeg(azimuthDeg) ?? 0;
}

/** The station must have all that its gain takes, and its power too if it sends. */
export function interferenceOf(study: Study, site: Site, each: Case & { path: LinkPath }): Interference {
  const { check, link, band, path } = each;
  const isIntoLink = check === INTO_LINK;
  const frequencyMhz = middleMhz(band);
  const ofStation = stationGain(site.pattern(frequencyMhz)!, site.beam!, path);
  const ofLink = linkGain(endOf(link, NEAR_END[check]), path, !isIntoLink);

  const window = isIntoLink ? site.spectrum.worstWindow(band, 1) : undefined;
  const feedDbwMhz = window
    ? toDb(window.eirpW) - site.station.antenna!.gainDbi!
    : linkDensityDbwMhz(link) - ofLink.peakGainDbi;
  const addedDb: [name: string, db: number][] = isIntoLink
    ? [
        ["Power control", site.powerControlDb],
        ["Antennas on one frequency", toDb(site.antennaCount)],
      ]
    : [];
  const takenDb: [name: string, db: number][] = [
    ["Shielding", shieldingDb(site, path.azimuthDeg)],
    ["Line loss", isIntoLink ? (link.rxLineLossDb ?? 0) : 0],
  ];
  const sumDb = (parts: [string, number][]): number => parts.reduce((sum, [, db]) => sum + db, 0);
  const coupledDbwMhz = feedDbwMhz + sumDb(addedDb) + ofStation.gainDbi + ofLink.gainDbi - sumDb(takenDb);

  const percents = objectivesOf(study, each).list.map(({ percent }) => percent);
  const pathDb = lossesDb(study, path, frequencyMhz, [ofStation.gainDbi, ofLink.gainDbi], percents);
  const present = (parts: [string, number][]): Term[] =>
    parts.flatMap(([name, db]) => (db ? term(name, db, "dB") : []));
  const model = path.overGround?.model;
  const elevation = (name: string, mrad: number): Term => term(name, mrad / 1000 / RADIANS_PER_DEG, "°");
  return {
    levelsDbwMhz: pathDb.map((lossDb) => coupledDbwMhz - lossDb),
    windowMhz: window?.windowMhz,
    terms: [
      term("Power into the antenna", feedDbwMhz, "dBW/MHz"),
      ...present(addedDb),
      term("Station's gain", ofStation.gainDbi, "dBi"),
      term("Link's gain", ofLink.gainDbi, "dBi"),
      ...present(takenDb),
      ...pathDb.map((lossDb, i) => term(`Path loss for ${exact(percents[i])}%`, lossDb, "dB")),
      term("Frequency", frequencyMhz, "MHz"),
      term("Off the station's axis", ofStation.offAxisDeg, "°"),
      term("Off the link's axis", ofLink.offAxisDeg, "°"),
      ...(model ? [elevation("Ray at the station", model.thetaT), elevation("Ray at the link", model.thetaR)] : []),
    ],
  };
}
