import { useEffect, useState } from "react";
import { fileSize } from "../../server/study/file-size.js";
import type { Unused } from "../../server/study/saved.js";
import { counted, listInWords, sentences } from "../../server/study/text.js";
import { failure } from "../state/actions.js";
import type { Failure } from "../state/store.js";
import { clearUnused, findUnused } from "./clearing.js";

interface Props {
  /** Grows with each change to the list of studies. */
  changeCount: number;
  onCleared: (trashIds: string[]) => void;
  onFault: (fault: Failure) => void;
}

/** Empty where there is nothing. */
function inWords({ uploads, trash, sizeBytes }: Unused): string {
  const parts = [
    uploads.length > 0 && counted(uploads.length, "unused upload"),
    trash.length > 0 && `${trash.length} deleted ${trash.length === 1 ? "study" : "studies"}`,
  ].filter((part) => part !== false);
  return parts.length === 0 ? "" : `${listInWords(parts)} (${fileSize(sizeBytes)})`;
}

const whatStays = ({ damaged, freshCount }: Unused): string =>
  sentences(
    damaged.length > 0 &&
      `Every upload stays, since ${listInWords(damaged)} cannot be read and may need one. Mend or delete what is damaged first.`,
    freshCount > 0 &&
      `${counted(freshCount, "upload")} from the last 24 hours ${freshCount === 1 ? "stays" : "stay"}, in case another tab is at work.`,
  );

export function ClearOut({ changeCount, onCleared, onFault }: Props) {
  const [unused, setUnused] = useState<Unused>();
  /** What the user was asked about. Nothing else goes, even if the list changes meanwhile. */
  const [asked, setAsked] = useState<Unused>();
  const [isClearing, setIsClearing] = useState(false);
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    let isLatest = true;
    findUnused().then(
      (found) => isLatest && setUnused(found),
      (error) => isLatest && onFault(failure("The unused files could not be listed", error)),
    );
    return () => void (isLatest = false);
  }, [changeCount, onFault]);

  async function clear(agreed: Unused) {
    setIsClearing(true);
    let trashIds: string[] = [];
    try {
      const cleared = await clearUnused(agreed);
      trashIds = cleared.trash;
      setOutcome(`Cleared out ${inWords(cleared) || "nothing"}.`);
    } catch (error) {
      onFault(failure("Not everything could be cleared out", error));
    }
    setUnused(undefined);
    setAsked(undefined);
    setIsClearing(false);
    onCleared(trashIds);
  }

  const offer = unused && inWords(unused);
  const state = sentences(outcome, offer && `You can clear out ${offer}.`, unused && whatStays(unused));
  if (!state) return null;
  return (
    <div className="clear-out">
      <p role="status">
        {asked
          ? `Remove ${inWords(asked)} for good? This cannot be undone. Files that a saved or open study names stay.`
          : state}
      </p>
      {asked && (
        <button className="primary" disabled={isClearing} onClick={() => void clear(asked)}>
          Remove for good
        </button>
      )}
      {/* One button, so that the focus stays on the safe choice. */}
      {(asked || offer) && (
        <button disabled={isClearing} onClick={() => setAsked(asked ? undefined : unused)}>
          {asked ? "Cancel" : "Clear out…"}
        </button>
      )}
    </div>
  );
}
