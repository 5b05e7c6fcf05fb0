import { LAYER_GROUPS } from "./layer-groups.js";
import { useMapStore } from "./map-store.js";

const toggle = (label: string) =>
  useMapStore.setState(({ hidden }) => ({
    hidden: hidden.includes(label) ? hidden.filter((each) => each !== label) : [...hidden, label],
  }));

export function LayerSwitch() {
  const hidden = useMapStore((state) => state.hidden);
  const isOnline = useMapStore((state) => state.isOnline);
  return (
    <details className="map-menu layer-switch" name="map-menu">
      <summary>Layers{hidden.length > 0 && ` (${hidden.length} off)`}</summary>
      <div>
        {LAYER_GROUPS.map(({ label, isInOnlineMap }) => (
          <label key={label}>
            <input
              type="checkbox"
              checked={!hidden.includes(label)}
              disabled={isOnline && isInOnlineMap}
              onChange={() => toggle(label)}
            />
            {label}
          </label>
        ))}
        <label className="online">
          <input
            type="checkbox"
            checked={isOnline}
            autoComplete="off"
            aria-describedby="online-warning"
            onChange={() => useMapStore.setState({ isOnline: !isOnline, hasOnlineFailed: false })}
          />
          Online street map
        </label>
        <p id="online-warning">Reveals the area that you view to OpenStreetMap. It is off again when you reload.</p>
      </div>
    </details>
  );
}
