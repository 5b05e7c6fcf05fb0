import { useState } from "react";
import { changeItem, discardText } from "./changes.js";
import { Fields, Frame } from "./Fields.js";
import { describe, useForm } from "./form.js";
import { valueAt, without, withValue } from "./paths.js";
import type { Variant } from "./study-fields.js";

/** A value that can be given in several ways. Choosing one clears the others. */
export function Variants({ path, label, variants }: { path: string; label: string; variants: Variant[] }) {
  const { owner, item, problems, needed } = useForm(path);
  // A way whose fields are all blank is not in the study, so it is remembered here.
  const [picked, setPicked] = useState(variants[0].value ? -1 : 0);
  const stored = variants.findIndex(({ isIn }) => isIn(valueAt(item, path)));
  if (stored >= 0 && stored !== picked) setPicked(stored);
  const index = stored < 0 && variants[picked]?.value ? -1 : picked;
  const fields = variants[index]?.fields ?? [];
  const own = problems.filter(({ field }) => field === path && !fields.some((each) => each.path === path));

  function choose(next: number) {
    const value = variants[next]?.value;
    const paths = variants.flatMap((variant) => variant.fields.map((field) => field.path));
    discardText(owner, path);
    changeItem(owner, (old) => (value ? withValue(old, path, value) : without(old, paths)));
    setPicked(next);
  }
  return (
    <>
      <Frame
        field={{ label }}
        errors={own.map((each) => describe(each, path))}
        isNeeded={needed.includes(path) && stored < 0}
      >
        {(control) => (
          <select
            {...control}
            value={index}
            data-blank={index < 0}
            onChange={({ target }) => choose(Number(target.value))}
          >
            <option value={-1}>Not given</option>
            {variants.map((variant, place) => (
              <option key={variant.label} value={place}>
                {variant.label}
              </option>
            ))}
          </select>
        )}
      </Frame>
      <Fields key={index} fields={fields} />
    </>
  );
}
