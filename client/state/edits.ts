// The edits that both the map and the forms make.
import type { Station } from "../../server/study/types.js";
import { editStudy } from "./actions.js";
import { useStore, type Editing } from "./store.js";

/** Five decimals of a degree are about a meter. */
const POSITION_DIGITS = 5;

const { getState, setState } = useStore;

const placeOf = (lonDeg: number, latDeg: number) => ({
  latDeg: Number(latDeg.toFixed(POSITION_DIGITS)),
  lonDeg: Number(lonDeg.toFixed(POSITION_DIGITS)),
});

/** The name itself, or else the name with the first free number. */
export function freeId(name: string, items: readonly { id: string }[] = []): string {
  const taken = new Set(items.map(({ id }) => id));
  let id = name;
  for (let number = 2; taken.has(id); number++) id = `${name} ${number}`;
  return id;
}

export const edit = (editing: Editing | undefined): void => setState({ editing });
export const setPlacing = (isPlacing: boolean): void => setState({ isPlacing, ...(isPlacing && { pane: "map" }) });

/** Adds a station with nothing but its place, so that no figure is assumed, and opens its form. */
export function addStation(lonDeg: number, latDeg: number, name = "Station"): void {
  editStudy((study) => {
    const station: Station = { id: freeId(name, study.stations), role: "proposed", ...placeOf(lonDeg, latDeg) };
    return { ...study, stations: [...study.stations, station] };
  });
  setState({
    isPlacing: false,
    pane: "study",
    editing: { list: "stations", index: getState().study!.stations.length - 1 },
  });
}

export function moveStation(id: string, lonDeg: number, latDeg: number): void {
  editStudy((study) => ({
    ...study,
    stations: study.stations.map((station) =>
      station.id === id ? { ...station, ...placeOf(lonDeg, latDeg) } : station,
    ),
  }));
}

export function markLicensed(ea: number, licensee: string): void {
  editStudy((study) => ({
    ...study,
    licenses: [...(study.licenses ?? []), { id: freeId(`EA${ea}`, study.licenses), ea, ...(licensee && { licensee }) }],
  }));
}

/** Removing the last license leaves the list unknown: only the user can say that there are none. */
export function removeLicense(index: number): void {
  editStudy(({ licenses = [], ...study }) =>
    licenses.length > 1 ? { ...study, licenses: licenses.toSpliced(index, 1) } : study,
  );
  if (getState().editing?.list === "licenses") edit(undefined);
}
