// A C-band teleport on invented ground, and links around it.
import { checkStudy } from "../../../server/index.js";
import { scratchFolder, tiffBytes } from "../../formats/terrain-fixtures.js";

export const teleport = (changes = {}) => ({
  id: "teleport",
  role: "proposed",
  latDeg: 41,
  lonDeg: -104,
  antennaHeightM: 100,
  antenna: { diameterM: 9, gainDbi: 53, pattern: "itu-s465" },
  pointing: { satelliteLonDeg: -104 },
  emissions: [{ lowMhz: 5925, highMhz: 6425, eirpDensityDbwMhz: 30 }],
  powerControlDb: 0,
  ...changes,
});

/** Its receiver is 0.09°, or 9,995 m, north of the teleport, and looks farther north. */
export const link = (changes = {}) => ({
  id: "L1",
  licensee: "Example carrier",
  ...{ rxLatDeg: 41.09, rxLonDeg: -104, rxHeightM: 100, rxGainDbi: 37.7 },
  ...{ txLatDeg: 41.2, txLonDeg: -104, txHeightM: 100, txGainDbi: 37.7 },
  ...{ lowMhz: 6000, highMhz: 6030, eirpDbw: 40 },
  ...changes,
});

/** Call it at the top of a test file. */
export function linkStudies() {
  const scratch = scratchFolder();
  let count = 0;
  /** Two degrees each way around a place, in cells of 0.01°. */
  const terrain = (heightM: (latDeg: number, lonDeg: number) => number, [lonDeg, latDeg] = [-104, 41]) => {
    const height = (column, row) => heightM(latDeg + 1 - 0.01 * (row + 0.5), lonDeg - 1 + 0.01 * (column + 0.5));
    return [
      scratch.write(tiffBytes({ columns: 200, rows: 200, corner: [lonDeg - 1, latDeg + 1], cell: 0.01, height })).path,
    ];
  };
  const studyOf = (links, study = {}, list = {}) => ({
    stations: [teleport()],
    links: scratch.write(JSON.stringify({ links, ...list }), `links-${count++}.json`).path,
    ...study,
  });
  const check = (...given: Parameters<typeof studyOf>) => checkStudy(studyOf(...given));
  return { terrain, studyOf, check };
}
