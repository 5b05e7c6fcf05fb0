import type { Place } from "../../geo/geodesy.js";
import { toDb } from "../../radio/decibels.js";
import type { Field } from "../../radio/pfd/field.js";
import { round } from "../../study/text.js";
import type { Probe } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import type { RuleViews } from "../views.js";
import { cutToLicense } from "./cut.js";
import { feederExhibit, feederMapNames } from "./exhibit.js";
import { feederFields, THRESHOLD_DBW_M2_MHZ, withoutPowerControl } from "./fields.js";
import { feederLayers } from "./layers.js";
import { licenseeLetters } from "./letter.js";
import { boundaryPlot, sharesPlot } from "./plots.js";
import { remedies } from "./remedies/index.js";
import { siting } from "./siting/index.js";

function reading(context: RuleContext, place: Place): Probe {
  const { applicant, cumulative } = feederFields(context);
  const pfdOf = (field: Field | undefined) => field && round(toDb(field.exact(place).pfdWM2), 3);
  return {
    applicantDbwM2Mhz: pfdOf(applicant.field),
    cumulativeDbwM2Mhz: pfdOf(cumulative.field),
    limitDbwM2Mhz: THRESHOLD_DBW_M2_MHZ,
    isPartial: cumulative.missing.length > 0 || withoutPowerControl(context).length > 0,
  };
}

export const views: RuleViews = {
  layers: feederLayers,
  plots: (context, finding) => [...boundaryPlot(context, finding), ...sharesPlot(finding)],
  reading,
  siting,
  remedies,
  letters: licenseeLetters,
  exhibit: feederExhibit,
  mapNames: feederMapNames,
  cutToLicense,
};
