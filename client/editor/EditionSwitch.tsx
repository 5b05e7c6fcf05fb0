import type { Edition } from "../../server/study/schema.js";
import { editStudy } from "../state/actions.js";
import { useStore } from "../state/store.js";

const EDITIONS: Record<Edition, string> = { 2010: "2010, with 25.203(l)", 2024: "2024, with 25.136" };

export function EditionSwitch() {
  const rules = useStore((state) => state.study?.rules ?? "2010");
  return (
    <label className="edition-switch">
      Rules
      <select
        value={rules}
        onChange={({ target }) => editStudy((study) => ({ ...study, rules: target.value as Edition }))}
      >
        {Object.entries(EDITIONS).map(([edition, label]) => (
          <option key={edition} value={edition}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}
