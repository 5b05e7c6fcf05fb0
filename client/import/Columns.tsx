import type { ImportPreview } from "../../server/study/types.js";

interface Props {
  preview: ImportPreview;
  map: Record<string, string>;
  onChange: (map: Record<string, string>) => void;
}

/** Which column became which field, and the means to correct it. */
export function Columns({ preview: { columns, fields }, map, onChange }: Props) {
  if (columns.length === 0) return null;
  return (
    <table className="columns">
      <thead>
        <tr>
          <th>Column</th>
          <th>First values</th>
          <th>Read as</th>
          <th>Unit</th>
        </tr>
      </thead>
      <tbody>
        {columns.map(({ column, samples, ...guess }, index) => {
          // Headers can repeat, so a column goes by its place.
          const key = `#${index + 1}`;
          const [field = "ignore", chosenUnit] = map[key]?.split(":") ?? [guess.isUnread ? "" : guess.field];
          const unit = chosenUnit ?? (guess.field === field ? guess.unit : undefined) ?? "";
          const units = new Set([unit, ...(fields.find((each) => each.field === field)?.units ?? [])]);
          return (
            <tr key={key} data-ignored={field === "ignore"}>
              <th scope="row">{column}</th>
              <td className="samples">{samples.join(" · ")}</td>
              <td>
                <select
                  aria-label={`Field for ${column}`}
                  value={field}
                  onChange={({ target }) => onChange({ ...map, [key]: target.value })}
                >
                  {field === "" && <option value="">Choose…</option>}
                  <option value="ignore">Ignored</option>
                  {fields.map((each) => (
                    <option key={each.field} value={each.field}>
                      {each.label}
                    </option>
                  ))}
                </select>
              </td>
              <td>
                {units.size > 1 ? (
                  <select
                    aria-label={`Unit of ${column}`}
                    value={unit}
                    onChange={({ target }) => onChange({ ...map, [key]: `${field}:${target.value}` })}
                  >
                    {[...units].map((each) => (
                      <option key={each} value={each} disabled={!each}>
                        {each || "Not given"}
                      </option>
                    ))}
                  </select>
                ) : (
                  unit
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
