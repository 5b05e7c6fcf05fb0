import type { Edition } from "../../server/study/schema.js";
import { choice } from "./field-kinds.js";
import { Fields } from "./Fields.js";

const EDITIONS: Record<Edition, string> = { 2010: "2010, with 25.203(l)", 2024: "2024, with 25.136" };

const RULES = choice("rules", "Rules", EDITIONS, {
  isRequired: true,
  placeholder: "Not stated, so 2010",
  hint: "25.203(l) was replaced by 25.136 in 2018.",
});

export const EditionSwitch = () => (
  <div className="edition-switch">
    <Fields fields={[RULES]} />
  </div>
);
