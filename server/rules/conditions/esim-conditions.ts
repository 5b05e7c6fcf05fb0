// 25.228: conditions on earth stations in motion (ESIMs) that a study's figures cannot show to be met.
import { mayUseBand } from "../../radio/inputs.js";
import { bandOf, bandsOverlap, clipBand, type Band } from "../../radio/spectrum/index.js";
import { round } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { exceeds, type Heading } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isFixed } from "../zones/sites.js";
import { standing } from "./standing-conditions.js";

const C_BAND: Band = [5925, 6425];
const KU_BAND: Band = [14_000, 14_500];
const MHZ_PER_SATELLITE = 36;
const BANDWIDTH_CONDITION =
  "In any one place, a vessel may seek to coordinate no more than 36 MHz of uplink on each of no more than two satellites.";

/** Overlapping emissions count once. */
function occupiedMhz({ emissions = [] }: Station): number {
  const bands = emissions
    .map(bandOf)
    .flatMap((band) => (band && bandsOverlap(band, C_BAND) ? [clipBand(band, C_BAND)] : []))
    .sort((a, b) => a[0] - b[0]);
  let [sumMhz, reachedMhz] = [0, 0];
  for (const [lowMhz, highMhz] of bands) {
    sumMhz += Math.max(0, highMhz - Math.max(lowMhz, reachedMhz));
    reachedMhz = Math.max(reachedMhz, highMhz);
  }
  return sumMhz;
}

/** The limit is on what is coordinated, and an emission may be a tuning range, so a wider one is no failure. */
function judgeBandwidth(station: Station, heading: Heading): Finding {
  const mostMhz = MHZ_PER_SATELLITE * (station.pointing?.satelliteLonDeg === undefined ? 2 : 1);
  const widthMhz = round(occupiedMhz(station), 6);
  if (!exceeds(widthMhz, mostMhz)) return standing(heading, BANDWIDTH_CONDITION, undefined);
  const message = `The emissions cover ${widthMhz} MHz. ${BANDWIDTH_CONDITION}`;
  const todo = `Where coordination is due, choose ${mostMhz} MHz or less.`;
  return { ...heading, status: "notify", message, todo, value: widthMhz, limit: mostMhz, unit: "MHz" };
}

function judge({ station }: Applicant): Finding[] {
  const about = (rule: string, check: string, band: Band): Heading => ({ rule, check, station: station.id, band });
  const findings: Finding[] = [];
  if (station.kind === "esv" && mayUseBand(station, C_BAND)) {
    findings.push(
      standing(
        about("25.228(h)(1)", "esv-tonnage", C_BAND),
        "The vessel must be of 300 gross tons or more.",
        undefined,
      ),
      judgeBandwidth(station, about("25.228(h)(2)", "esv-bandwidth", C_BAND)),
    );
  }
  if (!isFixed(station) && mayUseBand(station, KU_BAND)) {
    const condition =
      "The station must track its position, by GPS or the like, to comply in the TDRSS and radio astronomy zones.";
    findings.push(standing(about("25.228(j)(5)", "esim-position", KU_BAND), condition, undefined));
  }
  return findings;
}

export const esimConditions: Rule = {
  checks: {
    "esv-tonnage": { title: "Vessel tonnage" },
    "esv-bandwidth": { title: "Vessel bandwidth" },
    "esim-position": { title: "Position of a station in motion" },
  },
  findings: eachApplicant(judge),
};
