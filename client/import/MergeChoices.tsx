import type { ImportKind, MergeOptions } from "../../server/study/types.js";
import { useStore } from "../state/store.js";

interface Props {
  kind: ImportKind;
  merge: MergeOptions;
  onChange: (merge: MergeOptions) => void;
}

export function MergeChoices({ kind, merge, onChange }: Props) {
  const stations = useStore((state) => state.study?.stations) ?? [];
  if (kind === "stations" || kind === "licenses") {
    return (
      <label>
        <input type="checkbox" onChange={({ target }) => onChange({ ...merge, replace: target.checked })} />
        Replace {kind} that have the same id
      </label>
    );
  }
  return (
    <>
      <label>
        For station
        <select value={merge.station} onChange={({ target }) => onChange({ ...merge, station: target.value })}>
          {stations.map(({ id }) => (
            <option key={id} value={id}>
              {id}
            </option>
          ))}
        </select>
      </label>
      {kind === "track" && (
        <label>
          It is
          <select
            onChange={({ target }) => onChange({ ...merge, kind: (target.value || undefined) as MergeOptions["kind"] })}
          >
            <option value="">As in the study</option>
            <option value="esv">A vessel</option>
            <option value="vmes">A vehicle</option>
          </select>
        </label>
      )}
    </>
  );
}
