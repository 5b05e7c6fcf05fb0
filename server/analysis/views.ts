// Loads the views of an edition's rules.
import type { RuleContext } from "../rules/context.js";
import { RULEBOOKS } from "../rules/editions.js";
import type { Rule } from "../rules/rule.js";
import type { LoadedViews, RuleViews } from "../rules/views.js";
import { InputError } from "../study/errors.js";
import { EDITIONS, type Edition } from "../study/schema.js";

export type LoadedRule = LoadedViews & { rule: Rule<unknown> };

/** In the order of the edition's rules. */
export const viewsOf = ({ edition, loaded }: Pick<RuleContext, "edition" | "loaded">): Promise<LoadedRule[]> =>
  Promise.all(
    RULEBOOKS[edition].rules.map(async (rule) => ({
      rule,
      views: (await rule.views?.()) ?? {},
      data: loaded.get(rule),
    })),
  );

/** A view that just one rule of an edition gives, if any does. */
export async function findView<Key extends "siting" | "cutToLicense">(
  edition: Edition,
  key: Key,
): Promise<RuleViews<unknown>[Key] | undefined> {
  return (await viewsOf({ edition, loaded: new Map() })).find(({ views }) => views[key])?.views[key];
}

/** The same, or an error that says which edition has it. `lacks` follows the edition's title in a sentence. */
export async function requireView<Key extends "siting" | "cutToLicense">(
  { edition }: RuleContext,
  key: Key,
  lacks: string,
) {
  const view = await findView(edition, key);
  if (view) return view;
  const others = [];
  for (const other of EDITIONS) if (await findView(other, key)) others.push(other);
  const message = [
    `${RULEBOOKS[edition].title} ${lacks}`,
    ...others.map((other) => `The ${other} rules have one`),
  ].join(". ");
  throw new InputError({ field: "rules", value: edition, message });
}
