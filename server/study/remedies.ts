// The changes that would let a station pass.
import * as z from "zod";
import { findingSchema } from "./report.js";
import { EDITIONS, stationSchema } from "./schema.js";
import { STATUSES } from "./status.js";

const findings = z.array(findingSchema.pick({ rule: true, check: true, station: true, subject: true, status: true }));

const range = z.tuple([z.number(), z.number()]);

const partSchema = z.object({
  lowMhz: z.number(),
  highMhz: z.number(),
  eirpDensityDbwMhz: z
    .number()
    .nullable()
    .describe("Clear-sky, on axis, on all polarizations together. Null if none passes"),
});

/** In the order in which they are offered, from the least trouble to the most. */
export const REMEDY_KINDS = [
  "clear-frequencies",
  "reduce-power",
  "coordinate",
  "limit-by-band",
  "suppress-sidelobes",
  "raise-elevation",
  "limit-antennas",
  "shield",
  "move",
  "change-band",
] as const;

const remedySchema = z.object({
  kind: z.enum(REMEDY_KINDS),
  message: z.string(),
  clearMhz: z
    .object({ send: z.array(range).optional(), receive: z.array(range).optional() })
    .optional()
    .describe("The frequencies in which every listed microwave link meets its objectives"),
  reduceDb: z.number().optional(),
  parts: z.array(partSchema).optional().describe("The highest density that passes in each part of the band"),
  suppressDb: z.number().optional(),
  offAxisDeg: range.optional(),
  minElevationDeg: z.number().optional(),
  antennaCount: z.number().optional().describe("The most antennas that may send on one frequency at once"),
  shieldDb: z.number().optional(),
  azimuthDeg: range.optional().describe("Of the shield, clockwise. [0, 360] is all round"),
  sectors: z
    .array(z.object({ azimuthDeg: range, shieldDb: z.number() }))
    .optional()
    .describe("Of a shield toward microwave links, the deepest first"),
  point: z.tuple([z.number(), z.number()]).optional().describe("[lon, lat]"),
  distanceKm: z.number().optional(),
  bearingDeg: z.number().optional(),
  change: stationSchema
    .partial()
    .optional()
    .describe(
      "The keys of the station to replace. Absent where no change helps, or where a pad's stations differ. For a move, it is the first station's",
    ),
  changes: z
    .array(z.object({ station: z.string(), change: stationSchema.partial() }))
    .optional()
    .describe("For a pad: the keys to replace in each of its stations, all together"),
  status: z.enum(STATUSES).describe("The study's, by the full check, after the change"),
  cures: findings,
  leaves: findings.describe("Every finding that still needs action after the change"),
});

export const solutionSchema = z.object({
  formatVersion: z.literal(1),
  rules: z.enum(EDITIONS),
  edition: z.string(),
  station: z.string(),
  pad: z.array(z.string()).optional().describe("The stations that change together, if there are several"),
  status: z.enum(STATUSES).describe("The study's, as it stands"),
  remedies: z.array(remedySchema),
  notes: z.array(z.string()),
  warnings: z.array(z.string()),
});

export type BandPart = z.infer<typeof partSchema>;
export type Remedy = z.infer<typeof remedySchema>;
export type Solution = z.infer<typeof solutionSchema>;
