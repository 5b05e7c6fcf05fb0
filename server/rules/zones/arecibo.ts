// 25.203(i): a fixed station on Puerto Rico or its islands notifies the Arecibo Observatory, unless it is above 15 GHz.
import { OFFSHORE_REACH_M } from "../../geo/polygons/areas.js";
import { mayUseBand, missingForBand, missingForPosition, usesBand, onlyReceives } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { fixed, round } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import type { Applicant, RuleContext } from "../context.js";
import { notApplicable, ONLY_RECEIVES, pointOf, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isPermanentFixed, PLACES, siteOf, withLaterText } from "./sites.js";

const RULE = "25.203(i)";
const BAND: Band = [0, 15_000];
const OBSERVATORY = siteOf(PLACES.arecibo);
const ISLANDS = "Puerto Rico, Desecheo, Mona, Vieques or Culebra";

function judge({ station, site, route }: Applicant, { puertoRico }: RuleContext): Finding {
  const heading = { rule: RULE, check: "arecibo", station: station.id, band: BAND };
  const near = route?.nearest([OBSERVATORY]);
  const found = near
    ? { ...heading, value: round(near.distanceKm, 4), unit: "km", point: pointOf(near.from), place: OBSERVATORY.name }
    : heading;
  if (!isPermanentFixed(station)) return notApplicable(found, "The notice is due only from permanent fixed stations.");
  if (!mayUseBand(station, BAND))
    return notApplicable(
      found,
      onlyReceives(station) ? ONLY_RECEIVES : "Stations that transmit only above 15 GHz are exempt.",
    );
  if (!site || !near) return unknown(found, missingForPosition(station));

  const offshoreM = puertoRico.contains(site) ? 0 : puertoRico.boundaryDistanceM(site, OFFSHORE_REACH_M);
  if (offshoreM > OFFSHORE_REACH_M) return notApplicable(found, `The site is not on ${ISLANDS}.`);
  if (!usesBand(station, BAND)) return unknown(found, missingForBand(station, BAND));
  return {
    ...found,
    status: "notify",
    message: `Notice is due to the Arecibo Observatory. The site is ${fixed(near.distanceKm)} km from it, on one of the islands that the rule lists.`,
    todo: "Notify the observatory's Interference Office no later than the filing, and put the date in the application. It has 20 days to object.",
    notes:
      offshoreM > 0
        ? [`The site is ${fixed(offshoreM / 1000)} km off the mapped shore, and is taken to be on land.`]
        : undefined,
  };
}

export const arecibo: Rule = {
  checks: { arecibo: { title: "Arecibo notice" } },
  readings: { arecibo: withLaterText("The station is taken to be new or changed.") },
  views: async () => ({ letters: (await import("./letters/arecibo.js")).areciboNotice }),
  findings: eachApplicant(judge),
  zoneNames: { arecibo: "Arecibo notice zone" },
  zones: ({ puertoRico }) => [
    {
      zone: "arecibo",
      color: "#0e7490",
      title: "Arecibo notice area",
      rule: RULE,
      description: `A fixed station on ${ISLANDS} notifies the observatory, unless it transmits only above 15 GHz.`,
      polygons: puertoRico.polygons,
    },
  ],
};
