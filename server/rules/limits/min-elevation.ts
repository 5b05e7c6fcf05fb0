// 25.205: the lowest elevation of the beam.
import { missingForPointing, missingForPosition, usesBand } from "../../radio/inputs.js";
import type { Site } from "../../radio/site.js";
import type { Band } from "../../radio/spectrum/index.js";
import { need, needInWords } from "../../study/needs.js";
import { decimal, fixed, round } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import { BAND_PLANS, transmitsOnlyIn } from "../bands.js";
import type { Applicant } from "../context.js";
import { exceeds, pointOf, showBand, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

const HEADING = { rule: "25.205(a)", check: "min-elevation" };
const LEAST_WITH_SHOWING_DEG = 3;

function adviceFor({ kind }: Site, elevationDeg: number): string {
  if (exceeds(LEAST_WITH_SHOWING_DEG, elevationDeg))
    return "No showing allows less than 3°. Choose a higher satellite or raise the minimum elevation.";
  const moving = kind === "fixed" ? "" : " A vessel or a vehicle must still meet its limits toward the horizon.";
  return `Raise the beam, or make the special showing: from 3° the FCC will consider a seaward path or a special need.${moving}`;
}

function judge(site: Site, leastDeg: number, advise: typeof adviceFor): Finding {
  const heading = { ...HEADING, station: site.id };
  if (!site.beam) return unknown(heading, missingForPointing(site.station));
  const elevationDeg = site.beam.lowestElevationDeg - site.slackDeg;
  const isLow = exceeds(leastDeg, elevationDeg);
  return {
    ...heading,
    status: isLow ? "fail" : "pass",
    message: `The beam's lowest elevation is ${decimal(elevationDeg)}°, against a minimum of ${leastDeg}°.`,
    todo: isLow ? advise(site, elevationDeg) : undefined,
    value: round(elevationDeg, 4),
    limit: leastDeg,
    unit: "°",
    point: pointOf(site),
  };
}

/** The beam's lowest elevation anywhere on the station's route, against a minimum. */
const judgeElevation = ({ station, route }: Applicant, leastDeg: number, advise: typeof adviceFor): Finding =>
  route?.worst((site) => judge(site, leastDeg, advise), { isMinimum: true }) ??
  unknown({ ...HEADING, station: station.id }, missingForPosition(station));

export const minElevation: Rule = {
  checks: { "min-elevation": { title: "Minimum elevation", hasRemedy: true } },
  readings: { "min-elevation": "Elevation is geometric, and is the lowest over the whole arc or track." },
  views: async () => (await import("../drawing/station-plots.js")).skyViews,
  findings: eachApplicant((applicant) => judgeElevation(applicant, 5, adviceFor)),
};

// 25.205(a) in 2024: 5° in a band that is shared with terrestrial services or allocated in both directions, else 3°.

/** A reading: these hold downlinks, so an uplink in one makes it two-way. */
const DOWNLINK_BANDS: Band[] = [
  [3650, 4200],
  [10_700, 12_200],
  [17_300, 20_200],
];
/** A reading: the conventional Ku and Ka uplink bands, which 25.103 gives as Earth-to-space, are one-way. */
const ONE_WAY_BANDS: Band[] = [
  [14_000, 14_500],
  [28_350, 28_600],
  [29_250, 30_000],
];

const TAKEN_AS_SHARED = "The band is taken to be shared with terrestrial services.";
const RAISE = "The rule allows no showing for less. Choose a higher satellite or raise the minimum elevation.";

/** Undefined where no reason is known. */
function reasonForFive(station: Station): string | undefined {
  const shared = BAND_PLANS["2024"].coequal.find((band) => usesBand(station, band));
  if (shared) return `${showBand(shared)} is shared with terrestrial services.`;
  const twoWay = DOWNLINK_BANDS.find((band) => usesBand(station, band));
  if (twoWay) return `${showBand(twoWay)} also holds downlinks.`;
  if (station.sharedWithTerrestrial === false) return undefined;
  return TAKEN_AS_SHARED;
}

function judge2024(applicant: Applicant): Finding {
  const reason = reasonForFive(applicant.station);
  if (reason) {
    const finding = judgeElevation(applicant, 5, () => RAISE);
    if (finding.status !== "fail") return finding;
    const ifUnshared = reason === TAKEN_AS_SHARED && {
      todo: `${RAISE} If the band is not shared, say so: 3° may then do.`,
      fields: [need("sharedWithTerrestrial")],
    };
    return { ...finding, message: `${finding.message} ${reason}`, ...ifUnshared };
  }
  const atThree = judgeElevation(applicant, 3, () => RAISE);
  if (atThree.status !== "pass" || transmitsOnlyIn(applicant.station, ONE_WAY_BANDS)) return atThree;

  // Either minimum may apply, so only a beam that meets both passes.
  const atFive = judgeElevation(applicant, 5, () => RAISE);
  if (atFive.status !== "fail") return atFive;
  const message =
    `The beam's lowest elevation is ${fixed(atFive.value!)}°. The minimum is 5° if a band is allocated to space services in both` +
    " directions, and 3° if none is.";
  return {
    ...atFive,
    status: "unknown",
    message,
    todo: "Look the bands up in the table of allocations, 47 CFR 2.106, or raise the beam to 5°.",
    needs: [needInWords("whether the bands are allocated in both directions")],
  };
}

export const minElevation2024: Rule = {
  ...minElevation,
  readings: {
    "min-elevation":
      "Elevation is geometric, and is the lowest over the whole arc or track. The minimum is 3° only where the applicant states that the band is not shared. Of those, 14.0–14.5, 28.35–28.6 and 29.25–30 GHz are read, unconfirmed, as one-way; in any other, a beam under 5° does not pass.",
  },
  findings: eachApplicant(judge2024),
};
