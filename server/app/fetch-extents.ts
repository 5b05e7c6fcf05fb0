// The ground for which a study needs census blocks and places.
import { joinBoxes } from "../geo/extent.js";
import type { Box } from "../geo/polygons/shapes.js";
import { widened } from "../geo/population/ground.js";
import { RULEBOOKS } from "../rules/editions.js";
import { InputError } from "../study/errors.js";
import { parseStudy } from "../study/parse.js";
import { withStudy, type StudyOptions } from "./load/index.js";

/** How far a station can move, or its contour grow, before the data must be fetched again. */
const ROOM_KM = 3;

/** To about 10 m, and on the globe. */
const tidied = (box: Box) => box.map((deg) => Math.max(-180, Math.min(180, Number(deg.toFixed(4))))) as Box;

export function extentsToFetch(input: unknown, options: StudyOptions, roomKm = ROOM_KM): Promise<Box[]> {
  // The files that are about to be replaced may be missing or damaged.
  const study = { ...parseStudy(input, options.file).study, population: undefined, places: undefined };
  return withStudy(study, options, ({ context }) => {
    const rules = RULEBOOKS[context.edition].rules.filter((rule) => rule.contourBoxes !== undefined);
    if (rules.length === 0) {
      const message = "names an edition that counts no people or places. Choose the one with 25.136";
      throw new InputError({ field: "rules", value: context.edition, message });
    }
    const sites = context.sites.filter(({ isProposed }) => isProposed);
    if (sites.length === 0)
      throw new InputError({ message: "has no proposed station with a position to fetch around" });
    const boxes = [
      ...sites.map(({ lonDeg, latDeg }): Box => [lonDeg, latDeg, lonDeg, latDeg]),
      ...rules.flatMap((rule) => rule.contourBoxes!(context.loaded.get(rule))),
    ];
    return joinBoxes(boxes.map((box) => tidied(widened(box, roomKm * 1000))));
  });
}
