import { useState } from "react";
import { flushSync } from "react-dom";
import { groupBy } from "../../server/study/group.js";
import type { Finding, Need } from "../../server/study/types.js";
import { closeChecklist, showPane } from "../state/actions.js";
import { edit } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { indexOf, type Owner } from "./drafts.js";
import { ownerOf } from "./missing.js";
import { isWithin } from "./paths.js";

const FIRST_SHOWN = 6;

/** Opens the owner's form, and puts the cursor in the field. */
export function showField(owner: Owner, path: string): void {
  const index = indexOf(useStore.getState().study, owner);
  flushSync(() => {
    edit(owner.list && index >= 0 ? { list: owner.list, index } : undefined);
    showPane("study");
    closeChecklist();
  });
  const fields = [...document.querySelectorAll<HTMLElement>(".editor [data-path]")];
  const field =
    fields.find(({ dataset }) => dataset.path === path) ?? fields.find(({ dataset }) => isWithin(dataset.path!, path));
  const fold = field?.closest("details");
  if (fold) fold.open = true;
  field?.querySelector<HTMLElement>("input:not([type=file]), select, textarea, button")?.focus();
  field?.scrollIntoView({ block: "center" });
}

interface Props {
  needs: Need[];
  /** The finding that asks for them. With none, they are the study's own. */
  finding?: Pick<Finding, "station" | "subject">;
  /** Set where the links stand beside several stations' names, so that each says whose form it opens. */
  namesOwner?: boolean;
}

/** The fields to fill in, each a link. What no one field supplies is left to the finding's message. */
export function MissingLinks({ needs, finding = {}, namesOwner }: Props) {
  const [showsAll, setShowsAll] = useState(false);
  const all = needs
    .filter(({ paths }) => paths.length > 0)
    .map((need) => {
      const owner = ownerOf(need, finding);
      const isNamed = owner.id !== undefined && (namesOwner || owner.id !== (finding.station ?? finding.subject));
      return { owner, path: need.paths[0], label: isNamed ? `${need.words} (${owner.id})` : need.words };
    });
  const links = groupBy(all, ({ label }) => label).map(([first]) => first);
  if (links.length === 0) return null;
  return (
    <p className="field-links">
      Go to:
      {links.slice(0, showsAll ? undefined : FIRST_SHOWN).map(({ owner, path, label }) => (
        <button key={label} className="link" onClick={() => showField(owner, path)}>
          {label}
        </button>
      ))}
      {!showsAll && links.length > FIRST_SHOWN && (
        <button className="link" onClick={() => setShowsAll(true)}>
          and {links.length - FIRST_SHOWN} more
        </button>
      )}
    </p>
  );
}
