import { editionNamed, useStore } from "../state/store.js";
import { choice } from "./field-kinds.js";
import { Fields } from "./Fields.js";

export function EditionSwitch() {
  const editions = useStore((state) => state.editions);
  const field = choice("rules", "Rules", Object.fromEntries(editions.map(({ id, label }) => [id, label])), {
    isRequired: true,
    placeholder: `Not stated, so ${useStore(editionNamed)?.id}`,
    hint: editions.flatMap(({ notice }) => notice ?? []).join(" "),
  });
  return (
    <div className="edition-switch">
      <Fields fields={[field]} />
    </div>
  );
}
