import { useState } from "react";
import { grouped } from "../../server/study/text.js";
import type { Contribution } from "../../server/study/types.js";

const PAGE_SIZE = 10;

const ROWS: [label: string, key: Exclude<keyof Contribution, "station" | "role" | "antennaCount">, digits?: number][] =
  [
    ["Distance, km", "distanceKm", 3],
    ["Azimuth, °", "azimuthDeg"],
    ["Horizon, °", "horizonDeg"],
    ["Off-axis angle, °", "offAxisDeg"],
    ["EIRP in the window, dBW", "eirpDbw"],
    ["+ Power control, dB", "powerControlDb"],
    ["− Peak gain, dBi", "peakGainDbi"],
    ["+ Off-axis gain, dBi", "gainDbi"],
    ["− Spreading loss, dB", "spreadingLossDb"],
    ["= PFD, dBW/m²/MHz", "pfdDbwM2Mhz"],
    ["Share of the sum, %", "sharePercent", 1],
  ];

/** One column for each station, so that its terms add up down the page. */
export function Contributions({ contributions }: { contributions: Contribution[] }) {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const shown = contributions.slice(0, limit);
  return (
    <>
      <div className="table-scroll" tabIndex={0} role="group" aria-label="Each station’s terms">
        <table className="contributions">
          <thead>
            <tr>
              <th scope="row">Station</th>
              {shown.map(({ station, role, antennaCount }) => (
                <th key={station} scope="col">
                  {station} <small>{antennaCount ? `${role}, ${antennaCount} antennas` : role}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {ROWS.map(([label, key, digits]) => (
              <tr key={key} data-term={key}>
                <th scope="row">{label}</th>
                {shown.map((contribution) => (
                  <td key={contribution.station}>{grouped(contribution[key], digits)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {contributions.length > limit && (
        <button className="link" onClick={() => setLimit(limit * 2)}>
          Show more stations ({grouped(contributions.length - limit, 0)} left)
        </button>
      )}
    </>
  );
}
