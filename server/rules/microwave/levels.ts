// The interference in one case: the power into the sending antenna, plus both gains along the ray, less the path's loss.
import { RADIANS_PER_DEG } from "../../geo/geodesy.js";
import { shieldingTable } from "../../radio/antenna/shielding.js";
import { toDb } from "../../radio/decibels.js";
import { clearAirLosses, lineOfSightDb } from "../../radio/propagation/clear-air.js";
import type { Band } from "../../radio/spectrum/index.js";
import { climateOf, DEFAULT_OBJECTIVES, STRICTER_FROM_MHZ } from "../../study/link-defaults.js";
import { exact } from "../../study/text.js";
import type { Link, Objective, Study, Term } from "../../study/types.js";
import { term } from "../findings.js";
import { oncePerChannel, type Case } from "./cases.js";
import { endOf, INTO_LINK, NEAR_END } from "./ends.js";
import { linkGain, stationGain } from "./gains.js";
import type { LinkPath } from "./paths.js";

/** For a link that gives no EIRP: the customary cap in the bands that earth stations share. It is unconfirmed. */
const HIGHEST_EIRP_DBW = 55;
/** P.452's blend of its mechanisms can fall a little under the line-of-sight loss. */
const BLEND_ALLOWANCE_DB = 1;

export const PLANNED_SHIELDING = "Planned shielding";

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

/** A term of 0 dB is left out. */
const present = (name: string, db: number): Term[] => (db ? [term(name, db, "dB")] : []);

const elevationTerm = (name: string, mrad: number): Term => term(name, mrad / 1000 / RADIANS_PER_DEG, "°");

/** The station's part, and what else is the same for every link on a channel. */
const onChannel = oncePerChannel((each, study) => {
  const { station, site } = each.applicant;
  const frequencyMhz = middleMhz(each.band);
  const window = each.check === INTO_LINK ? site!.spectrum.worstWindow(each.band, 1) : undefined;
  const [powerControlDb, antennasDb] = window ? [site!.powerControlDb, toDb(site!.antennaCount)] : [0, 0];
  const percents = objectivesOf(study, each).list.map(({ percent }) => percent);
  return {
    frequencyMhz,
    pattern: site!.pattern(frequencyMhz)!,
    windowMhz: window?.windowMhz,
    sentDbwMhz: window && toDb(window.eirpW) - station.antenna!.gainDbi!,
    addedDb: powerControlDb + antennasDb,
    addedTerms: [...present("Power control", powerControlDb), ...present("Antennas on one frequency", antennasDb)],
    shielding: station.shielding && shieldingTable(station.shielding),
    climate: climateOf(study.climate),
    percents,
    lossNames: percents.map((percent) => `Path loss for ${exact(percent)}%`),
  };
});

function lossesDb(
  path: LinkPath,
  channel: ReturnType<typeof onChannel>,
  stationDbi: number,
  linkDbi: number,
): number[] {
  const { frequencyMhz, climate, percents } = channel;
  if (!path.overGround)
    return percents.map(
      (percent) => lineOfSightDb(path.distanceM / 1000, frequencyMhz, percent, climate) - BLEND_ALLOWANCE_DB,
    );
  const { model, coastsKm } = path.overGround;
  const from = { gainDbi: stationDbi, coastKm: coastsKm[0] };
  const to = { gainDbi: linkDbi, coastKm: coastsKm[1] };
  const losses = clearAirLosses(model, { frequencyMhz, polarization: "H", climate, from, to });
  return percents.map((percent) => losses(percent).Lb);
}

/** The case must have a path, and the station all that its gain takes, and its power too if it sends. */
export function interferenceOf(study: Study, each: Case): Interference {
  const typed = interferenceOver(each.path!, study, each);
  if (!each.path!.untyped) return typed;
  const untyped = interferenceOver(each.path!.untyped, study, each);
  const { list } = objectivesOf(study, each);
  const excessDb = ({ levelsDbwMhz }: Interference): number =>
    Math.max(...levelsDbwMhz.map((level, i) => level - list[i].dbwMhz));
  return excessDb(untyped) > excessDb(typed) ? untyped : typed;
}

function interferenceOver(path: LinkPath, study: Study, each: Case): Interference {
  const { check, link, applicant } = each;
  const channel = onChannel(each, study);
  const ofStation = stationGain(channel.pattern, applicant.site!.beam!, path);
  const ofLink = linkGain(endOf(link, NEAR_END[check]), path, check !== INTO_LINK);
  const feedDbwMhz = channel.sentDbwMhz ?? linkDensityDbwMhz(link) - ofLink.peakGainDbi;
  const shieldingDb = channel.shielding?.elevationDeg(path.azimuthDeg) ?? 0;
  const lineLossDb = check === INTO_LINK ? (link.rxLineLossDb ?? 0) : 0;
  const coupledDbwMhz = feedDbwMhz + channel.addedDb + ofStation.gainDbi + ofLink.gainDbi - shieldingDb - lineLossDb;
  const pathDb = lossesDb(path, channel, ofStation.gainDbi, ofLink.gainDbi);

  const terms = [term("Power into the antenna", feedDbwMhz, "dBW/MHz")].concat(
    channel.addedTerms,
    term("Station's gain", ofStation.gainDbi, "dBi"),
    term("Link's gain", ofLink.gainDbi, "dBi"),
    present(applicant.station.shielding?.measured === false ? PLANNED_SHIELDING : "Shielding", shieldingDb),
    present("Line loss", lineLossDb),
    pathDb.map((lossDb, i) => term(channel.lossNames[i], lossDb, "dB")),
    term("Frequency", channel.frequencyMhz, "MHz"),
    term("Off the station's axis", ofStation.offAxisDeg, "°"),
    term("Off the link's axis", ofLink.offAxisDeg, "°"),
  );
  const model = path.overGround?.model;
  if (model)
    terms.push(elevationTerm("Ray at the station", model.thetaT), elevationTerm("Ray at the link", model.thetaR));
  return { levelsDbwMhz: pathDb.map((lossDb) => coupledDbwMhz - lossDb), windowMhz: channel.windowMhz, terms };
}
