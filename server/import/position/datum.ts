// From a file's datum, or from UTM, to latitude and longitude in NAD83 or WGS84, which differ by a meter or two.
import type { Utm } from "../../formats/typed/utm.js";
import { rounded } from "../../geo/datum.js";
import type { Place } from "../../geo/geodesy.js";
import { squash } from "../headers.js";

export type Datum = "NAD27" | "NAD83";

/** The datum that a header or cell names, if it names just one. */
export function datumIn(text: string): Datum | undefined {
  const name = squash(text);
  const isOld = /(nad|northamericandatum(of)?|northamerican)(19)?27|^(19)?27$|^(epsg)?(4267|267\d\d)$/.test(name);
  const isNew =
    /(nad|northamericandatum(of)?|northamerican)(19)?83|wgs(19)?84|itrf|^(19)?8[34]$|^(epsg)?(4269|4326|6318|(269|326|327)\d\d)$/.test(
      name,
    );
  if (isOld === isNew) return undefined;
  return isOld ? "NAD27" : "NAD83";
}

/** Gives a function from UTM to latitude and longitude in the same datum. */
export async function loadUtmInverse(): Promise<(utm: Utm, datum: Datum | undefined) => Place> {
  const { default: proj4 } = await import("proj4");
  const inverses = new Map<string, (point: number[]) => number[]>();
  return ({ zone, isSouth, eastingM, northingM }, datum) => {
    const ellipsoid = `+ellps=${datum === "NAD27" ? "clrk66" : "GRS80"}`;
    const definition = `+proj=utm +zone=${zone} ${isSouth ? "+south " : ""}${ellipsoid}`;
    if (!inverses.has(definition)) {
      const converter = proj4(definition, `+proj=longlat ${ellipsoid}`);
      inverses.set(definition, (point) => converter.forward(point));
    }
    const [lonDeg, latDeg] = inverses.get(definition)!([eastingM, northingM]);
    return rounded(latDeg, lonDeg);
  };
}
