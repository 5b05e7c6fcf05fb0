// 25.205(a) in 2024: 5° in a band that is shared with terrestrial services or allocated in both directions, else 3°.
import { usesBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { needInWords } from "../../study/needs.js";
import type { Finding } from "../../study/report.js";
import type { Station } from "../../study/schema.js";
import { fixed } from "../../study/text.js";
import { BAND_PLANS } from "../bands.js";
import { showBand } from "../findings.js";
import { judgeElevation } from "./min-elevation.js";
import { transmitsOnlyIn } from "../only-in.js";
import type { Applicant } from "../context.js";
import { eachApplicant, type Rule } from "../rule.js";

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

const RAISE = "The rule allows no showing for less. Choose a higher satellite or raise the minimum elevation.";

/** Undefined where no reason is known. */
function reasonForFive(station: Station): string | undefined {
  const shared = BAND_PLANS["2024"].coequal.find((band) => usesBand(station, band));
  if (shared) return `${showBand(shared)} is shared with terrestrial services.`;
  const twoWay = DOWNLINK_BANDS.find((band) => usesBand(station, band));
  if (twoWay) return `${showBand(twoWay)} also holds downlinks.`;
  if (station.sharedWithTerrestrial === false) return undefined;
  return "The band is taken to be shared with terrestrial services. If it is not, set sharedWithTerrestrial to false: 3° may then do.";
}

function judge(applicant: Applicant): Finding {
  const reason = reasonForFive(applicant.station);
  if (reason) return judgeElevation(applicant, 5, () => `${RAISE} ${reason}`);
  const atThree = judgeElevation(applicant, 3, () => RAISE);
  if (atThree.status !== "pass" || transmitsOnlyIn(applicant.station, ONE_WAY_BANDS)) return atThree;

  // Either minimum may apply, so only a beam that meets both passes.
  const atFive = judgeElevation(applicant, 5, () => RAISE);
  if (atFive.status !== "fail") return atFive;
  const message =
    `The beam's lowest elevation is ${fixed(atFive.value!)}°. The minimum is 5° if a band is allocated to space services in both` +
    " directions, and 3° if none is. Sidelobe does not hold the table of allocations: look the bands up in 47 CFR 2.106, or raise the beam to 5°.";
  return {
    ...atFive,
    status: "unknown",
    message,
    needs: [needInWords("whether the bands are allocated in both directions")],
  };
}

export const minElevation2024: Rule = {
  checks: { "min-elevation": { title: "Minimum elevation" } },
  readings: {
    "min-elevation":
      "Elevation is geometric, and is the lowest over the whole arc or track. The minimum is 3° only where the study says that the band is not shared. Of those, 14.0–14.5, 28.35–28.6 and 29.25–30 GHz are read, unconfirmed, as one-way; in any other, a beam under 5° does not pass.",
  },
  views: async () => (await import("../drawing/station-plots.js")).skyViews,
  findings: eachApplicant(judge),
};
