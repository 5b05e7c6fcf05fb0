import { useId, useMemo, useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from "react";
import { isStale, useStore } from "../state/store.js";
import { commitText, discardText, setField } from "./changes.js";
import type { ChoiceField, Field, TypedField } from "./field-kinds.js";
import { describe, sentence, useForm } from "./form.js";
import { valueAt } from "./paths.js";

const MAX_ERRORS = 3;
const MAX_QUOTED_LENGTH = 40;

interface FrameProps {
  field: Pick<Field, "label" | "hint" | "isHalf"> & { path?: string };
  errors?: string[];
  isNeeded?: boolean;
  /** It has a value, and a finding still asks for it. */
  isDoubted?: boolean;
  children: (control: { id: string; "aria-invalid": boolean; "aria-describedby": string }) => ReactNode;
}

/** A control's label, hint and errors. */
export function Frame({
  field: { path, label, hint, isHalf },
  errors = [],
  isNeeded,
  isDoubted,
  children,
}: FrameProps) {
  const id = useId();
  return (
    <div className="field" data-path={path} data-half={isHalf} data-needed={isNeeded || isDoubted}>
      <label htmlFor={id}>{label}</label>
      <div className="field-control">
        {children({ id, "aria-invalid": errors.length > 0, "aria-describedby": `${id}-need ${id}-notes` })}
        <span id={`${id}-need`} className="field-need">
          {isNeeded ? "Needed" : isDoubted && "Check"}
        </span>
      </div>
      <div id={`${id}-notes`}>
        <Errors errors={errors} />
        {hint && <p className="hint">{hint}</p>}
      </div>
    </div>
  );
}

export const Errors = ({ errors }: { errors: string[] }) =>
  errors.slice(0, MAX_ERRORS).map((error, index) => (
    <p key={index} className="field-error" role="alert">
      {error}
    </p>
  ));

function unusedNote(error: string, stored: string): string {
  const kept = stored.length > MAX_QUOTED_LENGTH || stored.includes("\n") ? "the earlier entry" : stored;
  return `Not used. ${sentence(error)} The study ${stored ? `still has ${kept}` : "has no value here"}.`;
}

function Typed({ field }: { field: TypedField }) {
  const { owner, item, problems, needed, drafts } = useForm(field.path);
  const stale = useStore(isStale);
  const [typing, setTyping] = useState<string>();
  const value = valueAt(item, field.path);
  // A table may have thousands of rows, so it is not written out again at each key.
  const tableText = useMemo(() => (field.lines ? field.show(value) : undefined), [field, value]);
  const stored = tableText ?? field.show(value);
  const draft = drafts.at(0);
  const errors = draft?.error ? [unusedNote(draft.error, stored)] : problems.map((each) => describe(each, field.path));

  function commit() {
    if (typing !== undefined) void commitText(owner, field, typing);
    setTyping(undefined);
  }
  function onKeyDown({ key, ctrlKey, metaKey, nativeEvent }: KeyboardEvent) {
    if (nativeEvent.isComposing) return;
    if (key === "Enter" && (!field.lines || ctrlKey || metaKey)) commit();
    if (key !== "Escape") return;
    setTyping(undefined);
    discardText(owner, field.path);
  }
  const props = {
    value: typing ?? draft?.text ?? stored,
    placeholder: field.placeholder,
    autoComplete: "off",
    spellCheck: false,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => setTyping(target.value),
    onBlur: commit,
    onKeyDown,
  };
  const suffix = typeof value === "number" && props.value === stored && field.suffix?.(value);
  return (
    <Frame
      field={field}
      errors={errors}
      isNeeded={needed.length > 0 && value === undefined}
      isDoubted={needed.length > 0 && !stale}
    >
      {(control) => (
        <>
          {field.lines ? (
            <textarea rows={field.lines} {...control} {...props} />
          ) : (
            <input list={field.suggestions} {...control} {...props} />
          )}
          {suffix && <span className="field-suffix">{suffix}</span>}
        </>
      )}
    </Frame>
  );
}

function Choice({ field }: { field: ChoiceField }) {
  const { path, choices, isRequired, placeholder } = field;
  const { owner, item, problems, needed } = useForm(path);
  const index = choices.findIndex(([value]) => value === valueAt(item, path));
  return (
    <Frame
      field={field}
      errors={problems.map((each) => describe(each, path))}
      isNeeded={needed.length > 0 && index < 0}
    >
      {(control) => (
        <select
          {...control}
          value={index}
          data-blank={index < 0}
          onChange={({ target }) => setField(owner, field, choices[Number(target.value)]?.[0])}
        >
          {(!isRequired || index < 0) && <option value={-1}>{placeholder}</option>}
          {choices.map(([, label], place) => (
            <option key={label} value={place}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

export const Fields = ({ fields }: { fields: Field[] }) =>
  fields.map((field) =>
    "choices" in field ? <Choice key={field.path} field={field} /> : <Typed key={field.path} field={field} />,
  );
