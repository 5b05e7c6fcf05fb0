import { exact, grouped, position } from "../../server/study/text.js";
import { SCOPE_NAMES } from "./legend-entries.js";
import { useMapStore } from "./map-store.js";

/** The PFD under the pointer. It names its place, since it may trail a moving pointer. */
export function Reading() {
  const reading = useMapStore((state) => state.reading);
  if (!reading) return null;
  const { lonDeg, latDeg, limitDbwM2Mhz, isPartial } = reading;
  const rows = [
    { name: SCOPE_NAMES.applicant, pfdDbwM2Mhz: reading.applicantDbwM2Mhz },
    { name: SCOPE_NAMES.cumulative, pfdDbwM2Mhz: reading.cumulativeDbwM2Mhz },
  ].flatMap(({ name, pfdDbwM2Mhz }) => (typeof pfdDbwM2Mhz === "number" ? [{ name, pfdDbwM2Mhz }] : []));
  if (rows.length === 0) return null;
  return (
    <div className="map-reading">
      <p>PFD, dBW/m²/MHz (limit {exact(limitDbwM2Mhz)})</p>
      <dl>
        {rows.map(({ name, pfdDbwM2Mhz }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {isPartial && "≥ "}
              {grouped(pfdDbwM2Mhz)}
            </dd>
          </div>
        ))}
      </dl>
      {isPartial && <strong>Partial: a station lacks input</strong>}
      <p>{position([lonDeg, latDeg])}</p>
    </div>
  );
}
