// What a document's figures rest on.
import { bullet, type Block, type Fact } from "../../study/blocks.js";
import { counted, quotedList } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import { CLEARANCE_ASSUMPTION } from "../findings.js";
import type { Filing } from "../views.js";
import { reportedStations } from "./stations.js";

export function gainCaveats({ report }: Filing, stations: readonly Station[]): Block[] {
  const onDefault = new Set(report.stations.filter((each) => each.horizonSource === "default").map(({ id }) => id));
  const doubts = report.findings.filter(({ check, status }) => check === "antenna-gain" && status === "unknown");
  const about = (applies: (station: Station) => boolean, say: (ids: string) => string): Block[] => {
    const ids = stations.filter(applies).map(({ id }) => id);
    return ids.length > 0 ? [bullet(say(quotedList(ids)))] : [];
  };
  return [
    ...about(
      ({ id }) => doubts.some(({ station }) => station === id),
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

/** Nothing, if there are no findings. Else a sentence about "3 findings". */
export const saying = (findings: Finding[], say: (count: string) => string): string[] =>
  findings.length > 0 ? [say(counted(findings.length, "finding"))] : [];

/** For the exhibit's method, from a rule that does not take a missing power control range as none. */
export const powerControlNotGiven = (filing: Filing, consequence: string): Fact => [
  "Power control not given",
  reportedStations(filing).some(({ station }) => station.powerControlDb === undefined) &&
    `The figures count none. Unless the station declares another means of fade compensation, or none, ${consequence}.`,
];
