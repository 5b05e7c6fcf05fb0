import type * as z from "zod";
import { consistencyRemarks } from "./consistency.js";
import { InputError, type Problem } from "./errors.js";
import { studySchema, type Study } from "./schema.js";
import { fieldName, findUnknownKeys } from "./unknown-keys.js";

export interface ParsedStudy {
  study: Study;
  warnings: string[];
}

const MAX_WARNINGS = 50;

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

function problemsOf(issue: z.core.$ZodIssue, input: unknown, parent: PropertyKey[] = []): Problem[] {
  const path = [...parent, ...issue.path];
  // Of a union's choices, the one whose fault lies deeper is the one that was meant.
  const deeper =
    issue.code === "invalid_union" ? issue.errors.filter((issues) => issues.every((each) => each.path.length > 0)) : [];
  const hasItsKeys = (issues: z.core.$ZodIssue[]): boolean =>
    issues.every((each) => valueAt(input, [...path, each.path[0]]) !== undefined);
  const meant = deeper.find(hasItsKeys) ?? deeper[0];
  if (meant) return meant.flatMap((each) => problemsOf(each, input, path));
  const value = valueAt(input, path);
  const field = fieldName(path) || "the study";
  return [{ field, value, message: value === undefined ? `is missing; it ${issue.message}` : issue.message }];
}

/** Checks a study, and throws an InputError that lists every fault. Unknown keys give warnings. */
export function parseStudy(input: unknown, file?: string): ParsedStudy {
  const result = studySchema.safeParse(input, { jitless: true });
  const remarks = result.success ? [...consistencyRemarks(result.data)] : [];
  const faults = result.success
    ? remarks.filter((remark) => !remark.isDoubt)
    : result.error.issues.flatMap((issue) => problemsOf(issue, input));
  const unknownKeys = findUnknownKeys(studySchema, input);

  if (!result.success || faults.length > 0) {
    const explained = faults.map((fault) => {
      const typo = unknownKeys.find(({ field, nearest }) => field.replace(/[^.]*$/, nearest) === fault.field);
      return typo ? { ...fault, message: `${fault.message}. Is ${typo.field} meant to be it?` } : fault;
    });
    throw new InputError(explained).inFile(file);
  }

  const warnings = [
    ...unknownKeys.map(({ field, nearest }) => `${field} is not a known key, and is ignored. Did you mean ${nearest}?`),
    ...remarks.map(({ message }) => message),
  ];
  if (warnings.length > MAX_WARNINGS) warnings.push(`and ${warnings.splice(MAX_WARNINGS).length} more warnings`);
  return { study: result.data, warnings };
}
