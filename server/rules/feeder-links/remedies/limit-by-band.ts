// The highest EIRP density that passes 25.203(l) in each part of the band.
import { fromDb, toDb } from "../../../radio/decibels.js";
import { Field } from "../../../radio/pfd/field.js";
import { findPeak } from "../../../radio/pfd/peak.js";
import type { Site, Transmitter } from "../../../radio/site.js";
import { bandOf, bandsOverlap, clipBand, densityOf, type Band } from "../../../radio/spectrum/index.js";
import { runsOf, WINDOW_MHZ } from "../../../radio/spectrum/windows.js";
import { decimal, fixed, listInWords, megahertz } from "../../../study/text.js";
import type { BandPart, Emission } from "../../../study/types.js";
import { cutTo } from "../../changes.js";
import { lowered, onlyFor, type PadChange, type Proposal, type Trials } from "../../remedies.js";
import { FEEDER_BAND, licenseAreas, THRESHOLD_WM2, type LicenseArea } from "../fields.js";
import { contributionsAt, sumWM2 } from "../pfd-terms.js";

/** The edges of fixed service channels 35 to 39, from 101.147(r)(13). */
const CHANNEL_EDGES_MHZ = [25_090, 25_130, 25_170, 25_210];
const START_DBW_MHZ = 150;
/** Just under the threshold, since the applicant must coordinate even where it only equals it. */
const ALLOWED_WM2 = THRESHOLD_WM2 / fromDb(1e-4);

/** The station's runs, cut where a channel or another station's emission starts or ends, if a window still fits. */
function partsOf(site: Site, others: Transmitter[]): Band[] {
  const edgesMhz = [...CHANNEL_EDGES_MHZ, ...others.flatMap((other) => other.site.spectrum.edgesMhz)].sort(
    (a, b) => a - b,
  );
  return runsOf(site.spectrum.bands, FEEDER_BAND).flatMap(([lowMhz, highMhz]) => {
    const cutsMhz = [lowMhz];
    for (const edgeMhz of edgesMhz) {
      if (edgeMhz >= cutsMhz.at(-1)! + WINDOW_MHZ && edgeMhz <= highMhz - WINDOW_MHZ) cutsMhz.push(edgeMhz);
    }
    return cutsMhz.map((fromMhz, i): Band => [fromMhz, cutsMhz[i + 1] ?? highMhz]);
  });
}

/**
 * Starts from an absurdly high density and lowers it, one boundary at a time. At a point over the threshold, the
 * other stations leave a known room, and the station's own PFD is proportional to its density, which gives the cut.
 * Lowering the density never puts a boundary that passed over again, so one round of the boundaries is enough.
 */
function highestDensity(site: Site, others: Transmitter[], part: Band, licenses: LicenseArea[]): number | null {
  const fieldAt = (eirpDensityDbwMhz: number): Field => {
    const emissions = [{ lowMhz: part[0], highMhz: part[1], eirpDensityDbwMhz }];
    const trial = site.with({ emissions });
    return new Field([trial.transmitter(FEEDER_BAND)!, ...others], [part], FEEDER_BAND);
  };
  let hundredths = 100 * START_DBW_MHZ;
  let field = fieldAt(START_DBW_MHZ);
  for (const { area } of licenses) {
    for (;;) {
      const peak = findPeak(field, area!.boundary, ALLOWED_WM2, ALLOWED_WM2);
      if (peak.pfdWM2 <= ALLOWED_WM2) break;
      const terms = contributionsAt(field, peak);
      const roomWM2 = ALLOWED_WM2 - sumWM2(terms.filter(({ station }) => station !== site.id));
      if (roomWM2 <= 0) return null;
      const overDb = toDb(sumWM2(terms.filter(({ station }) => station === site.id)) / roomWM2);
      hundredths -= Math.max(1, Math.ceil(100 * overDb));
      field = fieldAt(hundredths / 100);
    }
  }
  return hundredths / 100;
}

function joinEqual(parts: BandPart[]): BandPart[] {
  const joined: BandPart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last?.highMhz === part.lowMhz && last.eirpDensityDbwMhz === part.eirpDensityDbwMhz) last.highMhz = part.highMhz;
    else joined.push({ ...part });
  }
  return joined;
}

