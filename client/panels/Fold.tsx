import type { ReactNode } from "react";
import { grouped } from "../../server/study/text.js";

export function Fold({ title, total, children }: { title: string; total: number; children: ReactNode }) {
  if (total === 0) return null;
  return (
    <details className="fold">
      <summary>
        {title} <span className="total">{grouped(total, 0)}</span>
      </summary>
      {children}
    </details>
  );
}
