import { useShallow } from "zustand/shallow";
import { dutyInWords } from "../../server/study/checklist.js";
import { oncePerPad } from "../../server/study/collocated.js";
import { counted } from "../../server/study/text.js";
import type { Lead, Report } from "../../server/study/types.js";
import { rowsOf, STATUS_TEXT } from "../findings.js";
import { cancelCheck, openChecklist } from "../state/actions.js";
import { isStale, useStore, warningsOf } from "../state/store.js";
import { StatusIcon } from "./StatusIcon.js";
import { Working } from "./Working.js";

function headline({ status, findings }: Report): string {
  const lacksInput = findings.some((finding) => finding.status === "unknown" && finding.missing?.length);
  return status === "unknown" && !lacksInput ? "A check cannot be settled" : STATUS_TEXT[status].verdict;
}

function LeadTests({ lead }: { lead: Lead[] }) {
  return (
    <ul className="lead">
      {lead.map(({ check, title, rule, status, text }) => (
        <li key={check} data-status={status} title={rule}>
          <b>{STATUS_TEXT[status].label}</b>
          <span>
            <strong>{title}:</strong> {text}
          </span>
        </li>
      ))}
    </ul>
  );
}

/** A count that opens the checklist at the last of the items that it counts. */
function Count({ label, items }: { label: string; items: string[] }) {
  return (
    <button className="link" onClick={() => openChecklist(items.at(-1))}>
      {label}
    </button>
  );
}

/** What is left to do, what the verdict rests on, and what it leaves out. The checklist has them in full. */
function Scope({ report }: { report: Report }) {
  const warnings = useStore(useShallow(warningsOf));
  const { assumptions } = report;
  const duties = report.notChecked.map(dutyInWords);
  const toDos = rowsOf(report, "action").length;
  const marginal = oncePerPad(report.findings.filter((finding) => finding.marginal)).length;
  return (
    <div className="scope">
      <p>
        {toDos > 0 && <span>{counted(toDos, "to-do")}</span>}
        <Count label="Checklist" items={[]} />
        {marginal > 0 && <span className="tag">{counted(marginal, "marginal result")}</span>}
        {warnings.length > 0 && <Count label={counted(warnings.length, "warning")} items={warnings} />}
      </p>
      <p>
        {assumptions.length > 0 && (
          <span>
            Rests on <Count label={counted(assumptions.length, "assumption")} items={assumptions} />.
          </span>
        )}
        {duties.length > 0 && (
          <span>
            Leaves <Count label={duties.length === 1 ? "1 duty" : `${duties.length} duties`} items={duties} />{" "}
            unchecked.
          </span>
        )}
      </p>
    </div>
  );
}

/** An old verdict is withdrawn the moment the study changes, so that it is never read as the new one. */
export function Verdict() {
  const report = useStore((state) => state.analysis?.report);
  const stale = useStore(isStale);
  const failed = useStore((state) => state.checkFailure !== undefined);
  const checking = useStore((state) => state.checking);
  const current = stale || failed ? undefined : report;
  const waiting = failed ? "failed" : "checking";
  return (
    <section className="verdict" data-status={current?.status ?? waiting} aria-label="Verdict">
      <div role="status">
        {current ? (
          <>
            <h2>
              <StatusIcon status={current.status} />
              {headline(current)}
            </h2>
            {current.lead && <LeadTests lead={current.lead} />}
          </>
        ) : (
          <>
            <h2>{failed ? "Not checked" : "Checking…"}</h2>
            <p>{report ? "The findings and the map are out of date." : "There is no result yet."}</p>
            {!failed && <progress aria-label="Checking" />}
          </>
        )}
      </div>
      {checking && !current && <Working signal={checking} label="Checking the study" onCancel={cancelCheck} />}
      {report && !failed && <Scope report={report} />}
    </section>
  );
}
