import { position, quantity } from "../../server/study/text.js";
import type { Stretch } from "../../server/study/types.js";
import { Facts } from "./Facts.js";
import { LongList } from "./LongList.js";

export function StretchList({ stretches, unit }: { stretches: Stretch[]; unit?: string }) {
  const render = ({ entry, exit, lengthKm, value, reduceDb }: Stretch) => (
    <li key={entry.trackKm}>
      <h3>{quantity(lengthKm, "km")} inside the zone</h3>
      <Facts
        facts={[
          ["Entry", position(entry.point)],
          ["Entry time", entry.time],
          ["Exit", position(exit.point)],
          ["Exit time", exit.time],
          ["Worst value", value !== undefined && quantity(value, unit)],
          ["Cut that complies", reduceDb !== undefined && quantity(reduceDb, "dB")],
        ]}
      />
    </li>
  );
  return <LongList items={stretches} render={render} />;
}
