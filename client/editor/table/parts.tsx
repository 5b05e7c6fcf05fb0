// The parts that the tables of stations and of links share.
import type { KeyboardEvent } from "react";
import { STATION_STATUSES, statusLabel, type StationStatus } from "../../station-status.js";
import { cellText, type Column, type Sort } from "./sorting.js";

export function Headings<Row>(props: { columns: Column<Row>[]; sort: Sort; onSort: (sort: Sort) => void }) {
  const { columns, sort, onSort } = props;
  return columns.map(({ label, isNumber }) => {
    const order = sort.sortBy !== label ? undefined : sort.isDescending ? "descending" : "ascending";
    return (
      <th key={label} scope="col" aria-sort={order} data-number={isNumber}>
        <button onClick={() => onSort({ sortBy: label, isDescending: order === "ascending" })}>{label}</button>
      </th>
    );
  });
}

export function Cells<Row>({ row, columns }: { row: Row; columns: Column<Row>[] }) {
  return columns.map((column) => (
    <td key={column.label} data-number={column.isNumber} title={cellText(row, column)}>
      {cellText(row, column)}
    </td>
  ));
}

/** The arrows, Home and End move to the same control in another row. */
export function moveFocus(event: KeyboardEvent<HTMLTableSectionElement>): void {
  const cell = (event.target as HTMLElement).closest<HTMLTableCellElement>("td, th")!;
  const { rows } = event.currentTarget;
  const at = (cell.parentElement as HTMLTableRowElement).sectionRowIndex;
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  rows[to]?.cells[cell.cellIndex].querySelector<HTMLElement>("input, button")?.focus();
}

interface FilterProps {
  all: { status: StationStatus }[];
  text: string;
  status: string;
  onChange: (change: { text: string } | { status: string }) => void;
}

export function TextAndStatusFilters({ all, text, status, onChange }: FilterProps) {
  const counts = STATION_STATUSES.map((each) => [each, all.filter((row) => row.status === each).length] as const);
  return (
    <>
      <input
        type="search"
        aria-label="Filter by any text"
        placeholder="Filter by any text"
        value={text}
        onChange={({ target }) => onChange({ text: target.value })}
      />
      <select
        aria-label="Filter by status"
        value={status}
        onChange={({ target }) => onChange({ status: target.value })}
      >
        <option value="">Any status</option>
        {counts
          .filter(([each, count]) => count > 0 || each === status)
          .map(([each, count]) => (
            <option key={each} value={each}>
              {statusLabel(each)} ({count})
            </option>
          ))}
      </select>
    </>
  );
}
