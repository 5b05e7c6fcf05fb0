// The named schemas of the OpenAPI document.
import * as z from "zod";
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

export const schemas = {
  Study: studySchema,
  Station: stationSchema,
  License: licenseSchema,
  Report: reportSchema,
  Finding: findingSchema,
  Layers: layersSchema,
  Analysis: z.object({ report: reportSchema, layers: layersSchema }),
  ParsedStudy: z.object({ study: studySchema, warnings: z.array(z.string()) }),
  Examples: z.array(z.object({ id: z.string(), name: z.string() })),
  Error: errorSchema,
};
