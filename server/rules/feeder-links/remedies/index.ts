import { fixedLicenses } from "../../../study/licenses.js";
import { listInWords, quoted, quotedList } from "../../../study/text.js";
import { lowered, onlyFor, UTMOST_CUT, type Proposal, type RuleRemedies, type Trials } from "../../remedies.js";
import { changeBandRemedies } from "./change-band.js";
import { bandRemedies } from "./limit-by-band.js";

/** Says where the other stations are over the threshold by themselves. */
async function noCutHelps(trials: Trials): Promise<Proposal[]> {
  const { id: station, emissions = [] } = trials.station;
  const exceeded = trials.targets.filter(({ contributions }) => contributions);
  if (exceeded.length === 0) return [];
  const curable = await trials.curable(
    onlyFor(trials.station, { emissions: emissions.map((each) => lowered(each, UTMOST_CUT / 100)) }),
  );
  const stuck = exceeded.filter((target) => !curable.includes(target));
  if (stuck.length === 0) return [];
  const licenses = listInWords([...new Set(stuck.map(({ subject }) => subject!))]);
  const proposed = stuck
    .flatMap(({ contributions = [] }) => contributions)
    .filter((each) => each.role === "proposed" && each.station !== station);
  const names = quotedList([...new Set(proposed.map((each) => each.station))]);
  const message =
    `No power cut can help at ${licenses}: the other stations exceed the threshold there on their own, in frequencies` +
    ` that ${quoted(station)} uses. Coordinate, or stay out of those frequencies.` +
    (names && ` The others include the proposed ${names}, which can be changed first.`);
  return [{ kind: "coordinate", message, targets: [] }];
}

export const remedies: RuleRemedies = {
  searches: [noCutHelps, bandRemedies, changeBandRemedies],
  spared: {
    // With no license list, the station's own area is either unlicensed or barred, and no cut matters either way.
    holds({ study, sites, locations }, station, { subject }) {
      const site = sites.find(({ id }) => id === station.id);
      return !fixedLicenses(study) && site !== undefined && subject === `EA${locations.get(site)?.area.ea}`;
    },
    why: "The PFD at the boundary of the station's own area needs no remedy. If that area is licensed, the site is barred anyway.",
  },
};
