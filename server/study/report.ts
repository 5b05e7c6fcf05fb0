// The report. It is a schema so that the types and the OpenAPI document have one source.
import * as z from "zod";
import { EDITIONS, objectiveSchema } from "./schema.js";
import { STATUSES } from "./status.js";

const pair = z.tuple([z.number(), z.number()]);

const contributionSchema = z
  .object({
    station: z.string(),
    role: z.enum(["proposed", "authorized"]),
    distanceKm: z.number(),
    azimuthDeg: z.number(),
    horizonDeg: z.number().describe("Elevation of the ray toward the point"),
    offAxisDeg: z.number(),
    eirpDbw: z.number().describe("Clear-sky, on axis, in the finding's window, from all of the station's antennas"),
    antennaCount: z.number().optional().describe("Given where it is over 1"),
    powerControlDb: z.number(),
    peakGainDbi: z.number(),
    gainDbi: z.number().describe("Off-axis gain toward the point"),
    spreadingLossDb: z.number(),
    pfdDbwM2Mhz: z.number(),
    sharePercent: z.number(),
  })
  .describe("pfdDbwM2Mhz = eirpDbw + powerControlDb - peakGainDbi + gainDbi - spreadingLossDb");

const termSchema = z.object({ name: z.string(), value: z.number(), unit: z.string() });

const crossingSchema = z.object({ point: pair, trackKm: z.number(), time: z.string().optional() });

const stretchSchema = z.object({
  entry: crossingSchema,
  exit: crossingSchema,
  lengthKm: z.number(),
  value: z.number().optional().describe("The worst along the stretch, in the finding's unit"),
  reduceDb: z.number().optional(),
});

const azimuthRowSchema = z.object({
  azimuthDeg: z.number(),
  horizonDeg: z.number(),
  offAxisDeg: z.number(),
  gainDbi: z.number(),
  value: z.number(),
  limit: z.number().optional().describe("Absent where the horizon is over 5°"),
});

const countedBlockSchema = z.object({
  geoid: z.string().optional(),
  point: pair.optional().describe("[lon, lat] of its middle, where it has no GEOID"),
  population: z.number().optional().describe("Absent where the file gives none"),
  share: z.number().describe("The part that is in the contours, from 0 to 1"),
  count: z.number().describe("The people counted: population × share"),
  otherBlocks: z.number().optional().describe("In the last row of a long list: how many blocks that row adds up"),
});

const leadSchema = z.object({
  check: z.string(),
  title: z.string(),
  rule: z.string(),
  status: z.enum(STATUSES),
  text: z.string().describe("The figure that decides it, in a few words"),
});

const needSchema = z.object({
  text: z.string().describe("As `missing` names it, without the station's id"),
  words: z.string().describe("For a reader who has never seen a study file"),
  todo: z.string().optional().describe("How to supply it, where that is more than to add it"),
  paths: z.array(z.string()).describe("Any one of these keys supplies it"),
  station: z.string().optional().describe("Whose it is, where not the finding's own station's or satellite's"),
  isOfStudy: z.boolean().optional().describe("The keys are the study's own"),
});

export const findingSchema = z.object({
  rule: z.string().describe("The paragraph"),
  check: z.string(),
  station: z.string().optional(),
  subject: z.string().optional().describe("A license's, a link's or a satellite's id"),
  status: z.enum(STATUSES),
  message: z.string().describe("What was found, and what to do"),
  result: z.string().optional().describe("With `todo`: what was found, alone. It can go into a filing"),
  todo: z.string().optional().describe("What the filer must do, supply or check: the end of the message"),
  value: z.number().optional(),
  limit: z.number().optional(),
  unit: z.string().optional(),
  marginDb: z.number().optional().describe("Positive passes"),
  point: pair.optional().describe("[lon, lat]"),
  band: pair.optional().describe("The rule's own range, in MHz"),
  windowMhz: pair.optional().describe("The worst window"),
  distanceKm: z.number().optional().describe("To the point, from the proposed station that adds most"),
  azimuthDeg: z.number().optional(),
  contributions: z.array(contributionSchema).optional().describe("Largest first"),
  terms: z.array(termSchema).optional().describe("The calculation, for a finding about one station"),
  byAzimuth: z.array(azimuthRowSchema).optional().describe("Every 5°, and the worst azimuth"),
  blocks: z.array(countedBlockSchema).optional().describe("Largest count first. The counts add up to the value"),
  stretches: z.array(stretchSchema).optional().describe("The parts of a track inside the zone"),
  reduceDb: z.number().optional().describe("The power cut that would comply, rounded up to 0.01 dB"),
  standing: z.boolean().optional().describe("A condition of every license, which the study does not contradict"),
  addedDb: z.number().optional().describe("What the applicant adds to the other stations' sum at the point"),
  levelsDbwMhz: z.array(z.number()).optional().describe("Interference with a link: one level for each objective"),
  objectives: z.array(objectiveSchema).optional(),
  defaultObjectives: z.boolean().optional().describe("The objectives are Sidelobe's defaults, not the user's"),
  isBound: z.boolean().optional().describe("The levels are worst cases, for lack of terrain or of a link's data"),
  callSign: z.string().optional(),
  licensee: z.string().optional(),
  licenses: z
    .array(z.object({ id: z.string(), licensee: z.string().optional() }))
    .optional()
    .describe("The listed licenses that a contour reaches"),
  unlisted: z.array(z.string()).optional().describe("The areas and bands in a contour that have no listed licensee"),
  overlapsLicense: z.boolean().optional().describe("Whether the applicant's frequencies overlap the license's bands"),
  barredBy: z.array(z.string()).optional().describe("The ids of the licenses that bar the site"),
  collocated: z
    .array(z.string())
    .optional()
    .describe("The ids of all the stations whose power is added, this one too. Each proposed one has this finding"),
  place: z.string().optional().describe("The area or the protected site"),
  ifLicensed: z.boolean().optional().describe("The study lists no licenses, so this area may have none"),
  othersOnly: z.boolean().optional().describe("The applicant is over 20 dB under the threshold on this boundary"),
  marginal: z.boolean().optional().describe("The boundary's own error could turn the result"),
  caution: z.boolean().optional().describe("It needs no action, but its message is worth reading"),
  missing: z.array(z.string()).optional().describe("Inputs that the check needs and lacks"),
  needs: z.array(needSchema).optional().describe("The same, in the same order, for a program to read"),
  fields: z.array(needSchema).optional().describe("Other inputs that the to-do names, which the check does not lack"),
  notes: z.array(z.string()).optional().describe("Assumptions that the result rests on"),
});

