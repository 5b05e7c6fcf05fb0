import { kml } from "@tmcw/togeojson";
import type { Document } from "@xmldom/xmldom";
import type { Feature, Geometry } from "geojson";
import { InputError } from "../../study/errors.js";
import type { Reading } from "../reading.js";
import { isNumber, parseXml } from "./xml.js";

const STYLE = /^(styleUrl|styleHash|styleMapHash|visibility|(icon|stroke|fill|label)(-.*)?)$/;

/** The converter drops a position that it cannot read, which would change a shape in silence. */
function tidyCoordinates(document: Document): void {
  for (const tag of ["coordinates", "gx:coord"]) {
    for (const element of Array.from(document.getElementsByTagName(tag))) {
      const text = (element.textContent ?? "").trim().replace(/\s+/g, " ").replace(/ ?, ?/g, ",");
      const tuples = tag === "coordinates" ? text.split(" ") : [text.replaceAll(" ", ",")];
      const bad = tuples.find((tuple) => {
        const parts = tuple.replace(/,$/, "").split(",");
        return parts.length < 2 || parts.length > 3 || !parts.every(isNumber);
      });
      if (text !== "" && bad !== undefined) {
        const message = "must be longitude,latitude or longitude,latitude,height, in decimal degrees";
        throw new InputError({ field: `line ${element.lineNumber}, ${tag}`, value: bad, message });
      }
      element.textContent = text;
    }
  }
}

/** A description in CDATA comes wrapped, as `{"@type": "html", value}`. */
const unwrap = (value: unknown): unknown =>
  typeof value === "object" && value !== null && "@type" in value && "value" in value ? value.value : value;

export function readKml(bytes: Uint8Array, reading: Reading): Feature<Geometry | null>[] {
  const document = parseXml(bytes, reading);
  tidyCoordinates(document);
  if (document.getElementsByTagName("NetworkLink").length > 0) {
    reading.warnings.push("The KML links to other files. Only those inside the same KMZ are read.");
  }
  // Image overlays and links have outlines too, but are not the user's shapes.
  const placemarks = kml(document).features.filter(({ properties }) => !properties?.["@geometry-type"]);
  return placemarks.map((feature) => {
    const data = Object.entries(feature.properties ?? {}).filter(([name]) => !STYLE.test(name));
    return { ...feature, properties: Object.fromEntries(data.map(([name, value]) => [name, unwrap(value)])) };
  });
}
