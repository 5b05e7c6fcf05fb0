import type { Area } from "./areas.js";

export interface PartialEconomicArea {
  pea: number;
  name: string;
  population2010: number;
}

export interface County {
  fips: string;
  name: string;
  pea: PartialEconomicArea;
  /** Undefined in the island territories, and for a county that has changed since. */
  population2020: number | undefined;
  area: Area;
  /** How far the boundary may be from the true one. */
  errorM: number;
}

export const countyLabel = ({ name, fips }: County): string => `${name} (county ${fips})`;
export const peaLabel = ({ pea, name }: PartialEconomicArea): string => `PEA ${pea} (${name})`;
