<<<<<<< HEAD
// The server says where a problem is by a path, such as `stations[3].antenna.gainDbi`. The page names the field.
import { inWords, quoted } from "../../server/study/text.js";
import type { Study } from "../../server/study/types.js";
import type { Owner } from "./drafts.js";
import type { Field } from "./field-kinds.js";
import { NOUNS } from "./names.js";
import { isWithin } from "./paths.js";
import * as fields from "./study-fields.js";
import { MARKED_PLACE, UMFUS_BAND, UMFUS_STATION, UMFUS_STUDY } from "./umfus-fields.js";

type Named = Pick<Field, "path" | "label">;

const EMISSION = [...fields.EMISSION, ...fields.EMISSION_DETAILS];

/** The lists whose entries have fields of their own. */
const ENTRIES: Record<string, [noun: string, fields: Named[]]> = {
  emissions: ["emission", EMISSION],
  downlinks: ["downlink", EMISSION],
  "declarations.byBand": ["band", UMFUS_BAND],
  markedPlaces: ["marked place", MARKED_PLACE],
  track: ["waypoint", fields.POSITION],
};

/** The first that holds a path names it. */
const FIELDS: Record<keyof typeof NOUNS | "study", Named[]> = {
  stations: [
    { path: "antenna.pattern", label: "Pattern" },
    { path: "horizon", label: "Horizon" },
    { path: "shielding", label: "Shielding" },
    ...[fields.STATION, fields.POSITION, fields.HEIGHTS, fields.ANTENNA, fields.POWER, fields.RECEIVE].flat(),
    ...[fields.DECLARATIONS, fields.OPERATION, UMFUS_STATION].flat(),
    ...fields.POINTINGS.flatMap((variant) => variant.fields),
  ],
  satellites: [...fields.SATELLITE, { path: "eirpByArrival", label: "EIRP by arrival angle" }],
  licenses: [...fields.LICENSE, ...fields.LICENSE_AREA, { path: "geometry", label: "Outline" }],
  study: [...fields.STATION_LIST, ...fields.APPLICANT, ...UMFUS_STUDY],
};

/** The label of the field that holds a path, and the field's own path. */
function nameIn(known: Named[], path: string): Named {
  const [, list = "", index, rest] = /^([\w.]+)\[(\d+)\]\.?(.*)$/.exec(path) ?? [];
  if (Object.hasOwn(ENTRIES, list)) {
    const [noun, entryFields] = ENTRIES[list];
    const entry = `${noun} ${Number(index) + 1}`;
    return { path, label: rest ? `${nameIn(entryFields, rest).label} in ${entry}` : inWords(entry) };
  }
  const field = known.find((each) => isWithin(path, each.path));
  const key = path.split(/[.[]/)[0];
  // On the form, "Or" ties a field to the one before it.
  return field
    ? { path: field.path, label: field.label.replace(/^Or (.)/, (_, initial: string) => initial.toUpperCase()) }
    : { path: key, label: inWords(key) };
}

export interface FieldName {
  owner: Owner;
  /** From the owner. */
  path: string;
  words: string;
}

export function nameField(study: Study, fullPath: string): FieldName {
  const [, name, index, rest] = /^(stations|satellites|licenses)\[(\d+)\]\.?(.*)$/.exec(fullPath) ?? [];
  const list = name as Owner["list"];
  const id = list && study[list]?.[Number(index)]?.id;
  if (!list || id === undefined) {
    const { path, label } = nameIn(FIELDS.study, fullPath);
    return { owner: {}, path, words: label };
  }
  const owner = { list, id };
  if (!rest) return { owner, path: "id", words: `${NOUNS[list]} ${quoted(id)}` };
  const { path, label } = nameIn(FIELDS[list], rest);
  return { owner, path, words: `${label} of ${quoted(id)}` };
=======
// A problem's place in the study, as the forms name it.
import { inWords } from "../../server/study/text.js";
import type { Study } from "../../server/study/types.js";
import type { Owner } from "./drafts.js";
import type { Field } from "./field-kinds.js";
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
  study: [...fields.STATION_LIST, ...fields.APPLICANT, ...UMFUS_STUDY],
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
>>>>>>> stations
}

/** A station's default, `groundElevationM: 0`, as its form would show it: "Ground level (m): 0". */
export function defaultInWords(entry: string): string {
  const [key, value] = entry.split(": ");
<<<<<<< HEAD
  return `${nameIn(FIELDS.stations, key).label}: ${value === "true" ? "yes" : value}`;
=======
  const label = FORMS.stations.find(({ path }) => path === key)?.label ?? inWords(key);
  return `${label}: ${value === "true" ? "yes" : value}`;
>>>>>>> stations
}
