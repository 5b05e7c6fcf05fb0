// What the page is told of each edition, so that it knows no rule by name.
import * as z from "zod";
import { EDITIONS } from "./schema.js";

const checkInfoSchema = z.object({
  title: z.string(),
  isAboutContour: z.boolean().optional().describe("Its findings are about a station's whole contour, not one point"),
  isAboutLicense: z.boolean().optional().describe("Each finding's subject is a license"),
  hasRemedy: z.boolean().optional().describe("A search may cure a breach, though it is no excess in dB"),
  linkEnd: z.enum(["tx", "rx"]).optional().describe("Each finding's subject is a microwave link, judged at this end"),
  chartsLinks: z.boolean().optional().describe("Its plots show which of a station's frequencies are clear of links"),
});

export const editionInfoSchema = z.object({
  id: z.enum(EDITIONS),
  title: z.string(),
  label: z.string().describe("Short, for a menu"),
  isDefault: z.boolean().describe("It applies to a study that names no edition"),
  notice: z.string().optional(),
  checks: z.record(z.string(), checkInfoSchema).describe("By a finding's `check`"),
  zoneNames: z.record(z.string(), z.string()).describe("By a layer's `zone`"),
  parts: z.array(z.enum(["licenses", "umfus"])).describe("The optional parts of a study that its rules read"),
  tools: z.array(z.enum(["siting", "cutToLicense"])).describe("The siting map, and an export for one license"),
});

export type CheckInfo = z.infer<typeof checkInfoSchema>;
export type EditionInfo = z.infer<typeof editionInfoSchema>;
