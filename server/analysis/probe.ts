import type { Place } from "../geo/geodesy.js";
import { toDb } from "../radio/decibels.js";
import type { Field } from "../radio/pfd/field.js";
import { lacksPowerControl } from "../radio/inputs.js";
import { feederFields, THRESHOLD_DBW_M2_MHZ, withoutPowerControl } from "../rules/feeder-links/fields.js";
import type { RuleContext } from "../rules/rule.js";
import { CONTOUR_DBW_M2_MHZ, UMFUS_BANDS } from "../rules/umfus/bands.js";
import { bandUsers } from "../rules/umfus/footprint.js";
import type { Probe } from "../study/plots.js";
import { round } from "../study/text.js";

/** Under 25.136 only the antennas of one pad add, so the figure is the strongest pad's. */
function probeAboveGround(context: RuleContext, place: Place): Probe {
  const users = UMFUS_BANDS.flatMap((band) => bandUsers(context, band)).filter(
    ({ station }) => station.role === "proposed",
  );
  const levelsDb = users.flatMap(({ footprint }) => footprint?.pfd.atDb(place) ?? []);
  return {
    applicantDbwM2Mhz: levelsDb.length > 0 ? round(Math.max(...levelsDb), 3) : undefined,
    limitDbwM2Mhz: CONTOUR_DBW_M2_MHZ,
    isPartial: levelsDb.length < users.length || users.some(({ station }) => lacksPowerControl(station)),
  };
}

export function probeAt(context: RuleContext, place: Place): Probe {
  if (context.umfus) return probeAboveGround(context, place);
  const { applicant, cumulative } = feederFields(context);
  const pfdOf = (field: Field | undefined) => field && round(toDb(field.exact(place).pfdWM2), 3);
  return {
    applicantDbwM2Mhz: pfdOf(applicant.field),
    cumulativeDbwM2Mhz: pfdOf(cumulative.field),
    limitDbwM2Mhz: THRESHOLD_DBW_M2_MHZ,
    isPartial: cumulative.missing.length > 0 || withoutPowerControl(context).length > 0,
  };
}
