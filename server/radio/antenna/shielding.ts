// Shielding by azimuth. It earns credit only where the table gives it.
import { wrap360 } from "../../geo/geodesy.js";
import { unmeasuredSpansDeg } from "../../study/shielding.js";
import type { Station } from "../../study/types.js";
import { Horizon } from "./horizon.js";

/** Beside an unmeasured span, the loss falls to nothing within this. */
const EDGE_DEG = 0.01;

/** The loss by azimuth. `Horizon` serves as a table that wraps at 360°: here its elevations are losses in dB. */
export function shieldingTable({ azimuthDeg, lossDb }: NonNullable<Station["shielding"]>): Horizon {
  const edges = unmeasuredSpansDeg(azimuthDeg).flatMap(([fromDeg, toDeg]) => [
    [wrap360(fromDeg + EDGE_DEG), 0],
    [wrap360(toDeg - EDGE_DEG), 0],
  ]);
  const entries = [...azimuthDeg.map((deg, i) => [deg, lossDb[i]]), ...edges].sort(([a], [b]) => a - b);
  return new Horizon({ azimuthDeg: entries.map(([deg]) => deg), elevationDeg: entries.map(([, db]) => db) });
}
