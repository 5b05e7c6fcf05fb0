import { LongList } from "../panels/LongList.js";
import { removeEntry, setField } from "./changes.js";
import type { Field } from "./field-kinds.js";
import { Fields } from "./Fields.js";
import { useForm } from "./form.js";
import { FoldedGroup } from "./Group.js";
import { valueAt } from "./paths.js";
import { EMISSION, EMISSION_DETAILS } from "./study-fields.js";

const PAGE_SIZE = 10;

interface Props {
  path: string;
  noun: string;
  fields: Field[];
  /** Folded away in each entry. */
  details?: { title: string; fields: Field[] };
  /** What a new entry starts as. */
  next?: object;
}

/** A list in a form, whose entries have the same fields. */
export function Entries({ path, noun, fields, details, next = {} }: Props) {
  const { owner, item, problems, needed } = useForm(path);
  const entries = (valueAt(item, path) ?? []) as object[];
  const under = (index: number, fields: Field[]) =>
    fields.map((field) => ({ ...field, path: `${path}[${index}].${field.path}` }));
  const hasProblem = (index: number) => problems.some(({ field }) => field?.startsWith(`${path}[${index}]`));
  const indexes = [...entries.keys()];
  // In a list of several pages, those in error come first as well, where they can be seen.
  const later = indexes.slice(PAGE_SIZE);
  const order = [...later.filter(hasProblem), ...indexes.slice(0, PAGE_SIZE), ...later.filter((i) => !hasProblem(i))];
  return (
    <>
      <LongList
        className="emissions"
        items={order}
        pageSize={PAGE_SIZE}
        render={(index) => (
          <li key={index}>
            <div className="fields" role="group" aria-label={`${noun} ${index + 1}`}>
              <div className="editor-row">
                <strong>{`${noun} ${index + 1}`}</strong>
                <button
                  className="link"
                  aria-label={`Remove ${noun.toLowerCase()} ${index + 1}`}
                  onClick={() => removeEntry(owner, path, index)}
                >
                  Remove
                </button>
              </div>
              <Fields fields={under(index, fields)} />
              {details && <FoldedGroup title={details.title} fields={under(index, details.fields)} />}
            </div>
          </li>
        )}
      />
      <div className="editor-row" data-path={path}>
        <button onClick={() => setField(owner, { path }, [...entries, next])}>Add {noun.toLowerCase()}</button>
        {(entries.length === 0 ? needed.length > 0 : needed.includes(path)) && <span className="mark">Needed</span>}
      </div>
    </>
  );
}

/** A station's emissions, or a satellite's downlinks. */
export const Emissions = (props: Pick<Props, "path" | "noun">) => (
  <Entries {...props} fields={EMISSION} details={{ title: "Polarization and carriers", fields: EMISSION_DETAILS }} />
);
