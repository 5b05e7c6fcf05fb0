// Opening saved studies, and what the page must know of each opening.
import type { Study } from "../../server/study/types.js";
import { getExample, parseStudy } from "../api.js";
import { blankStudy, failure, FIRST_EXAMPLE, open } from "../state/actions.js";
import { useStore, type Source } from "../state/store.js";
import { showPlace, type Place } from "./address.js";
import { allCopies, copyOf, isUnsaved, openCopy, type WorkingCopy } from "./copies.js";
import { readStudy, type Stored } from "./requests.js";
import { idsByKey } from "./saving.js";

interface Opening {
  stored?: Stored;
  /** The working copy to go on with. */
  resumes?: string;
  /** The working copy whose edits the user gave up. */
  discards?: string;
  /** Takes the place of the history's present entry. */
  inPlace?: boolean;
}

export const openings = new WeakMap<Source, Opening>();

function noted(source: Source, opening: Opening): Source {
  openings.set(source, opening);
  return source;
}

export const isBlank = (study?: Study): boolean =>
  JSON.stringify(study) === JSON.stringify({ ...blankStudy(), rules: study?.rules });

const isListOfObjects = (list: unknown = []): boolean =>
  Array.isArray(list) && list.every((item) => typeof item === "object" && item !== null);

async function loadStored(id: string, signal: AbortSignal, opening: Opening): Promise<Source> {
  const { stored, study, warnings } = await readStudy(id, signal);
  // The forms can mend a wrong value, but not a list that is no list. The parser refuses that, and names the place.
  if (![study.stations, study.satellites, study.licenses].every(isListOfObjects)) {
    await parseStudy(new File([JSON.stringify(study)], id), signal);
  }
  return noted({ original: study, warnings }, { ...opening, stored });
}

/** The copy that is ahead of the server, or may come to be while the study loads. */
export const liveCopy = (id: string): WorkingCopy | undefined =>
  [openCopy(), ...allCopies().filter(isUnsaved)].find((copy) => copy?.stored?.id === id);

async function load({ id, key = "", exampleId }: Place, signal: AbortSignal, inPlace: boolean): Promise<Source> {
  const savedId = id ?? idsByKey.get(key);
  const copy = savedId ? liveCopy(savedId) : copyOf(key);
  if (copy) return noted({ original: copy.study, exampleId, warnings: [] }, { resumes: copy.key, inPlace });
  if (savedId) return loadStored(savedId, signal, { inPlace });
  const original = exampleId ? await getExample(exampleId, signal) : blankStudy();
  return noted({ original, exampleId, warnings: [] }, { inPlace });
}

export const openSaved = (id: string): Promise<void> => open("The study", (signal) => load({ id }, signal, false));

export const openBlankInPlace = (): Promise<void> => open("A new study", (signal) => load({}, signal, true));

/** The edits are given up only once the other version has loaded. */
export const loadTheirs = (id: string, key: string): Promise<void> =>
  open("The other version", (signal) => loadStored(id, signal, { discards: key, inPlace: openCopy()?.key === key }));

/** Opens what the address names. If that fails, the address goes back to what the page shows. */
export const openPlace = (place: Place): Promise<void> =>
  open("The study", async (signal) => {
    try {
      return await load(place, signal, true);
    } catch (error) {
      const shown = openCopy();
      if (signal.aborted) throw error;
      if (shown) showPlace(shown, useStore.getState().source?.exampleId, false);
      else if (place.id) void openExampleInstead(error);
      throw error;
    }
  });

async function openExampleInstead(error: unknown): Promise<void> {
  await openPlace({ exampleId: FIRST_EXAMPLE });
  useStore.setState({ fileFailure: failure("The study could not be opened", error) });
}
