import { memo, useState } from "react";
import { MarkerIcon } from "../../map/MarkerIcon.js";
import { usePages } from "../../panels/LongList.js";
import { showOnMap, showPane } from "../../state/actions.js";
import { edit } from "../../state/edits.js";
import { COLUMNS, DETAILS, STATUS, type Row } from "./columns.js";
import { Cells, Headings, moveFocus } from "./parts.js";
import { cellText } from "./sorting.js";
import { closeTable, select, useTable } from "./table-store.js";

function open({ index, station: { lonDeg, latDeg } }: Row): void {
  closeTable();
  edit({ list: "stations", index });
  showPane("study");
  if (lonDeg !== undefined && latDeg !== undefined) showOnMap({ on: "points", points: [[lonDeg, latDeg]] });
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
      <Cells row={row} columns={DETAILS} />
    </tr>
  );
});

export function Rows({ rows }: { rows: Row[] }) {
  const { selected, ...sort } = useTable();
  const { drawn, more } = usePages(rows, 200);
  const [focused, setFocused] = useState<number>();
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
            <Headings columns={COLUMNS} sort={sort} onSort={useTable.setState} />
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
      {more}
    </>
  );
}
