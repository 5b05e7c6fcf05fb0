// A GeoTIFF of people per cell, or per the area that it states.
import { STATE_UNIT } from "../../geo/population/grid-census.js";
import { cellAreaM2, type Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { adjusted } from "./adjusted.js";
import { openGeoTiff, type Band } from "./geotiff.js";
import type { Convert, SizedFile } from "./samples.js";

/** Marks for a gap that files use without declaring them. So is any count over the world's population. */
const isFiller = (sample: number): boolean =>
  sample === 65_535 || sample === 2 ** 31 || sample === 2 ** 32 || sample > 9e9;

const AREAS_M2: [unit: string, areaM2: number][] = [
  ["km|kilomet(?:er|re)", 1e6],
  ["mi(?:le)?", 1609.344 ** 2],
  ["m(?:et(?:er|re))?", 1],
];
const DENSITIES: [RegExp, areaM2: number][] = [
  ...AREAS_M2.map(([unit, areaM2]): [RegExp, number] => [
    new RegExp(`(per|/) ?(sq(uare)? ?(${unit})s?|(${unit})s? ?(2|sq(uared)?))\\b|\\b(${unit}) ?[-−]2`),
    areaM2,
  ]),
  [/(per|\/) ?(ha|hectare)\b|\bha ?[-−]1|\bpph\b/, 1e4],
  [/(per|\/) ?acre\b/, 4046.8564224],
];
const PER_CELL = /(per|\/)[^;/]*(cell|pixel)/;
const COUNT =
  /^((number|count) of )?(people|persons?|pop(ulation)?|inhabitants?|residents?|humans|ppp|)( ?(counts?|total))?$/;
/** What programs write where there is no unit. */
const NO_UNIT = /^(1|-|none|unknown|unitless|dimensionless|n\/a|)$/;

const plain = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\^*.]/g, "")
    .replace(/[_\s]+/g, " ");

/** The area in m² that the file counts people by, or "cell". Undefined if it does not say. */
function countedPer(band: Band): number | "cell" | undefined {
  const [unit, description] = [plain(band.unit ?? ""), plain(band.description)];
  const said = (text: string) =>
    PER_CELL.test(text) ? "cell" : DENSITIES.find(([pattern]) => pattern.test(text))?.[1];
  const isUnknown = !NO_UNIT.test(unit) && !COUNT.test(unit) && !said(unit);
  const per = said(unit) ?? said(description);
  if (isUnknown || /thousand|million|%|percent|\blog/.test(unit) || (!per && description.includes("density"))) {
    const message = `is in "${band.unit ?? band.description}". Is that people per cell, or a density, and per what area? Please ${STATE_UNIT}`;
    throw new InputError({ message });
  }
  return per ?? (NO_UNIT.test(unit) ? undefined : "cell");
}

function converterOf({ scale, offset, nodata }: Band): Convert {
  if (!(scale > 0 && Number.isFinite(scale + offset))) {
    throw new InputError({ message: `has a scale of ${scale} and an offset of ${offset}, which give no counts` });
  }
  return (samples) => {
    for (let i = 0; i < samples.length; i++) {
      const people = samples[i] * scale + offset;
      samples[i] = people >= 0 && samples[i] !== nodata && !isFiller(samples[i]) ? people : NaN;
    }
    return samples;
  };
}

export async function openPopulationTiff(file: SizedFile): Promise<{ raster: Raster; statesUnit: boolean }> {
  // Resampling by interpolation would lose people.
  const { raster, band } = await openGeoTiff(file, { name: "people per cell", resampling: "sum", converterOf });
  const per = countedPer(band);
  if (typeof per !== "number") return { raster, statesUnit: per !== undefined };
  const areasIn = (column: number, row: number) => cellAreaM2(raster, column, row) / per;
  return { raster: adjusted(raster, areasIn, (density, areas) => density * areas), statesUnit: true };
}
