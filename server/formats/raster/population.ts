// A GeoTIFF of people per cell.
import type { Raster } from "../../geo/terrain/raster.js";
import { InputError } from "../../study/errors.js";
import { openGeoTiff, type Band } from "./geotiff.js";
import type { Convert, SizedFile } from "./samples.js";

/** Marks for a gap that files use without declaring them. So is any count over the world's population. */
const isFiller = (sample: number): boolean =>
  sample === 65_535 || sample === 2 ** 31 || sample === 2 ** 32 || sample > 9e9;

function converterOf({ unit = "", scale, offset, nodata }: Band): Convert {
  if (/km|mi\b|mile|\bha\b|hectare|density|^(m|met(er|re)s?|ft|feet|foot)$/i.test(unit)) {
    const message = `is in "${unit}"; it must be in people per cell. Get the population count, not the density`;
    throw new InputError({ message });
  }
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

// Resampling by interpolation would lose people.
export const openPopulationTiff = (file: SizedFile): Promise<Raster> =>
  openGeoTiff(file, { name: "people per cell", gdalwarp: { resampling: "sum", nodata: -1 }, converterOf });
