// Microwave links on the printed map, which has room for only some of thousands.
import { needsAction } from "../../study/status.js";
import { grouped } from "../../study/text.js";
import { INK } from "../svg.js";
import type { Drawn } from "./drawn.js";
import type { LegendEntry } from "./legend.js";

/** With more links in view than this, those that pass are left out, and the rest are drawn finer. */
const MAX_LINKS = 120;
const MAX_LABELED_LINKS = 12;
const FINE = { "stroke-width": 0.7 };

export const isLink = ({ properties }: Drawn): boolean => properties.kind === "link";
const passes = ({ properties }: Drawn): boolean => properties.kind === "link" && !needsAction(properties.status);

/** `all` is in drawing order, so its last links are the worst. `key` is what the legend must add. */
export function withFewerLinks(all: Drawn[]): { drawn: Drawn[]; key: LegendEntry[] } {
  const links = all.filter(isLink);
  if (links.length === 0) return { drawn: all, key: [] };
  const isCrowded = links.length > MAX_LINKS;
  const labeled = new Set(links.slice(-MAX_LABELED_LINKS));
  const drawn = all.flatMap((each) => {
    if (!isLink(each)) return each;
    if (isCrowded && passes(each)) return [];
    const symbol = isCrowded ? { ...each.symbol, line: { ...each.symbol.line, ...FINE } } : each.symbol;
    return { ...each, symbol, label: labeled.has(each) ? each.label : undefined };
  });
  const hidden = all.length - drawn.length;
  const key: LegendEntry[] = [];
  if (hidden < links.length) key.push({ name: "The link's end that is judged", marker: { form: "dot", color: INK } });
  if (hidden > 0)
    key.push({ name: `Not drawn: ${grouped(hidden, 0)} ${hidden > 1 ? "links that pass" : "link that passes"}` });
  return { drawn, key };
}
