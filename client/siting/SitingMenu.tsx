import type { MapLibreMap } from "maplibre-gl";
import { useEffect, useRef, useState } from "react";
import { grouped } from "../../server/study/text.js";
import type { SitingFormat, SitingMap } from "../../server/study/types.js";
import * as api from "../api.js";
import { Alert } from "../panels/Failures.js";
import { saveFile } from "../save-file.js";
import { failure } from "../state/actions.js";
import { studyEdition, useStore, type Failure } from "../state/store.js";
import { moveTo } from "./move.js";
import { boundsOf, cancelSiting, clearSiting, startSiting, totalCells, useSiting } from "./siting-store.js";

const MENU_PX = 390;
const FORMATS: [SitingFormat, string][] = [
  ["geojson", "GeoJSON"],
  ["geotiff", "GeoTIFF"],
];

/** The view may be wider than the world, or show its copy across 180°. */
function boxInView(view: MapLibreMap): string {
  const [west, south, east, north] = view.getBounds().toArray().flat();
  const wrap = (lonDeg: number) => lonDeg - 360 * Math.round(lonDeg / 360);
  const isWorld = east - west >= 360 || (wrap(west) > wrap(east) && east - west >= 180);
  const box = isWorld ? [-180, south, 180, north] : [wrap(west), south, wrap(east), north];
  return box.map((deg) => deg.toFixed(6)).join(",");
}

/** Above the open menu, which would otherwise hide part of the area. */
function frame(view: MapLibreMap, map: SitingMap): void {
  const { clientHeight } = view.getContainer();
  const padding = { top: clientHeight / 12, bottom: Math.min(MENU_PX, 0.58 * clientHeight), left: 10, right: 10 };
  view.fitBounds(boundsOf(map), { padding });
}

function Key({ map: { legend, cells } }: { map: SitingMap }) {
  const shown = new Map(cells.map(({ look, status }) => [look, status]));
  return (
    <ul aria-label="Siting legend">
      {legend
        .filter(({ look }) => shown.has(look))
        .map(({ look, label, color }) => (
          <li key={look}>
            <span className="siting-swatch" data-look={shown.get(look)} style={{ backgroundColor: `${color}99` }} />
            {label}
          </li>
        ))}
      {cells.some(({ zones }) => zones.length > 0) && (
        <li>
          <span className="siting-swatch" data-look="zone" />
          In a protected zone
        </li>
      )}
    </ul>
  );
}

function BestSites({ map }: { map: SitingMap }) {
  if (!map.best?.length) return null;
  return (
    <details>
      <summary>Best sites</summary>
      {map.best.map((site, i) => (
        <p key={site.center.join()}>
          {site.message} <button onClick={() => moveTo(map, site.center)}>Move to site {i + 1}</button>
        </p>
      ))}
    </details>
  );
}

function Files({ map: { station, box, columns, rows } }: { map: SitingMap }) {
  const [isBusy, setIsBusy] = useState(false);
  const [fault, setFault] = useState<Failure>();
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  async function download(format: SitingFormat) {
    const { signal } = (running.current = new AbortController());
    setIsBusy(true);
    setFault(undefined);
    try {
      const query = { station, box: box.join(","), size: `${columns}x${rows}`, format };
      const { fileName, content } = await api.sitingFile(useStore.getState().study!, query, signal);
      saveFile(fileName, content);
    } catch (error) {
      if (!signal.aborted) setFault(failure("The download failed", error));
    }
    setIsBusy(false);
  }
  return (
    <>
      {isBusy ? (
        <div className="siting-row">
          <progress aria-label="Preparing the file" />
          <button onClick={() => running.current?.abort()}>Cancel</button>
        </div>
      ) : (
        <div className="siting-row">
          {FORMATS.map(([format, label]) => (
            <button key={format} aria-label={`Download ${label}`} onClick={() => void download(format)}>
              {label}
            </button>
          ))}
          <button onClick={clearSiting}>Clear</button>
        </div>
      )}
      {fault && <Alert failure={fault} />}
    </>
  );
}

function statusOf(map: SitingMap, isRunning: boolean): string {
  const [done, total] = [grouped(map.cells.length, 0), grouped(totalCells(map), 0)];
  if (done !== total) return `${isRunning ? "Done" : "Stopped at"} ${done} of ${total} cells.`;
  const passing = map.cells.filter(({ status }) => status === "pass").length;
  const moved = map.pad && map.pad.length > 1 ? `The pad of ${map.pad.length} stations` : `Station “${map.station}”`;
  return `${moved} passes at ${grouped(passing, 0)} of ${total} cell centers. Click a cell for its figures.`;
}

export function SitingMenu({ view }: { view: MapLibreMap }) {
  const study = useStore((state) => state.study);
  const { map, isRunning, wasCleared, fault } = useSiting();
  const [chosen, setChosen] = useState<string>();
  const ids = study?.stations.filter(({ role }) => role === "proposed").map(({ id }) => id) ?? [];
  const station = ids.find((id) => id === chosen) ?? ids.at(0);
  const { tools, parts } = useStore(studyEdition) ?? {};
  if (!study || station === undefined || !tools?.includes("siting")) return null;
  return (
    <details className="map-menu siting" name="map-menu">
      <summary>Where could it go?</summary>
      <div>
        {ids.length > 1 && (
          <select aria-label="Station to site" value={station} onChange={({ target }) => setChosen(target.value)}>
            {ids.map((id) => (
              <option key={id} value={id}>
                {id}
              </option>
            ))}
          </select>
        )}
        {isRunning ? (
          <div className="siting-row">
            <progress aria-label="Siting map" value={map?.cells.length} max={map && totalCells(map)} />
            <button onClick={cancelSiting}>Cancel</button>
          </div>
        ) : (
          <div className="siting-row">
            <button onClick={() => void startSiting(study, { station }, (first) => frame(view, first))}>
              Map its {parts?.includes("umfus") ? "county" : "EA"}
            </button>
            <button onClick={() => void startSiting(study, { station, box: boxInView(view) })}>Map this view</button>
          </div>
        )}
        <p role="status">
          {map && statusOf(map, isRunning)}
          {wasCleared && "The study changed, so the siting map was cleared."}
        </p>
        {fault && <Alert failure={fault} />}
        {map && (
          <>
            <Key map={map} />
            <BestSites map={map} />
            {!isRunning && <Files map={map} />}
            <p>{map.assumptions[0]}</p>
            <details>
              <summary>All assumptions</summary>
              {[...map.assumptions.slice(1), `Rules: ${map.edition}.`, `Boundaries: ${map.boundarySource}.`].map(
                (text) => (
                  <p key={text}>{text}</p>
                ),
              )}
            </details>
          </>
        )}
      </div>
    </details>
  );
}
