import { Popup, type MapLibreMap } from "maplibre-gl";
import { useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { fixedLicenses } from "../../server/study/licenses.js";
import { position } from "../../server/study/text.js";
import { CellFigures } from "../siting/CellFigures.js";
import { addStation, markLicensed, removeLicense } from "../state/edits.js";
import { isStale, studyEdition, useStore } from "../state/store.js";
import { closePopup, type Picked } from "./map-store.js";
import { MarkPlace } from "./MarkPlace.js";

function MarkLicensed({ ea }: { ea: number }) {
  const licenses = useStore((state) => state.study?.licenses);
  const isLicensed = licenses?.some((license) => license.ea === ea);
  const [licensee, setLicensee] = useState("");
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        markLicensed(ea, licensee.trim());
        setLicensee("");
      }}
    >
      <label>
        Licensee
        <input value={licensee} autoComplete="off" onChange={({ target }) => setLicensee(target.value)} />
      </label>
      <button className={isLicensed ? undefined : "primary"}>{isLicensed ? "Add another" : "Mark as licensed"}</button>
      {!fixedLicenses({ licenses }) && (
        <p>Once you mark one area, every area that you don’t mark counts as unlicensed.</p>
      )}
    </form>
  );
}

function Licenses({ picked: { area, licenseIds } }: { picked: Picked }) {
  const licenses = useStore((state) => state.study?.licenses);
  const hasAreas = useStore(studyEdition)?.parts.includes("licenses");
  const here = (licenses ?? [])
    .map((license, index) => ({ ...license, index }))
    .filter(({ id, ea }) => (area && ea === area.ea) || licenseIds.includes(id));
  return (
    <>
      <ul>
        {here.map(({ id, licensee, index }) => (
          <li key={index}>
            <span>
              <strong>{id}</strong> {licensee ?? "(licensee not named)"}
            </span>
            <button className="link" aria-label={`Remove license ${id}`} onClick={() => removeLicense(index)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
      {area && hasAreas && here.length === 0 && <p>The study lists no license here.</p>}
      {area && hasAreas && <MarkLicensed ea={area.ea} />}
    </>
  );
}

/** What is at a clicked place. React writes the content, so users' text stays text. */
export function PlacePopup({ map, picked }: { map: MapLibreMap; picked: Picked }) {
  const { lonDeg, latDeg, area, result } = picked;
  const [content] = useState(() => document.createElement("div"));
  const study = useStore((state) => state.study);
  // The result was read off the map at the click, so it holds only for the study as it stood then.
  const [resultStudy] = useState(() => (isStale(useStore.getState()) ? undefined : study));

  useEffect(() => {
    const popup = new Popup({ closeButton: false, closeOnClick: false, focusAfterOpen: false, maxWidth: "none" });
    // The map may be showing the copy of the world across 180°.
    const turns = Math.round((map.getCenter().lng - lonDeg) / 360);
    popup
      .setLngLat([lonDeg + 360 * turns, latDeg])
      .setDOMContent(content)
      .addTo(map);
    content.querySelector<HTMLElement>(".map-popup")?.focus({ preventScroll: true });
    // In a small map the popup may not fit on any side of its place.
    const resizing = new ResizeObserver(() => {
      const [box, frame] = [popup.getElement(), map.getContainer()].map((each) => each.getBoundingClientRect());
      const xPx = Math.min(box.left - frame.left, 0) || Math.max(box.right - frame.right, 0);
      const yPx = Math.min(box.top - frame.top, 0) || Math.max(box.bottom - frame.bottom, 0);
      if (xPx || yPx) map.panBy([xPx, yPx]);
    });
    resizing.observe(content);
    return () => {
      resizing.disconnect();
      popup.remove();
    };
  }, [map, content, lonDeg, latDeg]);

  const title = area ? `EA ${area.ea}: ${area.name}` : "Outside the Economic Areas";
  return createPortal(
    <div className="map-popup" role="dialog" aria-label={title} tabIndex={-1}>
      <h2>{title}</h2>
      <CellFigures lonDeg={lonDeg} latDeg={latDeg} />
      {result && study === resultStudy && (
        <p className="map-result">{[result.title, result.description].filter(Boolean).join("\n")}</p>
      )}
      <Licenses picked={picked} />
      <MarkPlace picked={picked} />
      <footer>
        <button
          onClick={() => {
            closePopup();
            addStation(lonDeg, latDeg);
          }}
        >
          Add station here
        </button>
        <p>{position([lonDeg, latDeg])}</p>
      </footer>
      <button className="map-close" aria-label="Close" onClick={closePopup}>
        ×
      </button>
    </div>,
    content,
  );
}
