// The parts of some stations' frequencies that meet no link which is over an objective, or unknown.
import { EVERY_BAND, type Band } from "../../radio/spectrum/index.js";
import type { Finding, Station } from "../../study/types.js";
import { partsOutside } from "../bands.js";
import { stationBands } from "./cases.js";
import { type LinkCheck } from "./ends.js";
import { REACH } from "./findings.js";

/** Rising, and apart from one another. A link whose channel is not known leaves none, nor does a list with a gap. */
export function clearBands(stations: Station[], check: LinkCheck, findings: readonly Finding[]): Band[] {
  const open = findings.filter((each) => each.status !== "pass" && stations.some(({ id }) => id === each.station));
  const taken = open
    .filter((each) => each.check === check || each.check === REACH)
    .map(({ band }) => band ?? EVERY_BAND);
  const used = stations
    .flatMap((station) => stationBands(station, check))
    .filter((band) => band[0] > 0 && Number.isFinite(band[1]));
  // What lies outside the gaps between the bands is their union.
  return partsOutside(EVERY_BAND, [...partsOutside(EVERY_BAND, used), ...taken]);
}
