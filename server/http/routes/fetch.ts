// Downloads of public data. The addresses are the server's own settings, and a redirect from one is refused.
import { join } from "node:path";
import * as z from "zod";
import type { FetchOptions } from "../../app/fetch.js";
import { parseJsonBytes } from "../../formats/json.js";
import type { Box } from "../../geo/polygons/shapes.js";
import { FETCH_KINDS, type Fetched, type FetchKind } from "../../study/fetched.js";
import { oneOf } from "../../study/fields.js";
import { parseStudy } from "../../study/parse.js";
import { jsonReply } from "../reply.js";
import { defineRoute, type Call } from "../route.js";
import { schemas } from "../schemas.js";
import { file, studyOf } from "./operations.js";

const TERRAIN_RADIUS_KM = 100;
const kind = oneOf(FETCH_KINDS);
const texts = z.array(z.string());

/** The download is in this thread, since a worker that is stopped could leave a partial file. */
async function fetchFor(call: Call<{ kind: FetchKind; file?: string }>): Promise<Fetched> {
  const { kind, file } = call.parameters;
  const task = studyOf(call);
  const { study } = parseStudy(parseJsonBytes(call.body, file), file);
  const warnings: string[] = [];
  const options: FetchOptions = {
    cacheDir: join(call.dataDir, "files", kind),
    connection: { signal: call.signal, redirect: "manual" },
    progressOf: () => ({ onDone() {} }),
    warn: (more) => warnings.push(...more),
  };
  if (kind === "population" || kind === "places") {
    const { body } = await call.run({ kind: "extents", ...task });
    const { downloadLayers } = await import("../../app/fetch-layers.js");
    return downloadLayers(kind, study, JSON.parse(Buffer.from(body).toString()) as Box[], task.options, options);
  }
  const { downloadTerrain, fetchBoundaries, pathFrom } = await import("../../app/fetch.js");
  options.baseUrl = (await import("../../sources/addresses.js")).addressOf(kind);
  if (kind === "links") {
    const { downloadLinks } = await import("../../app/fetch-links.js");
    const { links, notes } = await downloadLinks(study, task.options, options);
    return { files: [links], replaced: [], warnings: [...notes, ...warnings] };
  }
  const files =
    kind === "terrain"
      ? await downloadTerrain(study, task.options, TERRAIN_RADIUS_KM, options)
      : [pathFrom(call.dataDir, await fetchBoundaries(undefined, options))];
  return { files, replaced: [], warnings };
}

export const fetchRoutes = [
  defineRoute({
    operationId: "describeFetch",
    method: "get",
    path: "/api/fetch/{kind}",
    summary: "Whom a download would contact, and what it would reveal. Nobody is contacted",
    parameters: z.object({ kind }),
    returns: z.object({ hosts: texts, reveals: z.string() }),
    handle: async ({ parameters }) => jsonReply((await import("../../sources/addresses.js")).noticeOf(parameters.kind)),
  }),
  defineRoute({
    operationId: "fetchData",
    method: "post",
    path: "/api/fetch/{kind}",
    summary: "Download public data for a study into the data folder, and return the paths. No study is changed",
    parameters: z.object({ kind, file }),
    body: schemas.Study,
    returns: z.object({ files: texts, replaced: texts, warnings: texts }),
    handle: async (call) => jsonReply(await fetchFor(call)),
  }),
];
