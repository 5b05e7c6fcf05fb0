import { showOnMap } from "../state/actions.js";
import { setPlacing } from "../state/edits.js";
import { isStale, useStore, type State } from "../state/store.js";
import { useMapStore } from "./map-store.js";
import { PlaceSearch } from "./PlaceSearch.js";

function noteOf(state: State): string | undefined {
  if (state.isPlacing) return "Click the map to place the station. Esc cancels.";
  return isStale(state) && state.analysis ? "Results are out of date" : undefined;
}

export function MapTools() {
  const isPlacing = useStore((state) => state.isPlacing);
  const hasStudy = useStore((state) => state.study !== undefined);
  const note = useStore(noteOf);
  const hasOnlineFailed = useMapStore((state) => state.isOnline && state.hasOnlineFailed);
  return (
    <div className="map-tools">
      <PlaceSearch label="Search the map" />
      <div className="map-buttons">
        <button disabled={!hasStudy} onClick={() => setPlacing(!isPlacing)}>
          {isPlacing ? "Cancel" : "Add station"}
        </button>
        <button onClick={() => showOnMap({ on: "study" })}>Fit study</button>
        <button onClick={() => showOnMap({ on: "zones" })}>Show all zones</button>
      </div>
      <div className="map-notes" aria-live="polite">
        {note && <p>{note}</p>}
        {hasOnlineFailed && <p>OpenStreetMap did not answer. The offline map shows instead.</p>}
      </div>
    </div>
  );
}
