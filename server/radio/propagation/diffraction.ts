// Delta-Bullington diffraction: ITU-R P.526-15, section 4.5, for horizontal polarization over land.

/** The ground from the transmitter to the receiver, which is at the last point. */
export interface Path {
  distancesKm: ArrayLike<number>;
  heightsM: ArrayLike<number>;
  /** Above the ground. */
  transmitterM: number;
  receiverM: number;
  frequencyGhz: number;
}

export const EFFECTIVE_RADIUS_KM = 8500;
const PERMITTIVITY = 22;
const CONDUCTIVITY_S_M = 0.003;
/** The formulas need each antenna to be above the smooth surface. */
const LEAST_HEIGHT_M = 0.01;

const wavelengthM = (frequencyGhz: number): number => 0.2998 / frequencyGhz;

/** Section 4.5.1. With no heights, the ground is level. The antennas' heights are above the same datum. */
function bullingtonDb(
  { distancesKm, frequencyGhz }: Path,
  heightsM: ArrayLike<number> | undefined,
  fromM: number,
  toM: number,
): number {
  const last = distancesKm.length - 1;
  const pathKm = distancesKm[last];
  const scale = Math.sqrt((0.002 * pathKm) / wavelengthM(frequencyGhz));
  let fromSlope = -Infinity;
  let toSlope = -Infinity;
  let intrusion = -Infinity;
  for (let i = 1; i < last; i++) {
    const nearKm = distancesKm[i];
    const farKm = pathKm - nearKm;
    const bulgedM = (heightsM ? heightsM[i] : 0) + (500 / EFFECTIVE_RADIUS_KM) * nearKm * farKm;
    fromSlope = Math.max(fromSlope, (bulgedM - fromM) / nearKm);
    toSlope = Math.max(toSlope, (bulgedM - toM) / farKm);
    intrusion = Math.max(intrusion, (bulgedM - (fromM * farKm + toM * nearKm) / pathKm) / Math.sqrt(nearKm * farKm));
  }
  if (intrusion > 0) {
    const edgeKm = (toM - fromM + toSlope * pathKm) / (fromSlope + toSlope);
    intrusion = ((fromSlope - (toM - fromM) / pathKm) * edgeKm) / Math.sqrt(edgeKm * (pathKm - edgeKm));
  }
  const nu = intrusion * scale;
  if (!(nu > -0.78)) return 0;
  const edgeDb = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * pathKm);
}

/** Section 3.1.1: the first term of the residue series. */
function firstTermDb(radiusKm: number, pathKm: number, heightsM: number[], frequencyGhz: number): number {
  const ground = (PERMITTIVITY - 1) ** 2 + ((18 * CONDUCTIVITY_S_M) / frequencyGhz) ** 2;
  const admittance = 0.036 / Math.cbrt(radiusKm * frequencyGhz) / ground ** 0.25;
  const square = admittance ** 2;
  const beta = (1 + 1.6 * square + 0.67 * square ** 2) / (1 + 4.5 * square + 1.53 * square ** 2);
  const length = 21.88 * beta * Math.cbrt(frequencyGhz / radiusKm ** 2) * pathKm;
  const distanceDb =
    length >= 1.6 ? 11 + 10 * Math.log10(length) - 17.6 * length : -20 * Math.log10(length) - 5.6488 * length ** 1.425;
  const heightGainDb = (heightM: number): number => {
    const height = 0.9575 * beta ** 2 * Math.cbrt(frequencyGhz ** 2 / radiusKm) * heightM;
    const gainDb =
      height > 2
        ? 17.6 * Math.sqrt(height - 1.1) - 5 * Math.log10(height - 1.1) - 8
        : 20 * Math.log10(height + 0.1 * height ** 3);
    return Math.max(gainDb, 2 + 20 * Math.log10(admittance));
  };
  return -distanceDb - heightGainDb(heightsM[0]) - heightGainDb(heightsM[1]);
}

