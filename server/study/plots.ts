// Plots as plain data, so that the page draws them and computes nothing.
import * as z from "zod";

const seriesSchema = z.object({
  name: z.string(),
  role: z
    .enum(["main", "other", "limit", "guide", "mast", "zone", "ground", "clear", "over", "unknown"])
    .describe("The last five are the outlines of filled shapes"),
  points: z.array(z.tuple([z.number(), z.number().nullable()])).describe("A null breaks the line"),
});

export const plotSchema = z.object({
  kind: z.enum(["boundary", "shares", "pattern", "sky", "horizon-eirp", "downlink", "contour", "profile", "band"]),
  title: z.string(),
  caption: z.string().optional(),
  xLabel: z.string(),
  yLabel: z.string().optional(),
  isLogX: z.boolean().optional(),
  series: z.array(seriesSchema).optional().describe("With no series and no bars, the caption says why"),
  bars: z.array(z.object({ name: z.string(), value: z.number(), role: seriesSchema.shape.role })).optional(),
});

export const probeSchema = z
  .object({
    applicantDbwM2Mhz: z.number().optional(),
    cumulativeDbwM2Mhz: z.number().optional(),
    limitDbwM2Mhz: z.number(),
    isPartial: z.boolean().describe("Some station's share is unknown, so the true PFD may be higher"),
  })
  .describe("The PFD at one place. A figure is absent where no station has known power in the band");

export type Series = z.infer<typeof seriesSchema>;
export type Plot = z.infer<typeof plotSchema>;
export type Probe = z.infer<typeof probeSchema>;
