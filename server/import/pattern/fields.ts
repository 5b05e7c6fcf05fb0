import { squash, wordsOf, type FieldSpec } from "../headers.js";
import type { Scale } from "./cuts.js";

const ANGLE = /angle|offaxis|^theta|^deg(rees?)?$|^(az|el|azimuth|elevation|phi)(deg|degrees|rad)$/;
const LEVEL = /gain|^db|db[idrm]?$|amplitude|level|atten|loss|relative|pol$|directivity|magnitude/;
/** Columns of numbers that are no cut of the antenna's. */
const OTHER = /phase|^(index|no|n|row|point|phi|phideg|time)$|^freq(uency)?([mg]hz)?$|mask|limit|margin|axialratio/;

function scaleIn(text: string): Scale | undefined {
  const name = squash(text);
  if (/atten|loss|down|below|discrimination|suppression/.test(name)) return "loss";
  if (/relative|normali[sz]ed|db[rc]$/.test(name) || wordsOf(text).includes("rel")) return "relative";
  if (/dbd(?!eg)/.test(name)) return "dBd";
  return name.includes("dbi") ? "dBi" : undefined;
}

const isAngle = (header: string): boolean =>
  ANGLE.test(squash(header)) && !LEVEL.test(squash(header)) && !OTHER.test(squash(header));

export const PATTERN_FIELDS: FieldSpec[] = [
  {
    field: "offAxisDeg",
    label: "Off-axis angle",
    units: ["deg", "rad"],
    repeats: true,
    matches: isAngle,
    unitIn: (text) =>
      /rad(ians?)?$/.test(squash(text)) ? "rad" : /deg(rees?)?$/.test(squash(text)) ? "deg" : undefined,
    fits: ({ header, nextHeader, fieldsBefore }) =>
      fieldsBefore.length === 0 &&
      !isAngle(nextHeader) &&
      !LEVEL.test(squash(header)) &&
      (!OTHER.test(squash(header)) || header.toLowerCase().startsWith("phi")),
  },
  {
    field: "gainDbi",
    label: "Gain",
    units: ["dBi", "dBd", "relative", "loss"],
    repeats: true,
    matches: (header) => LEVEL.test(squash(header)) && !OTHER.test(squash(header)),
    unitIn: scaleIn,
    // A cut may be headed by its plane or its frequency, and to drop one could hide a sidelobe.
    fits: ({ header, samples, fieldsBefore }) =>
      fieldsBefore.includes("offAxisDeg") &&
      !isAngle(header) &&
      !OTHER.test(squash(header)) &&
      samples.some((cell) => /^\W?\d/.test(cell)),
  },
  // Only as a default: the angle in the file at which the main beam points.
  { field: "boresightDeg", label: "Angle of the main beam", units: [] },
];