const rfExposureSchema = z.object({
  band: pair.describe("In MHz. Densities are for its bottom and extents for its top, where each is greatest"),
  diameterM: z.number(),
  gainDbi: z.number(),
  powerControlDb: z.number().optional().describe("Absent where the study does not say, and none is assumed"),
  powerW: z.number().describe("The most into one antenna: every carrier and polarization, with full power control"),
  efficiency: z.number(),
  nearFieldEndM: z.number(),
  farFieldStartM: z.number(),
  surfaceMwCm2: z.number(),
  nearFieldMwCm2: z.number(),
  farFieldMwCm2: z.number().describe("Where the far field starts"),
  groundMwCm2: z.number().describe("Between the reflector and the ground"),
  publicDistanceM: z
    .number()
    .optional()
    .describe("Along the beam, to 1 mW/cm², with all of the station's bands on. Absent if one is outside 1.5-100 GHz"),
  workerDistanceM: z.number().optional().describe("The same, to 5 mW/cm². At 0, the surface may still be over"),
});

const stationReportSchema = z.object({
  id: z.string(),
  role: z.enum(["proposed", "authorized"]),
  point: pair.optional(),
  ea: z.union([z.number(), z.literal("unknown")]),
  eaName: z.string().optional(),
  azimuthDeg: z.number().optional(),
  elevationDeg: z.number().optional(),
  groundElevationM: z.number().optional(),
  horizon: z.object({ azimuthDeg: z.array(z.number()), elevationDeg: z.array(z.number()) }).optional(),
  horizonSource: z.enum(["typed", "terrain", "default"]).optional(),
  terrainReachKm: z.array(z.number()).optional().describe("How far unbroken data reached, at every whole degree"),
  pattern: z.string().optional().describe("The antenna pattern that was used"),
  rfExposure: z
    .array(rfExposureSchema)
    .optional()
    .describe("One for each band, whose densities add. Changes no status"),
  rfExposureNeeds: z.array(needSchema).optional().describe("In place of rfExposure: the inputs that it lacks"),
  defaults: z.array(z.string()).describe("Each default that was used"),
  notes: z.array(z.string()),
});

export const reportSchema = z.object({
  formatVersion: z.literal(1),
  name: z.string().optional(),
  rules: z.enum(EDITIONS),
  edition: z.string().describe("The edition's full name"),
  boundarySource: z.string(),
  status: z.enum(STATUSES).describe("The most serious finding's"),
  lead: z.array(leadSchema).optional().describe("The tests that the verdict leads with, each at its worst"),
  defaults: z.array(z.string()),
  warnings: z.array(z.string()),
  assumptions: z.array(z.string()).describe("What the result rests on that the study did not state"),
  standIns: z
    .array(z.string())
    .optional()
    .describe("What stands in for real data: a preset's figures, or invented files. The exhibit is then a draft"),
  notChecked: z
    .array(z.object({ rule: z.string(), what: z.string() }))
    .describe("Duties that apply to the study, and that Sidelobe does not judge"),
  stations: z.array(stationReportSchema),
  findings: z.array(findingSchema).describe("Most serious first"),
});

export type Contribution = z.infer<typeof contributionSchema>;
export type CountedBlock = z.infer<typeof countedBlockSchema>;
export type Lead = z.infer<typeof leadSchema>;
export type Need = z.infer<typeof needSchema>;
export type RfExposure = z.infer<typeof rfExposureSchema>;
export type Term = z.infer<typeof termSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type StationReport = z.infer<typeof stationReportSchema>;
export type Report = z.infer<typeof reportSchema>;
export type Duty = Report["notChecked"][number];
export type Stretch = z.infer<typeof stretchSchema>;
export type AzimuthRow = z.infer<typeof azimuthRowSchema>;
