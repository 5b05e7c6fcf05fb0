// A problem's place in the study, as the forms name it.
import { inWords } from "../../server/study/text.js";
import type { Study } from "../../server/study/types.js";
import type { Owner } from "./drafts.js";
import type { Field } from "./field-kinds.js";
import { CLIMATE, OBJECTIVE } from "./link-fields.js";
import * as fields from "./study-fields.js";
import { UMFUS_BAND, UMFUS_STATION, UMFUS_STUDY } from "./umfus-fields.js";

const { STATION, POSITION, HEIGHTS, ANTENNA, POINTINGS, RECEIVE, POWER, DECLARATIONS, OPERATION } = fields;

const FORMS: Record<NonNullable<Owner["list"]> | "study", Field[]> = {
  stations: [
    ...[STATION, POSITION, HEIGHTS, ANTENNA, RECEIVE, POWER, DECLARATIONS, OPERATION].flat(),
    ...[fields.EMISSION, fields.EMISSION_DETAILS, UMFUS_STATION, UMFUS_BAND].flat(),
    ...POINTINGS.flatMap((variant) => variant.fields),
  ],
  satellites: [...fields.SATELLITE, ...fields.EMISSION, ...fields.EMISSION_DETAILS],
  licenses: [...fields.LICENSE, ...fields.LICENSE_AREA],
  study: [...fields.STATION_LIST, ...fields.APPLICANT, ...UMFUS_STUDY, ...CLIMATE, ...OBJECTIVE],
};

/** `stations[0].emissions[1].lowMhz` is "Ridge, Emissions 2, From (MHz)". */
export function placeOfField(field: string, study?: Study): { owner: Owner; path: string; name: string } {
  const [, listName, index, rest] = /^(stations|satellites|licenses)\[(\d+)\]\.?(.*)/.exec(field) ?? [];
  const list = listName as Owner["list"];
  const id = list && study?.[list]?.[Number(index)]?.id;
  const path = list ? rest : field;
  const labelOf = (key: string) =>
    FORMS[list ?? "study"].find((each) => each.path === key)?.label ?? key.split(".").map(inWords).join(", ");
  // Keys and places in lists alternate.
  const steps = path
    .split(/\[(\d+)\]\.?/)
    .map((step, i) => (i % 2 ? ` ${Number(step) + 1}` : step && `, ${labelOf(step)}`));
  const item = list ? (id ?? `${inWords(list)} ${Number(index) + 1}`) : "The study";
  return { owner: { list, id }, path, name: item + steps.join("") };
}

/** A station's default, `groundElevationM: 0`, as its form would show it: "Ground level (m): 0". */
export function defaultInWords(entry: string): string {
  const [key, value] = entry.split(": ");
  const label = FORMS.stations.find(({ path }) => path === key)?.label ?? inWords(key);
  return `${label}: ${value === "true" ? "yes" : value}`;
}
