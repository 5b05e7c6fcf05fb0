import { gpx } from "@tmcw/togeojson";
import type { Feature, Geometry } from "geojson";
import { InputError } from "../../study/errors.js";
import type { Reading } from "../reading.js";
import { isNumber, parseXml } from "./xml.js";

export function readGpx(bytes: Uint8Array, reading: Reading): Feature<Geometry | null>[] {
  const document = parseXml(bytes, reading);
  // The converter drops a point that it cannot read, and a line of one point.
  for (const tag of ["wpt", "rtept", "trkpt"]) {
    for (const point of Array.from(document.getElementsByTagName(tag))) {
      const bad = ["lat", "lon"].find((name) => !isNumber(point.getAttribute(name)));
      if (!bad) continue;
      const field = `line ${point.lineNumber}, ${tag} ${bad}`;
      throw new InputError({ field, value: point.getAttribute(bad) ?? "", message: "must be in decimal degrees" });
    }
  }
  for (const [line, tag] of Object.entries({ trkseg: "trkpt", rte: "rtept" })) {
    for (const element of Array.from(document.getElementsByTagName(line))) {
      const points = element.getElementsByTagName(tag);
      if (points.length === 1) element.appendChild(points[0].cloneNode(true));
    }
  }
  return gpx(document).features;
}
