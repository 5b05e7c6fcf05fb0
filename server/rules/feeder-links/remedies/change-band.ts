// Leaving the band of 25.203(l), for a station that a license in its own area bars.
import { carrierWidthMhz } from "../../../radio/spectrum/carriers.js";
import { bandOf, bandsOverlap, type Band } from "../../../radio/spectrum/index.js";
import { round } from "../../../study/text.js";
import type { Emission } from "../../../study/types.js";
import { cutTo } from "../../changes.js";
import { showBands } from "../../findings.js";
import { onlyFor, type Proposal, type Trials } from "../../remedies.js";
import { FEEDER_BAND } from "../fields.js";

/** The rest of the feeder links' allocation, which the fixed service does not share. */
const FREE_BAND: Band = [24_750, 25_050];

/** The part under the rule's band, if a carrier fits there. Otherwise the whole emission, moved down by the band's width. */
function outOfFeederBand(emission: Emission): Emission {
  const band = bandOf(emission);
  if (!band || !bandsOverlap(band, FEEDER_BAND)) return emission;
  const [lowMhz, highMhz] = band;
  if (FREE_BAND[1] - lowMhz >= (carrierWidthMhz(emission) ?? 1)) return cutTo(emission, [lowMhz, FREE_BAND[1]]);
  const shiftMhz = Math.max(FEEDER_BAND[1], highMhz) - FREE_BAND[1];
  const moved = { ...emission, lowMhz: round(lowMhz - shiftMhz, 6), highMhz: round(highMhz - shiftMhz, 6) };
  return moved.lowMhz < FREE_BAND[0] ? cutTo(moved, [FREE_BAND[0], moved.highMhz]) : moved;
}

export async function changeBandRemedies(trials: Trials): Promise<Proposal[]> {
  if (!trials.targets.some(({ barredBy }) => barredBy)) return [];
  const before = trials.station.emissions!;
  const emissions = before.map(outOfFeederBand);
  const bands = emissions.filter((emission, i) => emission !== before[i]).map((emission) => bandOf(emission)!);
  const message = `Use ${showBands(bands)}, and stay out of ${showBands([FEEDER_BAND])}. The satellite must be able to receive there.`;
  const change = onlyFor(trials.station, { emissions });
  return [{ kind: "change-band", message, change, targets: await trials.cleared(change, trials.targets) }];
}
