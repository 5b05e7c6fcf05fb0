// From a file's datum, or from UTM, to latitude and longitude in NAD83 or WGS84, which differ by a meter or two.
import type { Place } from "../../../geo/geodesy.js";
import type { Crs } from "../../../geo/terrain-raster.js";
import { InputError } from "../../../study/errors.js";
import { round } from "../../../study/text.js";
import type { Utm } from "../../typed/utm.js";
import { squash } from "../columns.js";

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

const rounded = (latDeg: number, lonDeg: number): Place => ({ latDeg: round(latDeg, 7), lonDeg: round(lonDeg, 7) });

/** Gives a function that shifts a place from NAD27, or gives undefined where no shift is known. */
export async function loadNad27Shift(): Promise<(place: Place) => Place | undefined> {
  const { crsFromKeys } = await import("../../../geo/crs.js");
  const byDegree = new Map<string, Crs | undefined>();
  const crsAt = (center: [number, number]): Crs | undefined => {
    try {
      return crsFromKeys({ GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4267 }, center);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  return (place) => {
    const center: [number, number] = [Math.floor(place.lonDeg) + 0.5, Math.floor(place.latDeg) + 0.5];
    const key = center.join();
    if (!byDegree.has(key)) byDegree.set(key, crsAt(center));
    const old = byDegree.get(key)?.project(place);
    // That is the shift into NAD27. It varies by millimeters over its own length, so its opposite is the shift back.
    return old && rounded(2 * place.latDeg - old[1], 2 * place.lonDeg - old[0]);
  };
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
