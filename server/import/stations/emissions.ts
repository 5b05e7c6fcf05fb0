// A row's emissions. Its band is a range in which carriers may lie anywhere, so their density holds over all of it.
import { toDb } from "../../radio/decibels.js";
import type { Emission, FrequencyRange } from "../../study/types.js";
import type { Remarks } from "./remarks.js";
import { carrierWidthOf, defined, hasAny, type EmissionValues, type StationRow } from "./row.js";
import { tidy } from "../../formats/typed/units.js";

/** Two figures for one density that are further apart than this do not differ by rounding alone. */
const CLASH_DB = 0.5;

/** Fixed-satellite bands that are space-to-Earth only in the United States. */
const DOWNLINK_BANDS_MHZ = [
  [3400, 4200],
  [11_700, 12_200],
  [19_700, 20_200],
];

const POWER_KEYS = ["eirpDbw", "carrierEirpDbw", "totalEirpDbw", "eirpDensityDbwMhz"] as const;
const hasPower = (values: EmissionValues): boolean => POWER_KEYS.some((key) => values[key] !== undefined);
const isGiven = (value?: number): value is number => Number.isFinite(value);
const hasBand = ({ lowMhz, highMhz, centerMhz }: EmissionValues): boolean => hasAny({ lowMhz, highMhz, centerMhz });

function withDefaults(values: EmissionValues, defaults: EmissionValues): EmissionValues {
  const usable = { ...defaults };
  if (hasPower(values)) for (const key of POWER_KEYS) delete usable[key];
  if (values.centerMhz !== undefined) usable.lowMhz = usable.highMhz = undefined;
  if (hasBand(values)) usable.centerMhz = undefined;
  return defined({ ...usable, ...values });
}

function edgesOf(values: EmissionValues): Pick<Emission, "lowMhz" | "highMhz"> {
  const { lowMhz, highMhz, centerMhz, widthMhz } = values;
  if (lowMhz !== undefined && highMhz !== undefined) return { lowMhz, highMhz };
  const spanMhz = widthMhz ?? carrierWidthOf(values);
  if (centerMhz === undefined || spanMhz === undefined) return { lowMhz, highMhz };
  return { lowMhz: lowMhz ?? tidy(centerMhz - spanMhz / 2), highMhz: highMhz ?? tidy(centerMhz + spanMhz / 2) };
}

function powerOf(values: EmissionValues, isPerCarrier: boolean, row: number, remarks: Remarks): Emission {
  const { lowMhz = NaN, highMhz = NaN } = edgesOf(values);
  const { eirpDbw, carrierCount, eirpDensityDbwMhz: statedDbwMhz } = values;
  // A bandwidth beside a wider band is a carrier's.
  const innerMhz = values.widthMhz! < highMhz - lowMhz - 1e-6 ? values.widthMhz : undefined;
  const widthMhz = carrierWidthOf(values) ?? innerMhz;
  const isCarrier =
    values.carrierEirpDbw === undefined && (isPerCarrier || hasAny({ widthMhz, statedDbwMhz, carrierCount }));
  const carrierEirpDbw = isCarrier ? eirpDbw : values.carrierEirpDbw;
  const totalDbw = values.totalEirpDbw ?? (isCarrier ? undefined : eirpDbw);
  const derivedDbwMhz = carrierEirpDbw !== undefined && widthMhz ? tidy(carrierEirpDbw - toDb(widthMhz)) : undefined;

  if (statedDbwMhz === undefined && derivedDbwMhz === undefined) {
    // The check holds a carrier at its designator's width, or whole in any window if that gives none.
    const sumsDbw = [totalDbw, tidy(carrierEirpDbw! + toDb(carrierCount!))].filter(isGiven);
    if (values.designator && sumsDbw.length > 0) {
      return { eirpDbw: Math.max(...sumsDbw, carrierEirpDbw ?? -Infinity), carrierEirpDbw };
    }
    if (carrierEirpDbw !== undefined) {
      const lack = values.designator ? "a carrier count" : "a designator";
      remarks.warn(row, `an EIRP per carrier gives no density without ${lack} or the carrier's bandwidth.`);
      return { carrierEirpDbw };
    }
    if (totalDbw !== undefined && isPerCarrier) {
      remarks.warn(row, "the total EIRP is not used, since one carrier may have all of it. Give the EIRP per carrier.");
      return {};
    }
    if (totalDbw !== undefined) {
      remarks.note(row, "the EIRP is taken as flat over the band. If it is one carrier's, add the designator.");
    }
    return { eirpDbw: totalDbw };
  }
  const densityDbwMhz = statedDbwMhz ?? derivedDbwMhz!;
  // The total lies between one carrier's power and that of the whole band on both polarizations.
  if (
    totalDbw! > densityDbwMhz + toDb(2 * (highMhz - lowMhz)) + CLASH_DB ||
    totalDbw! < densityDbwMhz + toDb(widthMhz!) - CLASH_DB
  ) {
    remarks.warn(
      row,
      "the total EIRP does not fit the density and the bandwidth. The density is used: check its unit.",
    );
  } else if (totalDbw !== undefined) remarks.note(row, "the density sets the power, and the total EIRP is not used.");
  if (statedDbwMhz === undefined) {
    remarks.note(row, "the density is the carrier's EIRP over the carrier's bandwidth, and holds over the whole band.");
  }
  // With no carrier bandwidth, the band still sets a floor: no carrier is wider.
  const impliedDbwMhz = derivedDbwMhz ?? tidy((carrierEirpDbw ?? NaN) - toDb(highMhz - lowMhz));
  const gapDb = impliedDbwMhz - (statedDbwMhz ?? NaN);
  if (gapDb > CLASH_DB || (gapDb < -CLASH_DB && derivedDbwMhz !== undefined)) {
    remarks.warn(row, "the density clashes with the EIRP over its bandwidth. The higher of the two is used.");
  }
  const densities = [statedDbwMhz, impliedDbwMhz].filter(isGiven);
  return { eirpDensityDbwMhz: Math.max(...densities), carrierEirpDbw };
}

