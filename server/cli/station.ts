// `--station` is held against the study at once, since loading its terrain and its people can take minutes.
import type { StudyOptions } from "../app/operations.js";
import { isPlaced, Site } from "../radio/site.js";
import { DEFAULT_EDITION, RULEBOOKS } from "../rules/editions.js";
import { areCollocated, linkedGroups } from "../rules/pads.js";
import { InputError } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import { EDITIONS, type Edition, type Station, type Study } from "../study/schema.js";
import { listInWords } from "../study/text.js";

const MAX_LISTED = 200;

function refusal(id: string | undefined, stations: Station[], noun: string): InputError {
  const choices =
    listInWords(
      stations.map((each) => JSON.stringify(each.id)),
      MAX_LISTED,
    ) || "there are none";
  const message = `${id === undefined ? "is needed, and " : ""}must be the id of ${noun}: ${choices}`;
  return new InputError({ field: "--station", value: id, message });
}

/** Whether the stations are one pad, which the command's work takes as a whole. */
async function isOnePad(
  study: Study,
  stations: Station[],
  edition: Edition,
  work: "solve" | "siting",
): Promise<boolean> {
  const { envelope, rules } = RULEBOOKS[edition];
  if (!stations.every(isPlaced)) return false;
  const sites = stations.map((station) => new Site(station, envelope));
  if (linkedGroups(sites, areCollocated).length !== 1) return false;
  const views = await Promise.all(rules.flatMap((rule) => rule.views?.() ?? []));
  if (work === "siting") return views.some(({ siting }) => siting?.movesPad);
  return stations.every((station) => views.some(({ remedies }) => remedies?.joinsPad?.(station, study)));
}

export async function requireProposed(
  work: "solve" | "siting",
  input: unknown,
  { file, rules }: StudyOptions,
  id: string | undefined,
): Promise<void> {
  const { study } = parseStudy(input, file);
  const edition = EDITIONS.find((each) => each === (rules ?? study.rules ?? DEFAULT_EDITION));
  // The work itself refuses an unknown edition, before it loads anything.
  if (!edition) return;
  const proposed = study.stations.filter(({ role }) => role === "proposed");
  const isChosen =
    id === undefined
      ? proposed.length === 1 || (await isOnePad(study, proposed, edition, work))
      : proposed.some((station) => station.id === id);
  if (!isChosen) throw refusal(id, proposed, "a proposed station");
}

/** For an import, which any of the study's stations may take. */
export function requireStation(input: unknown, file: string, id: string | undefined): void {
  const { stations } = parseStudy(input, file).study;
  const isChosen = id === undefined ? stations.length === 1 : stations.some((station) => station.id === id);
  if (!isChosen) throw refusal(id, stations, "one of the study's stations");
}
