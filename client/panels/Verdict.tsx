import { oncePerPad } from "../../server/study/collocated.js";
import { counted } from "../../server/study/text.js";
import type { Lead, Report } from "../../server/study/types.js";
import { STATUS_TEXT } from "../findings.js";
import { cancelCheck } from "../state/actions.js";
import { isStale, useStore } from "../state/store.js";
import { LongList } from "./LongList.js";
import { StatusIcon } from "./StatusIcon.js";
import { Working } from "./Working.js";

function headline({ status, findings }: Report): string {
  const lacksInput = findings.some((finding) => finding.status === "unknown" && finding.missing?.length);
  return status === "unknown" && !lacksInput ? "A check cannot be settled" : STATUS_TEXT[status].verdict;
}

function summarize(report: Report): string {
  const findings = oncePerPad(report.findings);
  const open = findings.filter(({ status }) => status !== "pass" && status !== "not-applicable").length;
  const marginal = findings.filter((finding) => finding.marginal).length;
  const summary = `${open || "None"} of ${counted(findings.length, "finding")} ${open > 1 ? "need" : "needs"} action.`;
  return marginal > 0 ? `${summary} ${marginal} ${marginal > 1 ? "are" : "is"} marginal.` : summary;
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

function Caveats({ title, items, firstPageSize }: { title: string; items: string[]; firstPageSize: number }) {
  if (items.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <LongList
        className="notes"
        items={items}
        firstPageSize={firstPageSize}
        render={(text) => <li key={text}>{text}</li>}
      />
    </section>
  );
}

/** What the verdict leaves out, and what it rests on. It leaves room for any findings that need action. */
function Scope({ report: { status, lead, notChecked, assumptions } }: { report: Report }) {
  const firstPageSize = status === "pass" || status === "not-applicable" ? 4 : lead ? 1 : 2;
  const duties = notChecked.map(({ rule, what }) => `${rule}: ${what}`);
  return (
    <div className="scope">
      <Caveats title="Not checked, and still yours to meet" items={duties} firstPageSize={firstPageSize} />
      <Caveats title="Assumed" items={assumptions} firstPageSize={firstPageSize} />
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
            <p>{summarize(current)}</p>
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
      {report && !failed && <Scope key={report.status} report={report} />}
    </section>
  );
}
