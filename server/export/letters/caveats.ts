// What a letter's off-axis figures rest on.
import { CLEARANCE_ASSUMPTION } from "../../rules/findings.js";
import type { Station } from "../../study/schema.js";
import { listInWords } from "../../study/text.js";
import type { Dossier } from "../writer.js";
import { bullet, type Block } from "./letter.js";

export function gainCaveats({ report }: Dossier, stations: readonly Station[]): Block[] {
  const onDefault = new Set(report.stations.filter((each) => each.horizonSource === "default").map(({ id }) => id));
  const about = (applies: (station: Station) => boolean, say: (ids: string) => string): Block[] => {
    const ids = stations.filter(applies).map(({ id }) => `“${id}”`);
    return ids.length > 0 ? [bullet(say(listInWords(ids)))] : [];
  };
  return [
    ...about(
      ({ id }) =>
        report.findings.some(
          ({ check, station, status }) => check === "antenna-gain" && station === id && status === "unknown",
        ),
      (ids) => `The peak gain of ${ids} is in doubt. If it is too high, every figure here is too low.`,
    ),
    ...about(
      ({ antenna }) => typeof antenna?.pattern === "string",
      (ids) =>
        `The off-axis gain of ${ids} is a reference envelope, not a measured pattern. The actual gain may differ, and the figures with it.`,
    ),
    ...about(
      ({ id }) => onDefault.has(id),
      (ids) => `The horizon of ${ids} is assumed to be at 0° all around.`,
    ),
    ...about(
      ({ pointing }) => pointing?.minElevationDeg !== undefined,
      (ids) => `The beam of ${ids} ${CLEARANCE_ASSUMPTION}`,
    ),
  ];
}
