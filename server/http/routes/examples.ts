import { readdir, readFile } from "node:fs/promises";
import * as z from "zod";
import { packagePath } from "../../formats/package-path.js";
import type { Study } from "../../study/types.js";
import { HttpError } from "../errors.js";
import { jsonReply } from "../reply.js";
import { defineRoute, noParameters } from "../route.js";
import { schemas } from "../schemas.js";

const SUFFIX = ".study.json";

async function exampleIds(): Promise<string[]> {
  const files = await readdir(packagePath("data", "examples"));
  return files.flatMap((file) => (file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : [])).sort();
}

async function readExample(id: string): Promise<Study> {
  return JSON.parse(await readFile(packagePath("data", "examples", id + SUFFIX), "utf8")) as Study;
}

export const exampleRoutes = [
  defineRoute({
    operationId: "listExamples",
    method: "get",
    path: "/api/examples",
    summary: "List the example studies",
    parameters: noParameters,
    returns: schemas.Examples,
    async handle() {
      const ids = await exampleIds();
      return jsonReply(await Promise.all(ids.map(async (id) => ({ id, name: (await readExample(id)).name ?? id }))));
    },
  }),
  defineRoute({
    operationId: "getExample",
    method: "get",
    path: "/api/examples/{id}",
    summary: "Get an example study",
    parameters: z.object({ id: z.string() }),
    returns: schemas.Study,
    failures: { 404: "There is no such example" },
    async handle({ parameters: { id } }) {
      // Only a listed id ever becomes a path.
      const ids = await exampleIds();
      if (!ids.includes(id))
        throw new HttpError(404, `There is no example "${id}". The examples are ${ids.join(", ")}.`);
      return jsonReply(await readExample(id));
    },
  }),
];
