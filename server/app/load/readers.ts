// The study's files, as the rules may ask for them. Each reader is loaded only when a rule calls it.
import { markInvented, type Prepared } from "../../analysis/prepare.js";
import type { Readers, Supplied } from "../../rules/readers.js";
import { baseName } from "../../study/text.js";
import type { Study } from "../../study/types.js";
import type { Parsed } from "./parsed-file.js";
import type { LocatedFile } from "./study-paths.js";

export interface StudyFiles {
  terrain: LocatedFile[];
  boundaries?: LocatedFile;
  /** A file that no rule of the edition asks for need not exist. */
  locate(key: "population" | "places" | "links"): Promise<LocatedFile[]>;
  markedPlaces: Study["markedPlaces"];
}

export function readersOf(files: StudyFiles, prepared: Omit<Prepared, "revise">): Readers {
  const { warnings } = prepared;
  function supplied<T>(file: LocatedFile, { content, isInvented, sources, warnings: ofFile }: Parsed<T>): Supplied<T> {
    warnings.push(...ofFile);
    const name = baseName(file.shownAs);
    if (isInvented) markInvented(prepared, name);
    return { content, name, isInvented, sources };
  }
  return {
    counties: async () => (await import("./boundaries/county-list.js")).listCounties(files.boundaries),
    async terrain(use) {
      if (files.terrain.length === 0) return undefined;
      const terrain = await (await import("./terrain.js")).openTerrain(files.terrain);
      try {
        return await use(terrain);
      } finally {
        await terrain.close();
      }
    },
    land: async () => (await import("../../formats/bundled-land.js")).bundledLand(),
    async population(wanted) {
      const [file] = await files.locate("population");
      return file && supplied(file, await (await import("./population/index.js")).loadPopulation(file, wanted));
    },
    async places() {
      const [located, marked = []] = [await files.locate("places"), files.markedPlaces];
      if (located.length + marked.length === 0) return undefined;
      const { joinPlaces, loadPlaces } = await import("./places.js");
      const parts = [];
      for (const file of located) parts.push(supplied(file, await loadPlaces(file)));
      return joinPlaces(parts, marked);
    },
    async links(around) {
      const [file] = await files.locate("links");
      return file && supplied(file, await (await import("./links.js")).loadLinks(file, around));
    },
    warn: (message) => void warnings.push(message),
  };
}
