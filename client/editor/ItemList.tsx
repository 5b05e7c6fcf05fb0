import { useState, type ReactNode } from "react";
import { LongList } from "../panels/LongList.js";
import { edit } from "../state/edits.js";
import { useStore, type Editing } from "../state/store.js";
import { useDrafts } from "./drafts.js";

const PAGE_SIZE = 8;

interface Props<T> {
  list: Editing["list"];
  items?: T[];
  describe: (item: T) => string;
  markOf?: (item: T) => string | undefined;
  /** Stands at the right of the row. */
  aside?: (item: T) => ReactNode;
}

export function ItemList<T extends { id: string }>({ list, items = [], describe, markOf, aside }: Props<T>) {
  const failure = useStore((state) => state.checkFailure);
  const drafts = useDrafts((state) => state.drafts);
  const [filter, setFilter] = useState("");
  const faulty = new Set(failure?.problems.map(({ field }) => field?.split(".")[0]));
  const words = items.length > PAGE_SIZE ? filter.trim().toLowerCase() : "";
  const rows = items
    .map((item, index) => ({
      item,
      index,
      hasError:
        faulty.has(`${list}[${index}]`) ||
        drafts.some((each) => each.error && each.list === list && each.id === item.id),
    }))
    .filter(({ item }) => !words || `${item.id} ${describe(item)}`.toLowerCase().includes(words));
  // An error must not hide on a later page.
  if (rows.length > PAGE_SIZE) rows.sort((a, b) => Number(b.hasError) - Number(a.hasError));
  return (
    <>
      {items.length > PAGE_SIZE && (
        <input
          type="search"
          aria-label={`Filter the ${list}`}
          placeholder="Filter"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
      )}
      {words && rows.length === 0 && <p className="hint">Nothing matches.</p>}
      <LongList
        className="items"
        items={rows}
        pageSize={PAGE_SIZE}
        render={({ item, index, hasError }) => {
          const mark = hasError ? "Error" : markOf?.(item);
          return (
            <li key={index}>
              <button data-item={`${list}-${index}`} onClick={() => edit({ list, index })}>
                <strong>{item.id}</strong> {mark && <span className={hasError ? "mark error" : "mark"}>{mark}</span>}{" "}
                {aside?.(item)} <small>{describe(item)}</small>
              </button>
            </li>
          );
        }}
      />
    </>
  );
}
