import { grouped, position, quantity, signed } from "../../server/study/text.js";
import { closePopup } from "../map/map-store.js";
import { moveTo } from "./move.js";
import { cellAt, useSiting } from "./siting-store.js";

/** The siting cell under a clicked place, if there is one. */
export function CellFigures({ lonDeg, latDeg }: { lonDeg: number; latDeg: number }) {
  const map = useSiting((state) => state.map);
  const cell = map && cellAt(map, lonDeg, latDeg);
  if (!map || !cell) return null;
  const { marginDb, ownMarginDb, license, elevationDeg, reason, zones, center, people, capPeople, otherStations } =
    cell;
  const isOwn = marginDb === ownMarginDb;
  const lines = [
    reason,
    marginDb !== undefined && !isOwn && `Margin with all boundaries: ${signed(marginDb)} dB`,
    ownMarginDb !== undefined && `${isOwn ? "PFD margin" : "Its own margin"}: ${signed(ownMarginDb)} dB, at ${license}`,
    people !== undefined &&
      `People${cell.look === "unknown" ? " counted so far" : ""}: ${grouped(people, 0)}, against a cap of ${grouped(capPeople!, 0)}`,
    otherStations !== undefined && `Other stations in the county: ${otherStations}`,
    cell.status === "pass" && map.figure && "Coordination is still due.",
    cell.status === "pass" && !map.figure && marginDb === undefined && "No license is in reach.",
    elevationDeg !== undefined && `Beam elevation: ${quantity(elevationDeg, "°", 1)}`,
    ...zones.map(({ place, check, rule, status }) => `${place ?? check}, ${rule}: ${status}`),
    `Cell center: ${position(center)}`,
  ];
  return (
    <section className="siting-cell" aria-label="Siting cell">
      <strong>{map.legend.find(({ look }) => look === cell.look)?.label}</strong>
      <p className="map-result">{lines.filter(Boolean).join("\n")}</p>
      <button
        className="primary"
        onClick={() => {
          closePopup();
          moveTo(map, center);
        }}
      >
        Move the {map.pad && map.pad.length > 1 ? "pad" : "station"} here
      </button>
    </section>
  );
}
