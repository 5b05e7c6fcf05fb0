import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { assumptionsOf, buildReport, leadOf } from "../analysis/check.js";
import { buildLayers } from "../analysis/layers.js";
import { requireView, viewsOf } from "../analysis/views.js";
import type { RuleContext } from "../rules/context.js";
import type { Filing } from "../rules/views.js";
import { namedFiles, renameFiles } from "../study/named-files.js";
import type { Analysis, Study } from "../study/types.js";
import { withStudy, type StudyOptions } from "./load/index.js";
import { locateStudyFile } from "./load/study-paths.js";

async function hashFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** Files count by content and keys in sorted order, so that a study that is moved or reformatted keeps its hash. */
function hashInputs(study: Study, files: Filing["files"]): string {
  const byContent = renameFiles(study, (name) => files.find(({ shownAs }) => shownAs === name)!.sha256);
  const json = JSON.stringify(byContent, (_, value: unknown) =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return createHash("sha256").update(json).digest("hex");
}

async function cutToLicense(context: RuleContext, whole: Analysis, license: string): Promise<Analysis> {
  const cut = await requireView(context, "cutToLicense", "has no rule by which to cut an export down to one license");
  const { report, layers } = cut(whole, license);
  const lead = leadOf(context, report.findings);
  return { report: { ...report, lead, assumptions: assumptionsOf(context, report.findings) }, layers };
}

/** Runs some work on a checked study. The study in the filing has the options written into it. */
export function withFiling<T>(
  input: unknown,
  options: StudyOptions & { license?: string },
  work: (filing: Filing) => T | Promise<T>,
): Promise<T> {
  return withStudy(input, options, async (prepared) => {
    const { license, boundaries = prepared.context.study.boundaries } = options;
    const { context } = prepared;
    const report = buildReport(prepared);
    const whole = { report, layers: await buildLayers(context, report) };
    const study = { ...context.study, formatVersion: 1 as const, rules: context.edition, boundaries };

    const files: Filing["files"] = [];
    for (const shownAs of namedFiles(study)) {
      const path =
        shownAs === options.boundaries ? resolve(shownAs) : (await locateStudyFile(shownAs, "file", options)).path;
      files.push({ shownAs, path, sha256: await hashFile(path) });
    }
    return work({
      context,
      rules: await viewsOf(context),
      study,
      ...(license === undefined ? whole : await cutToLicense(context, whole, license)),
      license,
      version: manifest.version,
      inputHash: hashInputs(study, files),
      files,
    });
  });
}
