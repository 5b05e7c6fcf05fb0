// What 25.136 adds to the general remedies.
import type { Finding } from "../../../study/types.js";
import type { RuleRemedies } from "../../remedies.js";
import { umfusBandsOf } from "../bands.js";
import { antennaRemedies } from "./antennas.js";
import { shieldRemedies } from "./shield.js";

export const umfusRemedies: RuleRemedies = {
  searches: [antennaRemedies, shieldRemedies],
  joinsPad: (station) => umfusBandsOf(station).length > 0,
  // Where others' contours break a limit alone, only a station too faint to have any contour passes.
  rejects({ id }, before, after) {
    const isEmpty = ({ check, station, value }: Finding) => check === "umfus-contour" && station === id && value === 0;
    return after.some(isEmpty) && !before.some(isEmpty);
  },
};
