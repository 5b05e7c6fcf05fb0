import { checkStudy } from "../../../server/index.js";
import { box } from "../../helpers.js";
import { scratchFolder } from "../../formats/terrain-fixtures.js";

/** In Laramie County (56021), PEA 257. There a degree is 83,778 m of longitude and 111,059 m of latitude. */
export const [LON, LAT] = [-104.74, 41.28];
export const at = (eastM: number, northM: number) => [LON + eastM / 83_778, LAT + northM / 111_059];
export const rectangle = (west, south, east, north) =>
  box(...([...at(west, south), ...at(east, north)] as [0, 0, 0, 0]));

/** An isotropic antenna 10 m up. Its contour is the circle where EIRP - 10 log(4πr²) = -107.6. */
export function disc({ id = "new", eastM = 0, radiusM = 500, lowMhz = 24_750, ...changes } = {}) {
  const [lonDeg, latDeg] = at(eastM, 0);
  const eirpDensityDbwMhz = -107.6 + 10 * Math.log10(4 * Math.PI * radiusM ** 2);
  return {
    id,
    role: id === "new" ? "proposed" : "authorized",
    lonDeg,
    latDeg,
    antennaHeightM: 10,
    antenna: { diameterM: 1, gainDbi: 0, pattern: { offAxisDeg: [0, 180], gainDbi: [0, 0] } },
    pointing: { azimuthDeg: 180, elevationDeg: 40 },
    emissions: [{ lowMhz, highMhz: lowMhz + 100, eirpDensityDbwMhz }],
    powerControlDb: 0,
    ...changes,
  };
}

export const feature = (geometry, properties = {}) => ({ type: "Feature", geometry, properties });
export const point = (eastM, northM) => ({ type: "Point", coordinates: at(eastM, northM) });

export function scratch() {
  const { write } = scratchFolder();
  let count = 0;
  const file = (content: string | Uint8Array | object[]): string =>
    write(
      Array.isArray(content) ? JSON.stringify({ type: "FeatureCollection", features: content }) : content,
      `${count++}.dat`,
    ).path;
  return file;
}

export const check2024 = (study) => checkStudy({ rules: "2024", stations: [disc()], ...study });
