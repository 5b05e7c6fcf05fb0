import { editStudy } from "../state/actions.js";
import { studyEdition, useStore } from "../state/store.js";
import { closePopup, type Picked } from "./map-store.js";

/** Enough for a stadium, or a ship at its berth. The study's form can change it. */
const RADIUS_M = 250;

/** Event venues and cruise ship ports are in no public layer. */
export function MarkPlace({ picked }: { picked: Picked }) {
  const parts = useStore(studyEdition)?.parts;
  if (!parts?.includes("umfus")) return null;
  function mark(kind: "venue" | "port") {
    const [latDeg, lonDeg] = [picked.latDeg, picked.lonDeg].map((deg) => Number(deg.toFixed(6)));
    const place = { kind, latDeg, lonDeg, radiusM: RADIUS_M };
    closePopup();
    editStudy((study) => ({ ...study, markedPlaces: [...(study.markedPlaces ?? []), place] }));
  }
  return (
    <div>
      <button onClick={() => mark("venue")}>Mark event venue</button>{" "}
      <button onClick={() => mark("port")}>Mark cruise port</button>
    </div>
  );
}
