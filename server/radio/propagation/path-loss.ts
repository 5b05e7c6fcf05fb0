// ITU-R P.452-18 as the library offers it. The ranges are checked here, once.
import * as z from "zod";
import { ZONES } from "../../geo/terrain/zones.js";
import { InputError } from "../../study/errors.js";
import { latitudeDeg, numberIn, oneOf } from "../../study/fields.js";
import { climateOf } from "../../study/link-defaults.js";
import { climateSchema, objectiveSchema } from "../../study/schema.js";
import { fieldName, findUnknownKeys } from "../../study/unknown-keys.js";
import { clearAirLosses, FREQUENCY_RANGE_MHZ } from "./clear-air.js";
import { pathOf } from "./path.js";

const LEAST_POINTS = 4;
const LONGEST_KM = 10_000;

const objectOf = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape, { error: "must be an object" });

/** A typed array will do as a list. */
const seriesOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess(
    (list: ArrayLike<z.input<Item>>) => (ArrayBuffer.isView(list) ? Array.from(list) : list),
    z.array(item, { error: "must be a list" }),
  );

const terminal = objectOf({
  heightM: numberIn(0.01, 10_000, "meters above ground"),
  gainDbi: numberIn(-150, 100, "dBi toward the horizon"),
  coastKm: numberIn(0, 40_000, "km over land to the sea").default(LONGEST_KM),
});

const pathSchema = objectOf({
  profile: objectOf({
    distanceKm: seriesOf(numberIn(0, LONGEST_KM, "km")),
    groundM: seriesOf(numberIn(-500, 9000, "meters above sea level")),
    clutterM: seriesOf(numberIn(0, 1000, "meters above ground")).optional(),
    zone: seriesOf(oneOf(ZONES)).optional(),
  }),
  frequencyMhz: numberIn(...FREQUENCY_RANGE_MHZ, "MHz, the range of ITU-R P.452"),
  percent: objectiveSchema.shape.percent,
  latDeg: latitudeDeg,
  polarization: oneOf(["H", "V"]).default("H"),
  climate: climateSchema.optional(),
  from: terminal,
  to: terminal,
});

export type RadioPath = z.input<typeof pathSchema>;

export interface PathLoss {
  /** The basic transmission loss that is not exceeded for that percent of the time. */
  lossDb: number;
  /** With the gases. */
  freeSpaceDb: number;
  lineOfSightDb: number;
  /** In excess of line of sight. */
  diffractionDb: number;
  medianDiffractionDb: number;
  troposcatterDb: number;
  ductingDb: number;
  geometry: {
    distanceKm: number;
    isTranshorizon: boolean;
    effectiveRadiusKm: number;
    angularDistanceMrad: number;
    roughnessM: number;
    seaShare: number;
    ductingPercent: number;
    from: { horizonMrad: number; horizonKm: number };
    to: { horizonMrad: number; horizonKm: number };
  };
}

function checked(input: unknown): z.output<typeof pathSchema> {
  const { data, error } = pathSchema.safeParse(input, { reportInput: true });
  if (error) {
    throw new InputError(
      error.issues.map(({ path, input: value, message }) => ({
        field: fieldName(path) || "path",
        value,
        message,
      })),
    );
  }
  // A misspelled key would leave a default in its place, such as land for sea.
  const stray = findUnknownKeys(pathSchema, input).find(({ field }) => /^(profile|climate)\./.test(field));
  if (stray)
    throw new InputError({ field: stray.field, message: `is not a known key; the nearest is ${stray.nearest}` });
  const { distanceKm } = data.profile;
  if (distanceKm.length < LEAST_POINTS)
    throw new InputError({ field: "profile.distanceKm", message: `must have at least ${LEAST_POINTS} points` });
  for (const [key, list] of Object.entries(data.profile)) {
    if (list && list.length !== distanceKm.length)
      throw new InputError({
        field: `profile.${key}`,
        message: `has ${list.length} entries for ${distanceKm.length} distances`,
      });
  }
  const wrong = distanceKm.findIndex((km, i) => (i === 0 ? km !== 0 : km <= distanceKm[i - 1]));
  if (wrong >= 0) {
    const message = "the distances must start at 0, and rise";
    throw new InputError({ field: `profile.distanceKm[${wrong}]`, value: distanceKm[wrong], message });
  }
  return data;
}

/** The loss between two antennas in clear air. Throws an InputError on inputs outside the model's range. */
export function pathLoss(input: RadioPath): PathLoss {
  const { profile, percent, latDeg, ...signal } = checked(input);
  const climate = climateOf(signal.climate);
  const path = pathOf(profile, { fromM: signal.from.heightM, toM: signal.to.heightM, deltaN: climate.deltaN, latDeg });
  const { Lb, Lbfsg, Lb0p, Ldp, Ld50, Lbs, Lba } = clearAirLosses(path, { ...signal, climate })(percent);
  return {
    lossDb: Lb,
    freeSpaceDb: Lbfsg,
    lineOfSightDb: Lb0p,
    diffractionDb: Ldp,
    medianDiffractionDb: Ld50,
    troposcatterDb: Lbs,
    ductingDb: Lba,
    geometry: {
      distanceKm: path.d,
      isTranshorizon: path.isTranshorizon,
      effectiveRadiusKm: path.ae,
      angularDistanceMrad: path.theta,
      roughnessM: path.hm,
      seaShare: path.omega,
      ductingPercent: path.beta0,
      from: { horizonMrad: path.thetaT, horizonKm: path.dlt },
      to: { horizonMrad: path.thetaR, horizonKm: path.dlr },
    },
  };
}
