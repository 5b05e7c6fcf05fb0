// Shapefiles written from the layout in Esri's technical description.
import { zipSync } from "fflate";

export const NAD83 =
  'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]';

function shpOf(shapes: number[][][][]): Buffer {
  const records = shapes.map((rings, i) => {
    const points = rings.flat();
    const record = Buffer.alloc(52 + 4 * rings.length + 16 * points.length);
    record.writeInt32BE(i + 1, 0);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(5, 8);
    record.writeInt32LE(rings.length, 44);
    record.writeInt32LE(points.length, 48);
    rings.forEach((_, j) => record.writeInt32LE(rings.slice(0, j).flat().length, 52 + 4 * j));
    points.flat().forEach((value, j) => record.writeDoubleLE(value, 52 + 4 * rings.length + 8 * j));
    return record;
  });
  const shp = Buffer.concat([Buffer.alloc(100), ...records]);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(5, 32);
  return shp;
}

/** One text field, in Latin-1. */
function dbfOf(field: string, values: string[]): Buffer {
  const header = Buffer.alloc(65);
  header[0] = 3;
  header.writeUInt32LE(values.length, 4);
  header.writeUInt16LE(65, 8);
  header.writeUInt16LE(21, 10);
  header.write(field, 32);
  header.write("C", 43);
  header[48] = 20;
  header[64] = 13;
  return Buffer.concat([header, Buffer.from(values.map((value) => ` ${value.padEnd(20)}`).join(""), "latin1")]);
}

export function shapefile(
  field: string,
  shapes: Record<string, number[][][]>,
  { prj = NAD83, cpg = "", cutBytes = 0 } = {},
): Uint8Array {
  const shp = shpOf(Object.values(shapes));
  return zipSync({
    "folder/Layer.SHP": shp.subarray(0, shp.length - cutBytes),
    "folder/layer.dbf": dbfOf(field, Object.keys(shapes)),
    ...(prj && { "folder/layer.prj": Buffer.from(prj) }),
    ...(cpg && { "folder/layer.cpg": Buffer.from(cpg) }),
  });
}