/** Whether a row lists what the station receives. */
export function isReceiving({ number, emission }: StationRow, defaults: EmissionValues, remarks: Remarks): boolean {
  const mode = emission.mode ?? defaults.mode;
  if (mode === "receive") remarks.note(number, "receive bands are kept apart from the emissions.");
  if (mode || hasPower(emission)) return mode === "receive";
  const { lowMhz = NaN, highMhz = NaN } = edgesOf(emission);
  const band = DOWNLINK_BANDS_MHZ.find(([fromMhz, toMhz]) => lowMhz >= fromMhz && highMhz <= toMhz);
  if (band) {
    const advice = `It is kept as an emission. If the station only receives there, ${remarks.reading.how.fill("mode", "receive")}.`;
    remarks.warn(number, `the band lies in ${band.join("–")} MHz, a downlink band. ${advice}`);
  }
  return false;
}

/** Undefined unless every receive band is known, since a part of the list would pass for the whole. */
export function receiveBandsOf(rows: StationRow[], defaults: EmissionValues, remarks: Remarks) {
  const bands = new Map<string, FrequencyRange>();
  for (const { number, emission } of rows) {
    const values = withDefaults(emission, defaults);
    const isReceived = values.mode === "receive" || values.mode === "both";
    const own = isReceived && (hasBand(values) || !values.received) ? values : undefined;
    for (const { lowMhz, highMhz } of [own, values.received].filter((each) => each !== undefined).map(edgesOf)) {
      if (lowMhz === undefined || highMhz === undefined || highMhz - lowMhz < 1e-6) {
        remarks.warn(
          number,
          "a receive band needs a low and a high edge, so the station's receive bands are not known.",
        );
        return undefined;
      }
      bands.set(`${lowMhz} ${highMhz}`, { lowMhz, highMhz });
    }
  }
  return bands.size > 0 ? [...bands.values()] : undefined;
}

/** One for each designator and polarization. `isPerCarrier` says that the file describes carriers. */
export function emissionsOf(
  { number, emission }: StationRow,
  defaults: EmissionValues,
  isPerCarrier: boolean,
  remarks: Remarks,
): Emission[] {
  const values = withDefaults(emission, defaults);
  if (!hasAny({ ...values, mode: undefined, received: undefined })) return [];
  const edges = edgesOf(values);
  if (values.centerMhz !== undefined && !hasAny(edges)) {
    remarks.warn(number, "a frequency gives no band without a bandwidth or a designator.");
  }
  if (carrierWidthOf(values)! > (edges.highMhz! - edges.lowMhz!) * 1.005) {
    remarks.warn(number, "the carrier is wider than its band. Check the band and the designator.");
  }
  return (values.designator ?? [undefined]).flatMap((designator) => {
    const power = powerOf({ ...values, designator: designator && [designator] }, isPerCarrier, number, remarks);
    return (values.polarization ?? [undefined]).map((polarization) =>
      defined({ ...edges, ...power, carrierCount: values.carrierCount, polarization, designator: designator?.text }),
    );
  });
}
