import { startReading } from "../../server/formats/reading.js";
import { readStations } from "../../server/import/stations/index.js";

export async function read(content, options = {}) {
  const reading = startReading(options);
  const { data } = await readStations(Buffer.from(content), reading);
  return { ...data, columns: reading.columns, notes: reading.notes.join("\n"), warnings: reading.warnings.join("\n") };
}

/** Rows for stations A, B and so on, near Cheyenne. */
export const sited = (header, ...rows) =>
  [`Name,Lat,Lon,${header}`, ...rows.map((row, i) => `${"ABC"[i]},41.28,-104.74,${row}`)].join("\n");
export const first = async (header, row, options?) => (await read(sited(header, row), options)).stations[0];
