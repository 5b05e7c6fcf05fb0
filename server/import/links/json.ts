// The list of links that an import prints, read back.
import * as z from "zod";
import { parseJsonBytes } from "../../formats/json.js";
import type { Reading } from "../../formats/reading.js";
import { InputError } from "../../study/errors.js";
import { flag, latitudeDeg, longitudeDeg, numberIn, objectOf, text } from "../../study/fields.js";
import { listInWords } from "../../study/text.js";
import type { LinkList } from "../../study/types.js";
import { LINK_NUMBERS, type LinkNumber } from "./numbers.js";
import { patternFault } from "./pattern.js";

const list = <T extends z.ZodType>(item: T) => z.array(item, { error: "must be a list" });

function figure(key: LinkNumber) {
  const { least, most, quantity } = LINK_NUMBERS[key];
  return numberIn(least, most, quantity.units[0]).optional();
}

const pattern = objectOf({ offAxisDeg: list(z.number()), gainDbi: list(z.number()) })
  .refine((table) => !patternFault(table), { error: "must have angles that rise from 0° to 180°, each with a gain" })
  .optional();

const link = objectOf({
  id: text.min(1, { error: "must not be empty" }),
  licensee: text.optional(),
  callSign: text.optional(),
  address: text.optional(),
  txLatDeg: latitudeDeg.optional(),
  txLonDeg: longitudeDeg.optional(),
  txHeightM: figure("txHeightM"),
  txGainDbi: figure("txGainDbi"),
  txGroundElevationM: figure("txGroundElevationM"),
  txPattern: pattern,
  rxLatDeg: latitudeDeg.optional(),
  rxLonDeg: longitudeDeg.optional(),
  rxHeightM: figure("rxHeightM"),
  rxGainDbi: figure("rxGainDbi"),
  rxGroundElevationM: figure("rxGroundElevationM"),
  rxPattern: pattern,
  rxLineLossDb: figure("rxLineLossDb"),
  lowMhz: figure("lowMhz"),
  highMhz: figure("highMhz"),
  eirpDbw: figure("eirpDbw"),
  carrierMhz: figure("carrierMhz"),
  assumed: list(text).optional(),
  unreadable: text.optional(),
  spreadKm: numberIn(0, 25_000, "km").optional(),
}).refine(({ lowMhz = -Infinity, highMhz = Infinity }) => lowMhz < highMhz, {
  error: "must have its low frequency under its high one",
});

export const linkListSchema = objectOf({
  links: list(link),
  keptAround: objectOf({
    places: list(objectOf({ latDeg: latitudeDeg, lonDeg: longitudeDeg })),
    radiusKm: numberIn(0, 25_000, "km"),
  }).optional(),
  invented: flag.optional(),
});

export function readLinkJson(bytes: Uint8Array, reading: Reading): LinkList & { invented?: boolean } {
  const typed = parseJsonBytes(bytes, undefined, (warning) => reading.warnings.push(warning));
  const { data, error } = linkListSchema.safeParse(typed, { reportInput: true });
  if (error) {
    throw new InputError(
      error.issues.slice(0, 200).map(({ path, message, input }) => ({
        field: z.core.toDotPath(path) || undefined,
        value: typeof input === "object" ? undefined : input,
        message,
      })),
    );
  }
  const strange = new Set<string>();
  for (const each of (typed as LinkList).links)
    for (const key in each) if (!(key in link.shape)) strange.add(`"${key}"`);
  if (strange.size > 0) reading.warnings.push(`Ignored what a link cannot have: ${listInWords([...strange])}.`);
  return data;
}
