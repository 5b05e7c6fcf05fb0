// The study's files, as the rules may ask for them. Each reader is loaded only when a rule calls it.
import type { Readers, Supplied } from "../../rules/readers.js";
import type { Parsed } from "./parsed-file.js";
import type { LocatedFile } from "./study-paths.js";

export interface StudyFiles {
  terrain: LocatedFile[];
  boundaries?: LocatedFile;
  /** A file that no rule of the edition asks for need not exist. */
  locate(key: "population" | "places"): Promise<LocatedFile | undefined>;
}

export function readersOf(files: StudyFiles, warnings: string[]): Readers {
  async function supplied<T>(
    key: "population" | "places",
    load: (file: LocatedFile) => Promise<Parsed<T>>,
  ): Promise<Supplied<T> | undefined> {
    const file = await files.locate(key);
    if (!file) return undefined;
    const { content, isInvented, warnings: ofFile } = await load(file);
    warnings.push(...ofFile);
    if (isInvented) warnings.push(`The data in ${file.shownAs} is invented. Do not file a result that rests on it.`);
    return { content, name: file.shownAs, isInvented };
  }
  return {
    counties: async () => (await import("./boundaries/county-list.js")).listCounties(files.boundaries),
    async reliefs(around) {
      if (files.terrain.length === 0) return undefined;
      const terrain = await (await import("./terrain.js")).openTerrain(files.terrain);
      try {
        const reliefs = [];
        for (const { center, radiusM } of around) reliefs.push(await terrain.relief(center, radiusM));
        return reliefs;
      } finally {
        await terrain.close();
      }
    },
    population: (wanted) =>
      supplied("population", async (file) => (await import("./population/index.js")).loadPopulation(file, wanted)),
    places: () => supplied("places", async (file) => (await import("./places.js")).loadPlaces(file)),
    warn: (message) => void warnings.push(message),
  };
}
