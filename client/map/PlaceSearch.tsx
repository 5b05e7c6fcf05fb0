import { useEffect, useId, useState, type KeyboardEvent } from "react";
import { showOnMap } from "../state/actions.js";
import { addStation } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { find, type Found } from "./find-places.js";
import type { Place } from "./gazetteer.js";
import { useMapStore } from "./map-store.js";

/** About 15 km each way, which shows a town with its surroundings. */
const REACH_DEG = 0.14;

function flyTo({ lonDeg, latDeg, corners }: Place): void {
  const around = [-REACH_DEG, REACH_DEG].map((stepDeg) => [lonDeg + stepDeg, latDeg + stepDeg]);
  showOnMap({ on: "points", points: corners ?? around });
}

interface Props {
  /** Choosing a place adds a station there at once. Otherwise a button offers to. */
  addsStation?: boolean;
  label?: string;
}

/** A combobox of towns, counties, Economic Areas and typed coordinates. */
export function PlaceSearch({ addsStation = false, label = "Find a place" }: Props) {
  const id = useId();
  const hasStudy = useStore((state) => state.study !== undefined);
  const [text, setText] = useState("");
  const [isOpen, setOpen] = useState(false);
  const [answer, setAnswer] = useState<Found & { text: string }>();
  const [active, setActive] = useState(0);
  const [offered, setOffered] = useState<Place>();
  const isSearching = isOpen && text.trim() !== "";
  // An answer to earlier text must not be chosen in place of this one's.
  const found = isSearching && answer?.text === text ? answer : undefined;
  const places = found?.places ?? [];

  useEffect(() => {
    if (!isSearching) return;
    let isCurrent = true;
    void find(text).then((result) => isCurrent && setAnswer({ ...result, text }));
    return () => void (isCurrent = false);
  }, [text, isSearching]);

  function offer(place: Place | undefined) {
    setOffered(place);
    useMapStore.setState({ found: place && [place.lonDeg, place.latDeg], picked: undefined });
  }
  function type(typed: string) {
    setText(typed);
    setActive(0);
    setOpen(true);
    offer(undefined);
  }
  function add(place: Place) {
    type("");
    addStation(place.lonDeg, place.latDeg, place.name);
  }
  function choose(place: Place) {
    flyTo(place);
    if (hasStudy && (addsStation || useStore.getState().isPlacing)) return add(place);
    setText(place.label);
    setActive(0);
    setOpen(false);
    offer(place);
  }
  async function chooseActive() {
    // Enter may come before the list does, as after a paste.
    const place = found ? places[active] : (await find(text)).places[0];
    if (place) choose(place);
  }
  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && places.length > 0) setActive((active + step + places.length) % places.length);
    else if (step) setOpen(true);
    else if (event.key === "Enter" && isSearching) void chooseActive();
    else if (event.key === "Escape" && isSearching) setOpen(false);
    else if (event.key === "Escape" && text) type("");
    else if (event.key !== "Enter") return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="place-search">
      <input
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={places.length > 0}
        aria-controls={id}
        aria-activedescendant={places[active] && `${id}-${active}`}
        placeholder="Town, county, EA or coordinates"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => type(target.value)}
        onKeyDown={onKeyDown}
        onFocus={() => setOpen(!offered)}
        onBlur={() => setOpen(false)}
      />
      {/* A press on the list must leave the focus in the field, or the list would close under it. */}
      <div className="place-list" hidden={places.length === 0} onMouseDown={(event) => event.preventDefault()}>
        <ul id={id} role="listbox" aria-label="Places">
          {places.map((place, index) => (
            <li
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => choose(place)}
            >
              {place.label} <small>{place.kind}</small>
            </li>
          ))}
        </ul>
        {places.some(({ kind }) => kind === "Town") && <p>Towns: GeoNames, CC BY 4.0</p>}
      </div>
      <div aria-live="polite">
        {isSearching && places.length === 0 && <p className="place-note">{found?.problem ?? "Searching…"}</p>}
      </div>
      {offered && hasStudy && (
        <button type="button" className="primary" onClick={() => add(offered)}>
          Add station at {offered.label}
        </button>
      )}
    </div>
  );
}
