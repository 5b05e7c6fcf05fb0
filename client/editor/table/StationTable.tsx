import { useMemo } from "react";
import { needsAction } from "../../../server/study/status.js";
import { counted } from "../../../server/study/text.js";
import { Dialog } from "../../panels/Dialog.js";
import { resultEdition, useStore } from "../../state/store.js";
import { statusOf, worstFindings } from "../../station-status.js";
import { ProblemInWords } from "../FieldLink.js";
import { EditSelected } from "./EditSelected.js";
import { rowsInView, type Row } from "./columns.js";
import { TextAndStatusFilters } from "./parts.js";
import { Rows } from "./Rows.js";
import { closeTable, NO_FILTER, useTable } from "./table-store.js";

function useRows(): Row[] {
  const stations = useStore((state) => state.study?.stations);
  const worst = useStore(worstFindings);
  const checks = useStore(resultEdition)?.checks;
  return useMemo(
    () =>
      (stations ?? []).map((station, index) => {
        const finding = worst?.get(station.id);
        const title =
          finding && needsAction(finding.status)
            ? [checks?.[finding.check]?.title ?? finding.rule, finding.subject].filter(Boolean).join(" · ")
            : undefined;
        return { station, index, status: statusOf(station, worst), finding: title };
      }),
    [stations, worst, checks],
  );
}

function Filters({ all, matching }: { all: Row[]; matching: number }) {
  const { text, status, role } = useTable();
  return (
    <div className="station-filters">
      <TextAndStatusFilters all={all} text={text} status={status} onChange={useTable.setState} />
      <select
        aria-label="Filter by role"
        value={role}
        onChange={({ target }) => useTable.setState({ role: target.value })}
      >
        <option value="">Any role</option>
        <option value="proposed">Proposed</option>
        <option value="authorized">Authorized</option>
      </select>
      <span role="status">
        {matching < all.length && `${matching} of `}
        {counted(all.length, "station")}
      </span>
      {(text || status || role) && (
        <button className="link" onClick={() => useTable.setState(NO_FILTER)}>
          Show all
        </button>
      )}
    </div>
  );
}

/** The dialog covers the verdict, so it says for itself why there is no result. */
function CheckState() {
  const failure = useStore((state) => state.checkFailure);
  const isChecking = useStore((state) => state.checking !== undefined);
  if (failure) {
    const [first, ...others] = failure.problems;
    return (
      <p className="field-error" role="alert">
        {failure.title}. <ProblemInWords problem={first} onFollow={closeTable} />
        {others.length > 0 && ` And ${counted(others.length, "more problem")}.`}
      </p>
    );
  }
  return (
    <p className="hint">
      {isChecking
        ? "Checking… The statuses return when the check ends."
        : "A finding on the stations’ sum counts for each proposed station in its band. Authorized stations are not judged. A blank cell is a value not given."}
    </p>
  );
}

function Contents() {
  const all = useRows();
  const { text, status, role, sortBy, isDescending, selected } = useTable();
  const rows = useMemo(
    () => rowsInView(all, { text, status, role, sortBy, isDescending }),
    [all, text, status, role, sortBy, isDescending],
  );
  // A station that the filter hides is never changed.
  const ids = rows.map(({ station }) => station.id).filter((id) => selected.has(id));
  return (
    <>
      <Filters all={all} matching={rows.length} />
      <CheckState />
      <div className="station-table">
        <Rows rows={rows} />
        {rows.length === 0 && <p>No station matches.</p>}
      </div>
      <EditSelected ids={ids} />
    </>
  );
}

export function StationTable() {
  const isOpen = useTable((state) => state.isOpen);
  if (!isOpen) return null;
  return (
    <Dialog title="Stations" onClose={closeTable}>
      <Contents />
    </Dialog>
  );
}