/** Cuts each emission at the parts' edges, and lowers or drops the pieces that are over. */
function limited(site: Site, parts: BandPart[], extraDb: number): Emission[] {
  return site.station.emissions!.flatMap((emission) => {
    const [band, densityWMhz] = [bandOf(emission), densityOf(emission)];
    if (!band || !densityWMhz) return emission;
    const cutDbIn = (part: Band, highestDb: number | null): number => {
      if (highestDb === null) return Infinity;
      const widthMhz = Math.min(WINDOW_MHZ, part[1] - part[0]);
      if (!bandsOverlap(part, band)) return 0;
      // Only the windows that this emission reaches, so that a quiet carrier beside a loud one is left alone.
      const reached = clipBand(part, [band[0] - WINDOW_MHZ, band[1] + WINDOW_MHZ]);
      const nowDb = toDb(site.spectrum.worstWindow(reached, WINDOW_MHZ).eirpW / widthMhz);
      return Math.max(0, Math.ceil(100 * (nowDb - highestDb) - 1e-6) / 100) + extraDb;
    };
    const pieces = [
      { piece: clipBand(band, [0, FEEDER_BAND[0]]), cutDb: 0 },
      ...parts.map(({ lowMhz, highMhz, eirpDensityDbwMhz }) => ({
        piece: clipBand(band, [lowMhz, highMhz]),
        cutDb: cutDbIn([lowMhz, highMhz], eirpDensityDbwMhz),
      })),
      { piece: clipBand(band, [FEEDER_BAND[1], Infinity]), cutDb: 0 },
    ].filter(({ piece }) => bandsOverlap(piece, band));
    if (pieces.every(({ cutDb }) => cutDb === pieces[0].cutDb))
      return pieces[0].cutDb < Infinity ? lowered(emission, pieces[0].cutDb) : [];
    return pieces.flatMap(({ piece, cutDb }) => (cutDb < Infinity ? lowered(cutTo(emission, piece), cutDb) : []));
  });
}

const describePart = ({ lowMhz, highMhz, eirpDensityDbwMhz: highestDb }: BandPart): string =>
  `${highestDb === null ? "nothing" : `${decimal(highestDb)} dBW/MHz`} in ${megahertz([lowMhz, highMhz])}`;

export async function bandRemedies(trials: Trials): Promise<Proposal[]> {
  const { context, station } = trials;
  const site = context.sites.find(({ id }) => id === station.id);
  const exceeded = trials.targets.filter(({ contributions }) => contributions);
  if (!site || exceeded.length === 0) return [];
  const others = context.sites.flatMap((other) => (other === site ? [] : (other.transmitter(FEEDER_BAND) ?? [])));
  const bands = partsOf(site, others);
  // The exceeded ones go first: they lower the density at once, and the rest are then ruled out quickly.
  const isExceeded = ({ id }: LicenseArea): number => Number(exceeded.some(({ subject }) => subject === id));
  const licenses = licenseAreas(context)
    .filter(({ area }) => area)
    .sort((a, b) => isExceeded(b) - isExceeded(a));

  // Far away, others may fill every channel. Those boundaries are then set aside, and stay in the findings.
  for (const setAside of [[], exceeded.filter(({ othersOnly }) => othersOnly).map(({ subject }) => subject)]) {
    const counted = licenses.filter(({ id }) => !setAside.includes(id));
    const targets = exceeded.filter(({ subject }) => !setAside.includes(subject));
    const parts = joinEqual(
      bands.map((band) => ({
        lowMhz: band[0],
        highMhz: band[1],
        eirpDensityDbwMhz: highestDensity(site, others, band, counted),
      })),
    );
    if (targets.length === 0 || parts.every(({ eirpDensityDbwMhz }) => eirpDensityDbwMhz === null)) continue;
    // A window across two parts can be worse than either, where others' carriers are narrower than it.
    const changeAt = (hundredths: number): PadChange =>
      onlyFor(station, { emissions: limited(site, parts, hundredths / 100) });
    const passes = (await trials.cleared(changeAt(0), targets)).length === targets.length;
    const extra = passes ? 0 : await trials.leastCut(changeAt, targets);
    const isDual = new Set(station.emissions!.map(({ polarization }) => polarization)).size > 1;
    const message =
      `Hold the EIRP density to ${listInWords(parts.map(describePart), 8)}.` +
      (isDual ? " That is the sum over polarizations: two equal ones may each have 3.02 dB less." : "") +
      (extra > 0 ? ` Used together, the parts need ${fixed(extra / 100)} dB less.` : "");
    return [{ kind: "limit-by-band", message, parts, change: changeAt(extra), targets }];
  }
  return [];
}
