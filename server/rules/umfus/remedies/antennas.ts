// The most antennas that may send on one frequency at once.
import { bandOf, bandsOverlap } from "../../../radio/spectrum/index.js";
import { counted, quotedList } from "../../../study/text.js";
import type { Station } from "../../../study/types.js";
import type { Change, Proposal, Trials } from "../../remedies.js";
import { umfusBandsOf } from "../bands.js";

const countOf = ({ antenna }: Station): number => antenna?.count ?? 1;
const shares = ({ declarations }: Station): boolean => declarations?.sharesFrequencies !== false;
const bandsOf = ({ emissions = [] }: Station) => emissions.map(bandOf).filter((band) => band !== undefined);
const overlap = (a: Station, b: Station): boolean =>
  bandsOf(a).some((own) => bandsOf(b).some((other) => bandsOverlap(own, other)));

/** The stations that must keep to frequencies of their own. Those listed first go on sharing. */
function keptApart(pad: Station[], most: number): Station[] {
  const sharing = pad.filter(shares);
  if (most === 1)
    return sharing.filter((station) => sharing.some((other) => other !== station && overlap(station, other)));
  const kept: Station[] = [];
  for (const station of sharing) {
    const together = [station, ...kept.filter((other) => overlap(station, other))];
    if (together.reduce((sum, each) => sum + Math.min(most, countOf(each)), 0) <= most) kept.push(station);
  }
  return sharing.filter((station) => !kept.includes(station));
}

export async function antennaRemedies(trials: Trials): Promise<Proposal[]> {
  const { pad } = trials;
  const total = pad.reduce((sum, station) => sum + countOf(station), 0);
  function limitedTo(most: number) {
    const apart = keptApart(pad, most);
    return (station: Station): Change => ({
      ...(countOf(station) > most && { antenna: { ...station.antenna, count: most } }),
      ...(apart.includes(station) && { declarations: { ...station.declarations, sharesFrequencies: false } }),
    });
  }
  const targets =
    total > 1 && pad.every((station) => umfusBandsOf(station).length > 0) ? await trials.curable(limitedTo(1)) : [];
  if (targets.length === 0) return [];
  const antennaCount = await trials.bisect(total, 1, limitedTo, targets);
  const apart = keptApart(pad, antennaCount).map(({ id }) => id);
  const sentences = [
    `Let at most ${counted(antennaCount, "antenna")} of the ${total} send on any one frequency at once.`,
    apart.length > 0 &&
      `The applicant then declares that ${apart.length === pad.length ? "no station shares" : `${quotedList(apart)} will never share`} a frequency with an antenna beside it.`,
  ];
  const message = sentences.filter(Boolean).join(" ");
  return [{ kind: "limit-antennas", message, antennaCount, change: limitedTo(antennaCount), targets }];
}
