import { memo, useState, type KeyboardEvent } from "react";
import { grouped } from "../../../server/study/text.js";
import { MarkerIcon } from "../../map/MarkerIcon.js";
import { showOnMap, showPane } from "../../state/actions.js";
import { edit } from "../../state/edits.js";
import { cellText, COLUMNS, DETAILS, STATUS, type Column, type Row } from "./columns.js";
import { closeTable, select, useTable } from "./table-store.js";

const PAGE_SIZE = 200;

function open({ index, station: { lonDeg, latDeg } }: Row): void {
  closeTable();
  edit({ list: "stations", index });
  showPane("study");
  if (lonDeg !== undefined && latDeg !== undefined) showOnMap({ on: "points", points: [[lonDeg, latDeg]] });
}

function Heading({ column: { label, isNumber } }: { column: Column }) {
  const order = useTable(({ sortBy, isDescending }) => {
    if (sortBy === label) return isDescending ? "descending" : "ascending";
    return undefined;
  });
  return (
    <th scope="col" aria-sort={order} data-number={isNumber}>
      <button onClick={() => useTable.setState({ sortBy: label, isDescending: order === "ascending" })}>{label}</button>
    </th>
  );
}

interface LineProps {
  row: Row;
  isSelected: boolean;
  /** Tab stops in only one row, so that it takes two presses to pass hundreds. */
  isTabStop: boolean;
  onFocus: (index: number) => void;
}

const Line = memo(function Line({ row, isSelected, isTabStop, onFocus }: LineProps) {
  const { id } = row.station;
  const tabIndex = isTabStop ? 0 : -1;
  return (
    <tr data-selected={isSelected} onClick={() => open(row)} onFocus={() => onFocus(row.index)}>
      <td onClick={(event) => event.stopPropagation()}>
        <label>
          <input
            type="checkbox"
            aria-label={`Select ${id}`}
            tabIndex={tabIndex}
            checked={isSelected}
            onChange={({ target }) => select([id], target.checked)}
          />
        </label>
      </td>
      <th scope="row">
        <button className="link" tabIndex={tabIndex} title={id}>
          {id}
        </button>
      </th>
      <td>
        <MarkerIcon status={row.status} /> {cellText(row, STATUS)}
      </td>
      {DETAILS.map((column) => (
        <td key={column.label} data-number={column.isNumber} title={cellText(row, column)}>
          {cellText(row, column)}
        </td>
      ))}
    </tr>
  );
});

/** The arrows, Home and End move to the same control in another row. */
function moveFocus(event: KeyboardEvent<HTMLTableSectionElement>): void {
  const cell = (event.target as HTMLElement).closest<HTMLTableCellElement>("td, th")!;
  const { rows } = event.currentTarget;
  const at = (cell.parentElement as HTMLTableRowElement).sectionRowIndex;
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  rows[to]?.cells[cell.cellIndex].querySelector<HTMLElement>("input, button")?.focus();
}

export function Rows({ rows }: { rows: Row[] }) {
  const selected = useTable((state) => state.selected);
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [focused, setFocused] = useState<number>();
  const drawn = rows.slice(0, limit);
  const tabStop = drawn.find(({ index }) => index === focused) ?? drawn[0];
  const ids = rows.map(({ station }) => station.id);
  const count = ids.filter((id) => selected.has(id)).length;
  return (
    <>
      <table aria-label="Stations">
        <thead>
          <tr>
            <td>
              <label>
                <input
                  type="checkbox"
                  aria-label="Select all that match"
                  ref={(box) => void (box && (box.indeterminate = count > 0 && count < ids.length))}
                  checked={count > 0 && count === ids.length}
                  onChange={({ target }) => select(ids, target.checked)}
                />
              </label>
            </td>
            {COLUMNS.map((column) => (
              <Heading key={column.label} column={column} />
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {drawn.map((row) => (
            <Line
              key={row.index}
              row={row}
              isSelected={selected.has(row.station.id)}
              isTabStop={row === tabStop}
              onFocus={setFocused}
            />
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <button className="link" onClick={() => setLimit(limit + PAGE_SIZE)}>
          Show more ({grouped(rows.length - limit, 0)} left)
        </button>
      )}
    </>
  );
}
