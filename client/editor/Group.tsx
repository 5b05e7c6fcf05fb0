import { useEffect, useRef, type ReactNode } from "react";
import type { Field } from "./field-kinds.js";
import { Fields } from "./Fields.js";
import { useForm } from "./form.js";
import { valueAt } from "./paths.js";

export function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <fieldset className="group">
      <legend>{title}</legend>
      <div className="fields">{children}</div>
    </fieldset>
  );
}

interface FoldProps {
  title: string;
  fields?: Field[];
  /** The paths of what the children edit. */
  paths?: string[];
  children?: ReactNode;
}

/** Rarely used fields. It opens itself when one of them is wrong or needed. */
export function FoldedGroup({ title, fields = [], paths = fields.map(({ path }) => path), children }: FoldProps) {
  const { item, problems, needed, drafts } = useForm(...paths);
  const fold = useRef<HTMLDetailsElement>(null);
  const hasError = problems.length > 0 || drafts.some(({ error }) => error);
  const isNeeded = needed.length > 0;
  const given = paths.filter((path) => valueAt(item, path) !== undefined).length;
  useEffect(() => {
    if (hasError || isNeeded) fold.current!.open = true;
  }, [hasError, isNeeded]);
  return (
    <details ref={fold} className="group">
      <summary>
        {title} {given > 0 && <span className="total">{given} set</span>}
        {hasError ? <span className="mark error">Error</span> : isNeeded && <span className="mark">Needed</span>}
      </summary>
      <div className="fields">
        <Fields fields={fields} />
        {children}
      </div>
    </details>
  );
}
