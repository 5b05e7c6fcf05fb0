import type { Status } from "../../server/study/types.js";
import { STATUS_TEXT } from "../findings.js";

/** Always stands beside the status in words. */
export function StatusIcon({ status }: { status: Status }) {
  return (
    <span className="status-icon" aria-hidden="true">
      {STATUS_TEXT[status].symbol}
    </span>
  );
}
