// What 25.203(c) adds to the general remedies, of which the power cut is one.
import type { RuleRemedies } from "../../remedies.js";
import { isFixed } from "../../zones/sites.js";
import { clearFrequencyRemedies } from "./clear-frequencies.js";
import { shieldRemedies } from "./shield.js";

export const remedies: RuleRemedies = {
  searches: [clearFrequencyRemedies, shieldRemedies],
  joinsPad: (station, { links }) =>
    links !== undefined && isFixed(station) && station.declarations?.sharesFrequencies !== false,
};
