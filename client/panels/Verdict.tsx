import type { Finding } from "../../server/study/report.js";
import { STATUS_TEXT } from "../findings.js";
import { count } from "../format.js";
import { isStale, useStore } from "../state/store.js";
import { StatusIcon } from "./StatusIcon.js";

function summarize(findings: Finding[]): string {
  const open = findings.filter(({ status }) => status !== "pass" && status !== "not-applicable").length;
  const marginal = findings.filter((finding) => finding.marginal).length;
  const summary = `${open || "None"} of ${count(findings.length, "finding")} ${open > 1 ? "need" : "needs"} action.`;
  return marginal > 0 ? `${summary} ${marginal} ${marginal > 1 ? "are" : "is"} marginal.` : summary;
}

/** An old verdict is withdrawn the moment the study changes, so that it is never read as the new one. */
export function Verdict() {
  const report = useStore((state) => state.analysis?.report);
  const stale = useStore(isStale);
  const failed = useStore((state) => state.checkFailure !== undefined);
  const current = stale || failed ? undefined : report;
  const waiting = failed ? "failed" : "checking";
  return (
    <section className="verdict" data-status={current?.status ?? waiting} aria-label="Verdict">
      <div role="status">
        {current ? (
          <>
            <h2>
              <StatusIcon status={current.status} />
              {STATUS_TEXT[current.status].verdict}
            </h2>
            <p>{summarize(current.findings)}</p>
          </>
        ) : (
          <>
            <h2>{failed ? "Not checked" : "Checking…"}</h2>
            <p>{report ? "The findings and the map are out of date." : "There is no result yet."}</p>
            {!failed && <progress aria-label="Checking" />}
          </>
        )}
      </div>
    </section>
  );
}
