// One row of a station file, in the study's units.
import type { Designator } from "../../radio/spectrum/designator.js";
import type { EnvelopeName, Station } from "../../study/types.js";
import type { Polarization } from "./words.js";

/** What describes the station, and so must agree between its rows. */
export interface SiteValues {
  id?: string;
  callSign?: string;
  name?: string;
  licensee?: string;
  antennaId?: string;
  role?: Station["role"];
  kind?: Station["kind"];
  latDeg?: number;
  lonDeg?: number;
  groundElevationM?: number;
  antennaHeightM?: number;
  /** Of the antenna's center, above sea level. */
  antennaAltitudeM?: number;
  antennaCount?: number;
  diameterM?: number;
  gainDbi?: number;
  pattern?: EnvelopeName;
  satelliteLonDeg?: number;
  arcWestDeg?: number;
  arcEastDeg?: number;
  azimuthDeg?: number;
  elevationDeg?: number;
  minElevationDeg?: number;
  powerControlDb?: number;
  /** The cell says that the figure is still to come. */
  isPowerControlPending?: true;
}

export interface EmissionValues {
  mode?: "transmit" | "receive" | "both";
  lowMhz?: number;
  highMhz?: number;
  centerMhz?: number;
  widthMhz?: number;
  carrierWidthMhz?: number;
  designator?: Designator[];
  /** Per carrier beside a designator, and otherwise over the band. */
  eirpDbw?: number;
  carrierEirpDbw?: number;
  carrierCount?: number;
  totalEirpDbw?: number;
  eirpDensityDbwMhz?: number;
  polarization?: Polarization[];
  /** From the columns for a receive band, which stand beside the emission's. */
  received?: EmissionValues;
}

export interface StationRow {
  number: number;
  site: SiteValues;
  emission: EmissionValues;
}

export const hasAny = (values: object): boolean => Object.values(values).some((value) => value !== undefined);

/** The same object without its undefined keys. */
export function defined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

export const identityOf = ({ id, callSign, name }: SiteValues): string | undefined => id ?? callSign ?? name;

/** The narrowest carrier that the row states. */
export function carrierWidthOf({ designator = [], carrierWidthMhz }: EmissionValues): number | undefined {
  const widthsMhz = designator.flatMap(({ bandwidthHz }) => (bandwidthHz ? [bandwidthHz / 1e6] : []));
  return widthsMhz.length > 0 ? Math.min(...widthsMhz) : carrierWidthMhz;
}
