import { type MapLibreMap, Popup } from "maplibre-gl";
import { useStore } from "../state/store.js";

const LAYERS = ["worst-point", "exceedance", "contour-applicant", "contour-cumulative", "zone", "license-area", "land"];
const REACH_PX = 4;

/** A click names what is under the pointer. */
export function enablePopup(map: MapLibreMap): void {
  const popup = new Popup({ closeButton: false, closeOnClick: false, maxWidth: "280px" });
  map.on("click", ({ point: { x, y }, lngLat }) => {
    if (popup.isOpen()) return void popup.remove();
    const box: [[number, number], [number, number]] = [
      [x - REACH_PX, y - REACH_PX],
      [x + REACH_PX, y + REACH_PX],
    ];
    const [feature] = map.queryRenderedFeatures(box, { layers: LAYERS });
    if (!feature) return;
    const { title, description, ea, name } = feature.properties;
    // Never setHTML: titles hold users' text.
    const text = title ? [title, description].filter(Boolean).join("\n") : `EA ${ea}\n${name}`;
    popup.setLngLat(lngLat).setText(text).addTo(map);
  });
  useStore.subscribe((state, before) => state.study !== before.study && popup.remove());
}
