import { readImport } from "../../server/import/index.js";
import type { ImportOptions } from "../../server/study/types.js";

export const KEYS =
  "id,licensee,txLatDeg,txLonDeg,txHeightM,txGainDbi,rxLatDeg,rxLonDeg,rxHeightM,rxGainDbi,lowMhz,highMhz,eirpDbw";
export const ROW = "L1,Acme,41.5,-104.5,30,38.8,41.25,-104.75,45,41.3,6050,6080,40";

export const LINK = {
  id: "L1",
  licensee: "Acme",
  txLatDeg: 41.5,
  txLonDeg: -104.5,
  txHeightM: 30,
  txGainDbi: 38.8,
  rxLatDeg: 41.25,
  rxLonDeg: -104.75,
  rxHeightM: 45,
  rxGainDbi: 41.3,
  lowMhz: 6050,
  highMhz: 6080,
  eirpDbw: 40,
};

/** A table of the one link, with some columns added or changed. Undefined removes a column. */
export function tableOf(changes: Record<string, string | number | undefined>): string {
  const cells = Object.entries({ ...LINK, ...changes }).filter(([, cell]) => cell !== undefined);
  return [0, 1].map((i) => cells.map((pair) => `"${pair[i]}"`).join(",")).join("\n");
}

export const readLinks = (text: string, options?: ImportOptions) => readImport("links", Buffer.from(text), options);
