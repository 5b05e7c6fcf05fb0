import { flushSync } from "react-dom";
import type { Problem } from "../../server/study/errors.js";
import { exact, quoted } from "../../server/study/text.js";
import { useStore } from "../state/store.js";
import { nameField, type FieldName } from "./field-names.js";
import { describe, sentence } from "./form.js";
import { showField } from "./MissingLinks.js";

/** `onFollow` closes whatever covers the form. */
export function FieldLink({ owner, path, words, onFollow }: FieldName & { onFollow?: () => void }) {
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
  const name = nameField(study, field);
  const shown = typeof value === "number" ? exact(value) : typeof value === "string" && quoted(value);
  // A path that ends in a number is an entry of a table, unless the words already say which item it is.
  const isInTable = field.endsWith("]") && name.path !== "id" && !name.path.endsWith("]");
  const text = isInTable ? describe(problem, field.slice(0, field.lastIndexOf("["))) : sentence(message);
  return (
    <>
      <FieldLink {...name} onFollow={onFollow} />
      {shown && !isInTable ? ` is ${shown}.` : ":"} {text}
    </>
  );
}
