// The siting map: a whole file, or a slice of its cells.
import * as z from "zod";
import { oneOf, text } from "../../study/fields.js";
import { SITING_FORMATS, sitingMapSchema } from "../../study/siting.js";
import { defineRoute } from "../route.js";
import { schemas } from "../schemas.js";
import { file, numeric, rules, studyOf } from "./operations.js";

const grid = {
  station: text.optional().describe("Not needed if there is only one"),
  box: text.optional().describe("W,S,E,N in degrees. Default: the station's Economic Area or county"),
  size: text.optional().describe("N or WxH cells. Default: 100"),
};
const WHOLE = "must be a whole number from 0";
const cellCount = numeric(z.number(WHOLE).int(WHOLE).min(0, WHOLE));

export const sitingRoutes = [
  defineRoute({
    operationId: "siteStudy",
    method: "post",
    path: "/api/siting",
    summary: "Map where a proposed station would pass, as a file",
    parameters: z.object({ ...grid, format: oneOf(SITING_FORMATS).optional(), rules, file }),
    body: schemas.Study,
    returns: "file",
    handle: (call) => {
      const { station, box, size, format = "geojson" } = call.parameters;
      return call.run({ kind: "siting", grid: { station, box, size }, format, ...studyOf(call) });
    },
  }),
  defineRoute({
    operationId: "sitingCells",
    method: "post",
    path: "/api/siting/cells",
    summary:
      "Some cells of a siting map. They are counted from coarse to fine: every 8th each way, every 4th, and so on",
    parameters: z.object({ ...grid, from: cellCount, count: cellCount, rules, file }),
    body: schemas.Study,
    returns: sitingMapSchema,
    handle: (call) => {
      const { station, box, size, from, count } = call.parameters;
      return call.run({ kind: "siting-cells", grid: { station, box, size }, slice: { from, count }, ...studyOf(call) });
    },
  }),
];
