import { useState, type SyntheticEvent } from "react";
import { PlaceSearch } from "../map/PlaceSearch.js";
import { showOnMap } from "../state/actions.js";
import { addStation, setPlacing } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { reasonOf } from "./changes.js";
import { Frame } from "./Fields.js";
import { sentence } from "./form.js";
import { readNumber } from "./readers.js";

const AXES = [
  { key: "latDeg", label: "Latitude (°)", hint: "41.28 or 41 16 48 N", limitDeg: 90 },
  { key: "lonDeg", label: "Longitude (°)", hint: "-104.74 or 104.74 W", limitDeg: 180 },
];

function Coordinates() {
  const [errors, setErrors] = useState<string[][]>([]);
  const [isBusy, setIsBusy] = useState(false);

  async function submit(event: SyntheticEvent<HTMLFormElement>) {
    event.preventDefault();
    if (isBusy) return;
    const form = event.currentTarget;
    const typed = new FormData(form);
    setIsBusy(true);
    const readings = await Promise.allSettled(
      AXES.map(async ({ key, limitDeg }) => {
        const text = (typed.get(key) as string).trim();
        if (!text) throw new Error("cannot be blank");
        const valueDeg = await readNumber(key, text);
        if (Math.abs(valueDeg) > limitDeg) throw new Error(`must be from −${limitDeg} to ${limitDeg}`);
        return valueDeg;
      }),
    );
    setIsBusy(false);
    setErrors(readings.map((each) => (each.status === "rejected" ? [sentence(reasonOf(each.reason))] : [])));
    const [lat, lon] = readings;
    // The form leaves the page when another study opens.
    if (lat.status === "rejected" || lon.status === "rejected" || !form.isConnected) return;
    addStation(lon.value, lat.value);
    showOnMap({ on: "points", points: [[lon.value, lat.value]] });
  }
  return (
    <form className="fields" onSubmit={(event) => void submit(event)}>
      {AXES.map(({ key, label, hint }, index) => (
        <Frame key={key} field={{ label, hint, isHalf: true }} errors={errors[index]}>
          {(control) => <input {...control} name={key} autoComplete="off" />}
        </Frame>
      ))}
      <button>Add at these coordinates</button>
    </form>
  );
}

export function AddStation({ isFirst }: { isFirst: boolean }) {
  const isPlacing = useStore((state) => state.isPlacing);
  return (
    <div className="fields">
      {isFirst && (
        <p>
          Add your earth station to see whom it affects: place it on the map, search for a town, or type its
          coordinates.
        </p>
      )}
      <button className={isPlacing ? undefined : "primary"} onClick={() => setPlacing(!isPlacing)}>
        {isPlacing ? "Cancel placing" : "Place on map"}
      </button>
      <PlaceSearch addsStation label="Add a station at a place" />
      <details className="group" open={isFirst}>
        <summary>Type coordinates</summary>
        <Coordinates />
      </details>
    </div>
  );
}
