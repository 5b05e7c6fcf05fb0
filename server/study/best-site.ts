import type { BestSite } from "./siting.js";
import { fixed, grouped } from "./text.js";

export function describeSite({ center: [lonDeg, latDeg], status, people, capPeople, distanceKm }: BestSite): string {
  const away = distanceKm === undefined ? "" : `, ${fixed(distanceKm, 1)} km away`;
  const cap = capPeople === undefined ? "" : ` against a cap of ${grouped(capPeople, 0)}`;
  const result =
    status === "pass"
      ? "The full check passes the mapped tests there."
      : "The full check fails no mapped test there, but an input is lacking.";
  return `${latDeg.toFixed(5)}, ${lonDeg.toFixed(5)}${away}: ${grouped(people, 0)} people${cap}. ${result}`;
}
