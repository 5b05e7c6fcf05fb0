import { movePad } from "../../server/study/collocated.js";
import type { SitingMap } from "../../server/study/types.js";
import { moveStation } from "../state/edits.js";
import { editStudy } from "../state/actions.js";

/** Moves the map's station, or its whole pad in one edit. */
export function moveTo({ station, pad }: SitingMap, [lonDeg, latDeg]: [number, number]): void {
  if (!pad) return moveStation(station, lonDeg, latDeg);
  editStudy((study) => {
    const stations = pad.flatMap((id) => study.stations.filter((each) => each.id === id));
    const moved = movePad(stations, { lonDeg, latDeg });
    return { ...study, stations: study.stations.map((each) => moved.find(({ id }) => id === each.id) ?? each) };
  });
}
