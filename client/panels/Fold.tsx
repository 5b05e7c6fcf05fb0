import type { ReactNode } from "react";
import { fixed } from "../format.js";

export function Fold({ title, total, children }: { title: string; total: number; children: ReactNode }) {
  if (total === 0) return null;
  return (
    <details className="fold">
      <summary>
        {title} <span className="total">{fixed(total, 0)}</span>
      </summary>
      {children}
    </details>
  );
}
