import { flushSync } from "react-dom";
import type { Problem } from "../../server/study/errors.js";
import { exact, quoted } from "../../server/study/text.js";
import { useStore } from "../state/store.js";
import type { Owner } from "./drafts.js";
import { placeOfField } from "./field-names.js";
import { sentence } from "./form.js";
import { showField } from "./MissingLinks.js";

interface Props {
  owner: Owner;
  path: string;
  words: string;
  /** Closes whatever covers the form. */
  onFollow?: () => void;
}

export function FieldLink({ owner, path, words, onFollow }: Props) {
  function follow() {
    if (onFollow) flushSync(onFollow);
    showField(owner, path);
  }
  return (
    <button className="link" onClick={follow}>
      {words}
    </button>
  );
}

/** A problem with the open study, which names its field as the form does. */
export function ProblemInWords({ problem, onFollow }: { problem: Problem; onFollow?: () => void }) {
  const study = useStore((state) => state.study);
  const { field, value, message } = problem;
  if (!field || !study) return sentence(message);
  const { owner, path, name } = placeOfField(field, study);
  const shown = typeof value === "number" ? exact(value) : typeof value === "string" && quoted(value);
  return (
    <>
      <FieldLink owner={owner} path={path} words={name} onFollow={onFollow} />
      {shown ? ` is ${shown}.` : ":"} {sentence(message)}
    </>
  );
}
