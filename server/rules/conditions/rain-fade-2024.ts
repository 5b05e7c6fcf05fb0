// 25.204(e) in 2024: how far power control may go in rain. (e)(1) applies wherever (e)(2) and (e)(3) do not.
import { ORBIT_NEED, orbitOf, usesBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { needInWords } from "../../study/needs.js";
import type { Finding } from "../../study/report.js";
import type { Station } from "../../study/schema.js";
import { exceeds, notApplicable, unknown } from "../findings.js";
import { transmitsOnlyIn } from "../only-in.js";
import { judgeRainFade, standing } from "./standing-conditions.js";

const NARROW_BAND: Band = [13_770, 13_780];
const KA_BANDS: Band[] = [
  [28_350, 28_600],
  [29_250, 30_000],
];
const KA_MOST_DB = 20;
const KA_OVERSHOOT_DB = 1.5;
const KA_OVERSHOOT_SHARE = 0.15;
const KA_CONDITION =
  "In rain, power control may exceed the levels of 25.218(i) by up to 20 dB, and may overshoot the measured fade by no more than" +
  " 1.5 dB or 15% of it, whichever is larger.";

function judgeKa({ id, powerControlDb, declarations }: Station): Finding {
  const heading = { rule: "25.204(e)(3)", check: "rain-fade", station: id };
  const inDoubt = (why: string, missing: string): Finding => ({
    ...heading,
    status: "unknown",
    message: `${KA_CONDITION} ${why}`,
    needs: [needInWords(missing)],
  });
  const excessDb = declarations?.rainFadeExcessDb;
  if (excessDb !== undefined && exceeds(excessDb, KA_OVERSHOOT_DB)) {
    // Power control cannot overshoot a fade that is deeper than its own range.
    if (powerControlDb !== undefined && exceeds(excessDb, KA_OVERSHOOT_SHARE * powerControlDb))
      return standing(heading, KA_CONDITION, false);
    return inDoubt(
      `Show that the overshoot of ${excessDb} dB comes only in fades that are deep enough.`,
      "the overshoot at each depth of fade",
    );
  }
  if (exceeds(powerControlDb ?? 0, KA_MOST_DB)) {
    return inDoubt(
      `The station has ${powerControlDb} dB of power control, and Sidelobe does not check 25.218. Show that it starts far enough under those levels.`,
      "the clear-sky margin under 25.218(i)",
    );
  }
  return standing(heading, KA_CONDITION, excessDb === undefined ? undefined : true);
}

export function judgeRainFade2024(station: Station): Finding[] {
  const general = judgeRainFade(station, "25.204(e)(1)");
  const heading = { rule: general.rule, check: general.check, station: station.id };
  if (transmitsOnlyIn(station, [NARROW_BAND]))
    return [notApplicable(heading, "In 13.77-13.78 GHz, 25.204(e)(2) governs power control.")];
  const orbit = orbitOf(station);
  if (orbit === "ngso" || !KA_BANDS.some((band) => usesBand(station, band))) return [general];

  const ka = judgeKa(station);
  const isOnlyKa = transmitsOnlyIn(station, KA_BANDS);
  if (orbit === "gso") return isOnlyKa ? [ka] : [general, ka];
  // Where the orbit is not given, the result stands only if it is the same for both.
  const isSettled = general.status === ka.status || (general.status === "fail" && !isOnlyKa);
  return [isSettled ? general : unknown(heading, [ORBIT_NEED])];
}
