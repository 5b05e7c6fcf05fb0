// The named schemas of the OpenAPI document.
import * as z from "zod";
import { editionInfoSchema } from "../study/editions.js";
import { IMPORT_KINDS } from "../study/imports.js";
import { findingSchema, reportSchema } from "../study/report.js";
import { EDITIONS, licenseSchema, stationSchema, studySchema } from "../study/schema.js";
import { errorSchema } from "./errors.js";

const featureSchema = z.looseObject({
  type: z.literal("Feature"),
  geometry: z.looseObject({ type: z.string() }),
  properties: z.looseObject({ kind: z.string().describe("The layer"), title: z.string() }),
});

const layersSchema = z
  .looseObject({
    type: z.literal("FeatureCollection"),
    rules: z.enum(EDITIONS),
    edition: z.string(),
    boundarySource: z.string(),
    warnings: z.array(z.string()).describe("Anything that the layers leave out"),
    features: z.array(featureSchema),
  })
  .describe("GeoJSON (RFC 7946)");

const columns = z.array(
  z.object({
    column: z.string(),
    field: z.string().optional().describe("Absent for a column that was ignored"),
    unit: z.string().optional(),
    isUnread: z.boolean().optional().describe("Its header is not understood, so it has to be mapped or ignored"),
    samples: z.array(z.string()),
  }),
);

const importedSchema = z.object({
  kind: z.enum(IMPORT_KINDS),
  format: z.string(),
  data: z
    .looseObject({})
    .describe("What the command prints: stations, licenses, track, links, or pattern with gainDbi"),
  columns,
  notes: z.array(z.string()),
  warnings: z.array(z.string()),
});

export const schemas = {
  Study: studySchema,
  Station: stationSchema,
  License: licenseSchema,
  Report: reportSchema,
  Finding: findingSchema,
  Layers: layersSchema,
  Analysis: z.object({ report: reportSchema, layers: layersSchema }),
  ParsedStudy: z.object({ study: studySchema, warnings: z.array(z.string()) }),
  Imported: importedSchema,
  ImportPreview: z.object({
    fields: z.array(z.object({ field: z.string(), label: z.string(), units: z.array(z.string()) })),
    columns,
    imported: importedSchema.optional(),
    problems: errorSchema.shape.problems,
  }),
  Editions: z.array(editionInfoSchema),
  Examples: z.array(z.object({ id: z.string(), name: z.string() })),
  Error: errorSchema,
};
