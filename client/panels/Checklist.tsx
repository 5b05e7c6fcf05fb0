import { useEffect, useRef } from "react";
import { useShallow } from "zustand/shallow";
import { checklistOf, type ChecklistItem } from "../../server/study/checklist.js";
import { fieldsOf } from "../../server/study/like-findings.js";
import { inWords } from "../../server/study/text.js";
import type { Report, Study } from "../../server/study/types.js";
import { MissingLinks } from "../editor/MissingLinks.js";
import { closeChecklist } from "../state/actions.js";
import { isStale, resultEdition, useStore, warningsOf } from "../state/store.js";
import { Dialog } from "./Dialog.js";
import { LongList } from "./LongList.js";

function Item({ about, text, findings = [], needs }: ChecklistItem) {
  const first = findings.at(0);
  return (
    <li>
      {about && <strong>{about}. </strong>}
      {text}
      <MissingLinks needs={needs ?? (first ? fieldsOf(first) : [])} finding={first} namesOwner={findings.length > 1} />
    </li>
  );
}

function Groups({ study, report, at }: { study: Study; report: Report; at?: string }) {
  const checks = useStore(resultEdition)?.checks;
  const warnings = useStore(useShallow(warningsOf));
  const start = useRef<HTMLElement>(null);
  useEffect(() => {
    // The dialog has no layout until it has opened.
    const frame = requestAnimationFrame(() => start.current?.scrollIntoView());
    return () => cancelAnimationFrame(frame);
  }, []);
  const groups = checklistOf(study, { ...report, warnings }, (check) => checks?.[check]?.title ?? inWords(check));
  return groups.map(({ title, items }) => (
    <section key={title} aria-label={title} ref={items.some(({ text }) => text === at) ? start : undefined}>
      <h3>{title}</h3>
      <LongList items={items} pageSize={20} render={(item, index) => <Item key={index} {...item} />} />
    </section>
  ));
}

/** What the filer must still do, supply or check. Like the verdict, it is withdrawn when the study changes. */
export function Checklist() {
  const opened = useStore((state) => state.checklist);
  const study = useStore((state) => state.study);
  const report = useStore((state) => (isStale(state) ? undefined : state.analysis?.report));
  if (!opened) return null;
  return (
    <Dialog title="Checklist" onClose={closeChecklist}>
      <div className="dialog-body checklist" tabIndex={0} role="group" aria-label="Before you file">
        {study && report ? (
          <Groups study={study} report={report} at={opened.at} />
        ) : (
          <p>There is no checklist until the study has been checked.</p>
        )}
      </div>
    </Dialog>
  );
}
