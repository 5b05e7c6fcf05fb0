// Which antennas' power adds under 25.136. The text joins collocated stations only for the count, so this reading errs high.
import { mayUseBand, missingForPower } from "../../radio/inputs.js";
import type { Site, Transmitter } from "../../radio/site.js";
import { overlapMhz } from "../../radio/spectrum/index.js";
import { runsOf, WINDOW_MHZ } from "../../radio/spectrum/windows.js";
import { perContext, type RuleContext } from "../context.js";
import { areCollocated, linkedGroups } from "../pads.js";
import { UMFUS_BANDS, type UmfusBand } from "./bands.js";

/** Antennas that have one contour. */
export interface Pad {
  /** The proposed ones first. */
  transmitters: Transmitter[];
  /** Stations beside them that may add to it, but whose power is not wholly known. */
  unknowns: Site[];
}

const sharesFrequencies = ({ station }: Site): boolean => station.declarations?.sharesFrequencies !== false;

function shareWindow(a: Transmitter, b: Transmitter): boolean {
  if (!sharesFrequencies(a.site) || !sharesFrequencies(b.site)) return false;
  const [ownRuns, otherRuns] = [a, b].map(({ site, band }) => runsOf(site.spectrum.bands, band));
  return ownRuns.some((own) => otherRuns.some((other) => overlapMhz(own, other) > -WINDOW_MHZ));
}

function findPads({ sites }: RuleContext, { band }: UmfusBand): Pad[] {
  const inBand = sites.filter(({ station }) => mayUseBand(station, band));
  const proposedFirst = inBand.sort((a, b) => Number(b.isProposed) - Number(a.isProposed));
  return linkedGroups(proposedFirst, areCollocated).flatMap((together) => {
    const incomplete = together.filter(
      (site) => sharesFrequencies(site) && missingForPower(site.station, band).length > 0,
    );
    const known = together.flatMap((site) => site.transmitter(band) ?? []);
    return linkedGroups(known, shareWindow).map((transmitters) => ({
      transmitters,
      unknowns: sharesFrequencies(transmitters[0].site)
        ? incomplete.filter((site) => !transmitters.some((each) => each.site === site))
        : [],
    }));
  });
}

const padsByBand = perContext((context) => new Map(UMFUS_BANDS.map((band) => [band, findPads(context, band)])));

export const padsIn = (context: RuleContext, band: UmfusBand): Pad[] => padsByBand(context).get(band)!;
