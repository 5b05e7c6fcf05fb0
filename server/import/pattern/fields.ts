import { squash, wordsOf, type FieldSpec } from "../headers.js";
import { SCALES, type Scale } from "./cuts.js";

const ANGLE = /angle|offaxis|^theta|^θ|^deg(rees?)?$|^(az|el|azimuth|elevation|phi)(deg|degrees|rad)$/;
const LEVEL = /gain|^db|db[idrm]?$|amplitude|level|atten|loss|relative|pol$|directivity|magnitude|^(e?field|power)/;
/** Columns of numbers that are no cut of the antenna's. */
const OTHER =
  /phase|^(ang(deg|rad).|arg|pha?s?deg)|^(index|no|n|row|point|time)$|^(phi|φ|cut|plane|roll)(angle)?(deg|degrees|rad)?$|^freq(uency)?([mg]?hz)?$|mask|limit|margin|ax(ial)?ratio|^ardb|xp[di]|tilt|vswr|efficiency/;

/** Nothing for a header that leaves the scale open, as "Linear" or "%" does: a field's dB are twice a power's. */
function scaleIn(text: string): Scale | undefined {
  const name = squash(text);
  const isRelative = /relative|normali[sz]ed|db[rc]$/.test(name) || wordsOf(text).includes("rel");
  if (!name.includes("db") && /%|percent|linear|\blin\b|\bratio|numeric|\[ *\]|v\/m|\bm?[vw][)\]]/i.test(text)) {
    if (/field|volt|v\/m|\bm?v[)\]]/i.test(text)) return "field";
    if (/gain|dir|grlz/.test(name) && !isRelative && !/%|percent/i.test(text)) return "ratio";
    if (/power|\bm?w[)\]]/i.test(text)) return "power";
  }
  if (/atten|loss|down|below|discrimination|suppression/.test(name)) return "loss";
  if (/db ?\(?(m|w|[uµμm]?v)(?![a-z])/i.test(text)) return "level";
  if (/db ?\(?d(?![a-z])|(re|over|to) (a )?dipole/i.test(text)) return "dBd";
  return isRelative ? "relative" : name.includes("dbi") ? "dBi" : undefined;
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
      (!OTHER.test(squash(header)) || /^(phi|φ)/i.test(header)),
  },
  {
    field: "gainDbi",
    label: "Gain",
    units: [...SCALES],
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
