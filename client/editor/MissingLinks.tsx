import { flushSync } from "react-dom";
import { showNeed } from "../../server/study/needs.js";
import type { Finding, Need } from "../../server/study/types.js";
import { LongList } from "../panels/LongList.js";
import { showPane } from "../state/actions.js";
import { edit } from "../state/edits.js";
import { useStore } from "../state/store.js";
import { indexOf, type Owner } from "./drafts.js";
import { ownerOf } from "./missing.js";
import { isWithin } from "./paths.js";

/** Opens the owner's form, and puts the cursor in the field. */
export function showField(owner: Owner, path: string): void {
  const index = indexOf(useStore.getState().study, owner);
  flushSync(() => {
    edit(owner.list && index >= 0 ? { list: owner.list, index } : undefined);
    showPane("study");
  });
  const fields = [...document.querySelectorAll<HTMLElement>(".editor [data-path]")];
  const field =
    fields.find(({ dataset }) => dataset.path === path) ?? fields.find(({ dataset }) => isWithin(dataset.path!, path));
  const fold = field?.closest("details");
  if (fold) fold.open = true;
  field?.querySelector<HTMLElement>("input:not([type=file]), select, textarea, button")?.focus();
  field?.scrollIntoView({ block: "center" });
}

/** The inputs that would settle a finding, each a link to its field. */
export function MissingLinks({ finding }: { finding: Finding }) {
  if (!finding.needs?.length) return null;
  const render = (need: Need) => (
    <li key={showNeed(need)}>
      {need.paths.length === 0 ? (
        showNeed(need)
      ) : (
        <button className="link" onClick={() => showField(ownerOf(need, finding), need.paths[0])}>
          {showNeed(need)}
        </button>
      )}
    </li>
  );
  return (
    <>
      <h3>Inputs that would settle it</h3>
      <LongList className="notes" items={finding.needs} pageSize={10} render={render} />
    </>
  );
}
