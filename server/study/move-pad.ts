import { round } from "./text.js";
import type { Station } from "./types.js";

const cosOf = (latDeg: number): number => Math.cos((latDeg * Math.PI) / 180);

/** The stations with the first at a place, and the others as far east and north of it as they were. */
export function movePad(pad: readonly Station[], to: { latDeg: number; lonDeg: number }) {
  const { latDeg: fromLatDeg = to.latDeg, lonDeg: fromLonDeg = to.lonDeg } = pad[0];
  const stretch = cosOf(fromLatDeg) / cosOf(to.latDeg);
  return pad.map((station, i) => {
    if (i === 0) return { ...station, latDeg: to.latDeg, lonDeg: to.lonDeg };
    const { latDeg = fromLatDeg, lonDeg = fromLonDeg } = station;
    return {
      ...station,
      latDeg: round(to.latDeg + latDeg - fromLatDeg, 7),
      lonDeg: round(to.lonDeg + stretch * (lonDeg - fromLonDeg), 7),
    };
  });
}
