import { resultEdition, useStore } from "../state/store.js";
import { legendEntries } from "./legend-entries.js";
import { INK } from "./study-layers.js";

/** Lists what this study's layers hold, in their own colors. */
export function Legend() {
  const features = useStore((state) => state.analysis?.layers.features) ?? [];
  const zoneNames = useStore(resultEdition)?.zoneNames;
  return (
    <details className="map-menu legend" name="map-menu">
      <summary>Legend</summary>
      {/* It may scroll, which the keyboard can do only from inside it. */}
      <ul tabIndex={0} aria-label="Legend">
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
