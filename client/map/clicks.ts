// A click places a station, opens one's form, selects a link, or says what is there.
import type { MapLibreMap, Point } from "maplibre-gl";
import { LINK_LAYERS } from "../links/layer.js";
import { linkRows, type LinkRow } from "../links/link-rows.js";
import { selectLink } from "../links/links-store.js";
import { showPane } from "../state/actions.js";
import { addStation, edit, setPlacing } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { stationAt } from "./drag-station.js";
import { LAYER_GROUPS } from "./layer-groups.js";
import { closePopup, useMapStore, type Picked } from "./map-store.js";

const REACH_PX = 4;
const CLICKABLE = LAYER_GROUPS.flatMap(({ clickable = [] }) => clickable);

const around = ({ x, y }: Point): [[number, number], [number, number]] => [
  [x - REACH_PX, y - REACH_PX],
  [x + REACH_PX, y + REACH_PX],
];

/** The worst finding of the link that is on top there. */
function linkAt(map: MapLibreMap, point: Point): LinkRow | undefined {
  const top = map.queryRenderedFeatures(around(point), { layers: LINK_LAYERS.map(({ id }) => id) }).at(0);
  return top && linkRows(useStore.getState()).find(({ finding }) => finding.subject === top.properties.subject);
}

function pick(map: MapLibreMap, point: Point): Omit<Picked, "lonDeg" | "latDeg"> {
  // Areas get no reach: beside a boundary, that would name the neighbor.
  const under = (id: string) =>
    map
      .queryRenderedFeatures(map.getLayer(id)?.type === "fill" ? point : around(point), { layers: [id] })
      .map(({ properties }) => properties);
  return {
    area: under("land")[0] as Picked["area"],
    licenseIds: under("license-area").flatMap(({ id, ifLicensed }) => (ifLicensed ? [] : [String(id)])),
    result: CLICKABLE.flatMap(under)[0] as Picked["result"],
  };
}

function click(map: MapLibreMap, point: Point): void {
  const { study, isPlacing } = useStore.getState();
  const [lonDeg, latDeg] = map.unproject(point).wrap().toArray();
  if (!study) return;
  if (isPlacing) return addStation(lonDeg, latDeg);
  const id = stationAt(map, point);
  const index = study.stations.findIndex((station) => station.id === id);
  if (index >= 0) {
    closePopup();
    edit({ list: "stations", index });
    return showPane("study");
  }
  const link = linkAt(map, point);
  if (link) {
    closePopup();
    selectLink(link);
    return showPane("results");
  }
  const { picked } = useMapStore.getState();
  useMapStore.setState({ picked: picked ? undefined : { lonDeg, latDeg, ...pick(map, point) } });
}

export function enableClicks(map: MapLibreMap, signal: AbortSignal): void {
  map.on("click", ({ point }) => click(map, point));
  // From the keyboard, the arrows pan the map and Enter clicks its center.
  map.getCanvas().addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    click(map, map.project(map.getCenter()));
  });
  function cancel({ key }: KeyboardEvent) {
    if (key !== "Escape") return;
    if (useStore.getState().isPlacing) setPlacing(false);
    if (document.activeElement?.closest(".map-popup")) map.getCanvas().focus();
    closePopup();
  }
  window.addEventListener("keydown", cancel, { signal });
}
