// The bands that 25.228(h)(5) and 25.136 share with terrestrial services, whatever a study says.
import { UMFUS_BANDS, type UmfusBand } from "./umfus/bands.js";

export const SHARED_BANDS_2024: Pick<UmfusBand, "band" | "isSecondary">[] = [{ band: [5925, 6425] }, ...UMFUS_BANDS];
