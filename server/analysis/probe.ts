import type { Place } from "../geo/geodesy.js";
import { toDb } from "../radio/decibels.js";
import type { Field } from "../radio/field.js";
import { feederFields, THRESHOLD_DBW_M2_MHZ } from "../rules/feeder-links.js";
import type { RuleContext } from "../rules/rule.js";
import type { Probe } from "../study/plots.js";
import { round } from "../study/text.js";

export function probeAt(context: RuleContext, place: Place): Probe {
  const { applicant, cumulative } = feederFields(context);
  const pfdOf = (field: Field | undefined) => field && round(toDb(field.exact(place).pfdWM2), 3);
  return {
    applicantDbwM2Mhz: pfdOf(applicant.field),
    cumulativeDbwM2Mhz: pfdOf(cumulative.field),
    limitDbwM2Mhz: THRESHOLD_DBW_M2_MHZ,
    isPartial: cumulative.missing.length > 0,
  };
}
