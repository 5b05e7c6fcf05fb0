import { resultEdition, useStore } from "../state/store.js";
import { STATION_STATUSES, statusLabel, statusOf, worstFindings } from "../station-status.js";
import { legendEntries } from "./legend-entries.js";
import { MarkerIcon } from "./MarkerIcon.js";
import { INK } from "./study-layers.js";

function Markers() {
  const stations = useStore((state) => state.study?.stations) ?? [];
  const worst = useStore(worstFindings);
  const drawn = new Set(stations.map((station) => statusOf(station, worst)));
  if (drawn.size === 0) return null;
  return (
    <>
      <li className="hint">A station’s shape and color show its worst finding.</li>
      {STATION_STATUSES.filter((status) => drawn.has(status)).map((status) => (
        <li key={status}>
          <MarkerIcon status={status} />
          {status === "unjudged" ? "Authorized station" : "Station"}: {statusLabel(status).toLowerCase()}
        </li>
      ))}
    </>
  );
}

/** Lists what this study's layers hold, in their own colors. */
export function Legend() {
  const features = useStore((state) => state.analysis?.layers.features) ?? [];
  const zoneNames = useStore(resultEdition)?.zoneNames;
  return (
    <details className="map-menu legend" name="map-menu">
      <summary>Legend</summary>
      {/* It may scroll, which the keyboard can do only from inside it. */}
      <ul tabIndex={0} aria-label="Legend">
        <Markers />
        {legendEntries(features, zoneNames).map(({ label, shape, color = INK }) => (
          <li key={label}>
            <span className={`swatch ${shape}`} style={{ color }} />
            {label}
          </li>
        ))}
      </ul>
    </details>
  );
}
