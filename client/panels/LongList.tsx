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

/** The items to draw so far, and the button that adds a page of them. */
export function usePages<T>(items: T[], pageSize: number, firstPageSize = pageSize) {
  const [shown, setShown] = useState(firstPageSize);
  const more = items.length > shown && (
    <button className="link" onClick={() => setShown(shown + pageSize)}>
      Show more ({grouped(items.length - shown, 0)} left)
    </button>
  );
  return { drawn: items.slice(0, shown), more };
}

/** A list shown a page at a time, since a national study has thousands of findings and stations. */
export function LongList<T>({ items, render, className, pageSize = 50, firstPageSize }: Props<T>) {
  const { drawn, more } = usePages(items, pageSize, firstPageSize);
  if (items.length === 0) return null;
  return (
    <ul className={className}>
      {drawn.map(render)}
      {more && <li className="more">{more}</li>}
    </ul>
  );
}

export function TextList({ items, className = "notes" }: { items: string[]; className?: string }) {
  return <LongList className={className} items={items} render={(text, index) => <li key={index}>{text}</li>} />;
}