/** Section 3.2: a smooth sphere, at any distance. */
function sphericalDb(pathKm: number, fromM: number, toM: number, frequencyGhz: number): number {
  const rootsSum = Math.sqrt(fromM) + Math.sqrt(toM);
  const horizonKm = Math.sqrt(0.002 * EFFECTIVE_RADIUS_KM) * rootsSum;
  if (pathKm >= horizonKm) return firstTermDb(EFFECTIVE_RADIUS_KM, pathKm, [fromM, toM], frequencyGhz);

  const tilt = (fromM - toM) / (fromM + toM);
  const bulge = (250 * pathKm ** 2) / (EFFECTIVE_RADIUS_KM * (fromM + toM));
  const angle = Math.acos(1.5 * tilt * Math.sqrt((3 * bulge) / (bulge + 1) ** 3));
  const nearKm = (pathKm / 2) * (1 + 2 * Math.sqrt((bulge + 1) / (3 * bulge)) * Math.cos((Math.PI + angle) / 3));
  const farKm = pathKm - nearKm;
  const dropM = (km: number): number => (500 * km ** 2) / EFFECTIVE_RADIUS_KM;
  const clearanceM = ((fromM - dropM(nearKm)) * farKm + (toM - dropM(farKm)) * nearKm) / pathKm;
  const neededM = 17.456 * Math.sqrt((nearKm * farKm * wavelengthM(frequencyGhz)) / pathKm);
  if (!(clearanceM <= neededM)) return 0;
  const grazingDb = firstTermDb(500 * (pathKm / rootsSum) ** 2, pathKm, [fromM, toM], frequencyGhz);
  return (1 - clearanceM / neededM) * Math.max(0, grazingDb);
}

/** Section 4.5.2: the heights at each end of a straight surface fitted to the ground. */
function smoothSurfaceM({ distancesKm, heightsM }: Path, fromM: number, toM: number): [number, number] {
  const last = distancesKm.length - 1;
  const pathKm = distancesKm[last];
  let area = 0;
  let moment = 0;
  let obstructionM = -Infinity;
  let fromSlope = -Infinity;
  let toSlope = -Infinity;
  for (let i = 1; i <= last; i++) {
    const atKm = distancesKm[i];
    const beforeKm = distancesKm[i - 1];
    area += (atKm - beforeKm) * (heightsM[i] + heightsM[i - 1]);
    moment += (atKm - beforeKm) * (heightsM[i] * (2 * atKm + beforeKm) + heightsM[i - 1] * (atKm + 2 * beforeKm));
    if (i === last) break;
    const aboveM = heightsM[i] - (fromM * (pathKm - atKm) + toM * atKm) / pathKm;
    obstructionM = Math.max(obstructionM, aboveM);
    fromSlope = Math.max(fromSlope, aboveM / atKm);
    toSlope = Math.max(toSlope, aboveM / (pathKm - atKm));
  }
  const loweredM = (slope: number): number => (obstructionM > 0 ? (obstructionM * slope) / (fromSlope + toSlope) : 0);
  return [
    Math.min(heightsM[0], (2 * area * pathKm - moment) / pathKm ** 2 - loweredM(fromSlope)),
    Math.min(heightsM[last], (moment - area * pathKm) / pathKm ** 2 - loweredM(toSlope)),
  ];
}

export function deltaBullington(path: Path): { actualDb: number; smoothDb: number; sphereDb: number; lossDb: number } {
  const { distancesKm, heightsM, frequencyGhz } = path;
  const last = distancesKm.length - 1;
  const fromM = heightsM[0] + path.transmitterM;
  const toM = heightsM[last] + path.receiverM;
  const [fromSurfaceM, toSurfaceM] = smoothSurfaceM(path, fromM, toM);
  const fromAboveM = Math.max(LEAST_HEIGHT_M, fromM - fromSurfaceM);
  const toAboveM = Math.max(LEAST_HEIGHT_M, toM - toSurfaceM);
  const actualDb = bullingtonDb(path, heightsM, fromM, toM);
  const smoothDb = bullingtonDb(path, undefined, fromAboveM, toAboveM);
  const sphereDb = sphericalDb(distancesKm[last], fromAboveM, toAboveM, frequencyGhz);
  return { actualDb, smoothDb, sphereDb, lossDb: actualDb + Math.max(sphereDb - smoothDb, 0) };
}
