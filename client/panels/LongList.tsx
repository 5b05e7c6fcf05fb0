import { useState, type ReactNode } from "react";
import { grouped } from "../../server/study/text.js";

interface Props<T> {
  items: T[];
  /** Returns a keyed `li`. */
  render: (item: T, index: number) => ReactNode;
  className?: string;
  pageSize?: number;
  firstPageSize?: number;
}

/** A list shown a page at a time, since a national study has thousands of findings and stations. */
export function LongList<T>({ items, render, className, pageSize = 50, firstPageSize = pageSize }: Props<T>) {
  const [shown, setShown] = useState(firstPageSize);
  if (items.length === 0) return null;
  return (
    <ul className={className}>
      {items.slice(0, shown).map(render)}
      {items.length > shown && (
        <li className="more">
          <button className="link" onClick={() => setShown(shown + pageSize)}>
            Show more ({grouped(items.length - shown, 0)} left)
          </button>
        </li>
      )}
    </ul>
  );
}

export function TextList({ items, className = "notes" }: { items: string[]; className?: string }) {
  return <LongList className={className} items={items} render={(text, index) => <li key={index}>{text}</li>} />;
}
