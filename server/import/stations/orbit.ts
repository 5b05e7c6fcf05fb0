// Longitudes on the geostationary orbit. U.S. filings often leave the W off.
import { isBare, readSatelliteAngle, signedDeg, type Angle } from "../../formats/typed/coordinates.js";
import { tidy } from "../../formats/typed/numbers.js";
import { lookAngles } from "../../geo/look-angles.js";
import type { Remarks } from "./remarks.js";
import { identityOf, type SiteValues, type StationRow } from "./row.js";

export type OrbitKey = "satelliteLonDeg" | "arcWestDeg" | "arcEastDeg";

export interface OrbitCell {
  row: StationRow;
  key: OrbitKey;
  /** The column's field, which for an arc in one cell is not the key. */
  field: string;
  text: string;
  lonDeg: number;
  /** It has neither a sign nor a hemisphere, so it could be east or west. */
  isBare: boolean;
}

/** `side` is the hemisphere that the header states. */
export function readOrbitLon(text: string, side?: string): Pick<OrbitCell, "lonDeg" | "isBare"> {
  const typed = readSatelliteAngle(text);
  const takesSide = side && !typed.hemisphere && !typed.sign;
  const angle: Angle = takesSide ? { ...typed, hemisphere: /w/i.test(side) ? "W" : "E" } : typed;
  return { lonDeg: signedDeg(angle, "longitude"), isBare: isBare(angle) };
}

/** Each row's place, which a row that continues a station takes from the row above. */
function placesOf(rows: StationRow[]): Map<StationRow, SiteValues> {
  let above: SiteValues = {};
  return new Map(
    rows.map((row) => {
      const id = identityOf(row.site);
      if (row.site.latDeg !== undefined || (id !== undefined && id !== identityOf(above))) above = row.site;
      return [row, above];
    }),
  );
}

/** Gives each bare longitude the side that is above its station's horizon, or else the side of the file's others. */
export function settleSides(cells: OrbitCell[], rows: StationRow[], defaults: SiteValues, remarks: Remarks): void {
  const places = placesOf(rows);
  const bare = cells.filter((cell) => cell.isBare);
  const signs = bare.map(({ row, lonDeg: satelliteLonDeg }) => {
    const { latDeg, lonDeg } = { ...defaults, ...places.get(row) };
    if (latDeg === undefined || lonDeg === undefined) return undefined;
    const seen = [1, -1].filter((sign) => lookAngles({ latDeg, lonDeg }, 0, sign * satelliteLonDeg).elevationDeg > 0);
    return seen.length === 1 ? seen[0] : undefined;
  });
  const shown = new Set(signs.filter((sign) => sign !== undefined));
  if (cells.some(({ text }) => tidy(text).startsWith("-"))) shown.add(1);
  const usual = shown.size === 1 ? [...shown][0] : undefined;

  for (const [i, { row, key, field, text, lonDeg }] of bare.entries()) {
    const sign = signs[i] ?? usual;
    if (sign === undefined) {
      const message = `could be ${lonDeg} W or ${lonDeg} E, and the station's horizon does not tell which; add W or E`;
      remarks.fault(row.number, field, text, message);
      continue;
    }
    row.site[key] = sign * lonDeg;
    const taken = `"${remarks.column(field)}" has no E or W, and is taken as ${sign > 0 ? "east" : "west"}`;
    if (signs[i]) remarks.note(row.number, `${taken}: only that is above the station's horizon.`);
    else remarks.warn(row.number, `${taken}, as the file's other longitudes suggest.`);
  }
}
