import { memo, useEffect, useMemo, useRef, useState } from "react";
import { NOT_COMPUTED } from "../../server/study/link-findings.js";
import { grouped, many } from "../../server/study/text.js";
import { Cells, Headings, moveFocus, TextAndStatusFilters } from "../editor/table/parts.js";
import { sorted, withWords, type Column } from "../editor/table/sorting.js";
import { STATUS_TEXT } from "../findings.js";
import { MarkerIcon } from "../map/MarkerIcon.js";
import { Dialog } from "../panels/Dialog.js";
import { usePages } from "../panels/LongList.js";
import { FindingPlots } from "../plots/Plots.js";
import { isStale, resultEdition, useStore } from "../state/store.js";
import { columnsFor, DIRECTIONS, linkRows, selectedLink, type LinkRow } from "./link-rows.js";
import { closeLinkTable, NO_FILTER, selectLink, useLinkTable } from "./links-store.js";
import { SelectedLink } from "./SelectedLink.js";

const stationsIn = ({ finding: { station, collocated } }: LinkRow): string[] => collocated ?? [station!];

function Choice({ name, options }: { name: "direction" | "station"; options: string[] }) {
  const value = useLinkTable((state) => state[name]);
  return (
    <select
      aria-label={`Filter by ${name}`}
      value={value}
      onChange={({ target }) => useLinkTable.setState({ [name]: target.value })}
    >
      <option value="">Any {name}</option>
      {options.map((option) => (
        <option key={option} value={option}>
          {option}
        </option>
      ))}
    </select>
  );
}

function Filters({ all, matching, stations }: { all: LinkRow[]; matching: number; stations: string[] }) {
  const { text, status, direction, station } = useLinkTable();
  return (
    <div className="station-filters">
      <TextAndStatusFilters all={all} text={text} status={status} onChange={useLinkTable.setState} />
      <Choice name="direction" options={Object.values(DIRECTIONS)} />
      {stations.length > 1 && <Choice name="station" options={stations} />}
      <span role="status">
        {matching < all.length && `${grouped(matching, 0)} of `}
        {many(all.length, "case")}
      </span>
      {(text || status || direction || station) && (
        <button className="link" onClick={() => useLinkTable.setState(NO_FILTER)}>
          Show all
        </button>
      )}
    </div>
  );
}

interface LineProps {
  row: LinkRow;
  columns: Column<LinkRow>[];
  isSelected: boolean;
  isTabStop: boolean;
  onFocus: (row: LinkRow) => void;
}

const Line = memo(function Line({ row, columns, isSelected, isTabStop, onFocus }: LineProps) {
  const { subject } = row.finding;
  return (
    <tr
      data-selected={isSelected}
      onClick={() => selectLink(isSelected ? undefined : row)}
      onFocus={() => onFocus(row)}
    >
      <th scope="row">
        <button className="link" tabIndex={isTabStop ? 0 : -1} aria-pressed={isSelected} title={subject}>
          {subject}
        </button>
      </th>
      <td>
        <MarkerIcon status={row.status} /> {STATUS_TEXT[row.status].label}
      </td>
      <Cells row={row} columns={columns.slice(2)} />
    </tr>
  );
});

function Rows({ rows, columns }: { rows: LinkRow[]; columns: Column<LinkRow>[] }) {
  const sort = useLinkTable();
  const linkKey = useStore((state) => state.linkKey);
  const { drawn, more } = usePages(rows, 100);
  const [focused, setFocused] = useState<LinkRow>();
  const scroller = useRef<HTMLDivElement>(null);
  // A new order or filter starts at its first row.
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [rows]);
  const tabStop = drawn.find((row) => row === focused) ?? drawn[0];
  return (
    <div className="station-table" ref={scroller}>
      <table aria-label="Links">
        <thead>
          <tr>
            <Headings columns={columns} sort={sort} onSort={useLinkTable.setState} />
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {drawn.map((row) => (
            <Line
              key={row.key}
              row={row}
              columns={columns}
              isSelected={row.key === linkKey}
              isTabStop={row === tabStop}
              onFocus={setFocused}
            />
          ))}
        </tbody>
      </table>
      {more}
      {rows.length === 0 && <p>No link matches.</p>}
    </div>
  );
}

function BandCharts({ station }: { station: string }) {
  const finding = useStore((state) =>
    state.analysis?.report.findings.find(
      (each) => each.station === station && resultEdition(state)?.checks[each.check]?.chartsLinks,
    ),
  );
  return finding && <FindingPlots key={station} finding={finding} />;
}

function Contents() {
  const all = useStore(linkRows);
  const selected = useStore(selectedLink);
  const stale = useStore(isStale);
  const { text, status, direction, station: chosen, sortBy, isDescending } = useLinkTable();
  const stations = useMemo(() => [...new Set(all.flatMap(stationsIn))], [all]);
  const columns = useMemo(() => columnsFor(all), [all]);
  // The chosen station may have been renamed or deleted since.
  const station = stations.find((id) => id === chosen);
  const inOrder = useMemo(() => sorted(all, columns, { sortBy, isDescending }), [all, columns, sortBy, isDescending]);
  const rows = useMemo(() => {
    const isChosen = (row: LinkRow) =>
      (!status || row.status === status) &&
      (!direction || row.direction === direction) &&
      (!station || stationsIn(row).includes(station));
    return withWords(inOrder.filter(isChosen), columns, text);
  }, [inOrder, columns, text, status, direction, station]);
  if (stale) return <p className="link-table-note">The links return when the study has been checked.</p>;
  return (
    <>
      <Filters all={all} matching={rows.length} stations={stations} />
      <p className="hint">
        A row is one link and one station, at the frequencies that they share. A margin under 0 is over its objective.{" "}
        {NOT_COMPUTED}
        {all.some(({ finding }) => finding.isBound) && " ≤ and ≥ mark a worst case, where an input is missing."}
        {all.some(({ finding }) => finding.defaultObjectives) && (
          <>
            {" "}
            <span className="tag">* Against default objectives</span>
          </>
        )}
      </p>
      <div className="link-table">
        <Rows rows={rows} columns={columns} />
        <div className="beside-links">
          {selected && <SelectedLink row={selected} isInTable />}
          <BandCharts station={station ?? selected?.finding.station ?? stations[0]} />
        </div>
      </div>
    </>
  );
}

export function LinkTable() {
  const isOpen = useLinkTable((state) => state.isOpen);
  if (!isOpen) return null;
  return (
    <Dialog title="Microwave links" onClose={closeLinkTable}>
      <Contents />
    </Dialog>
  );
}
