import type { Emission } from "../../server/study/schema.js";
import { LongList } from "../panels/LongList.js";
import { removeEntry, setField } from "./changes.js";
import type { Field } from "./field-kinds.js";
import { EMISSION, EMISSION_DETAILS } from "./study-fields.js";
import { Fields } from "./Fields.js";
import { useForm } from "./form.js";
import { FoldedGroup } from "./Group.js";
import { valueAt } from "./paths.js";

const PAGE_SIZE = 10;

/** A station's emissions, or a satellite's downlinks. */
export function Emissions({ path, noun }: { path: string; noun: string }) {
  const { owner, item, problems, needed } = useForm(path);
  const emissions = (valueAt(item, path) ?? []) as Emission[];
  const under = (index: number, fields: Field[]) =>
    fields.map((field) => ({ ...field, path: `${path}[${index}].${field.path}` }));
  const hasProblem = (index: number) => problems.some(({ field }) => field?.startsWith(`${path}[${index}]`));
  const indexes = [...emissions.keys()];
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
              <Fields fields={under(index, EMISSION)} />
              <FoldedGroup title="Polarization and carriers" fields={under(index, EMISSION_DETAILS)} />
            </div>
          </li>
        )}
      />
      <div className="editor-row">
        <button onClick={() => setField(owner, { path }, [...emissions, {}])}>Add {noun.toLowerCase()}</button>
        {emissions.length === 0 && needed.length > 0 && <span className="mark">Needed</span>}
      </div>
    </>
  );
}
