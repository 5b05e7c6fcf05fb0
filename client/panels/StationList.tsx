import { position, quantity } from "../../server/study/text.js";
import type { StationReport } from "../../server/study/types.js";
import { showOnMap } from "../state/actions.js";
import { Facts } from "./Facts.js";
import { Fold } from "./Fold.js";
import { LongList, TextList } from "./LongList.js";

function StationRow({ station }: { station: StationReport }) {
  const { id, role, point, ea, eaName, azimuthDeg, elevationDeg, pattern, defaults, notes } = station;
  return (
    <li className="station">
      <button className="link" disabled={!point} onClick={() => point && showOnMap({ on: "points", points: [point] })}>
        {id} ({role})
      </button>
      <Facts
        facts={[
          ["Position", point ? position(point) : "Not given"],
          ["Economic Area", ea === "unknown" ? "Not known" : [ea, eaName].filter(Boolean).join(", ")],
          ["Beam azimuth", azimuthDeg !== undefined && quantity(azimuthDeg, "°")],
          ["Beam elevation", elevationDeg !== undefined && quantity(elevationDeg, "°")],
          ["Pattern", pattern],
        ]}
      />
      <TextList items={[...notes, ...defaults.map((text) => `Default: ${text}`)]} />
    </li>
  );
}

export function StationList({ stations }: { stations: StationReport[] }) {
  const proposedFirst = stations.toSorted((a, b) => Number(b.role === "proposed") - Number(a.role === "proposed"));
  return (
    <Fold title="Stations and their defaults" total={stations.length}>
      <LongList items={proposedFirst} render={(station) => <StationRow key={station.id} station={station} />} />
    </Fold>
  );
}
