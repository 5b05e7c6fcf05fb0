import type { Row } from "../../server/study/like-findings.js";
import type { Report } from "../../server/study/types.js";
import { keyOf, rowsOf, type Group } from "../findings.js";
import { FindingRow, Prompt } from "./FindingRow.js";
import { Fold } from "./Fold.js";
import { LongList } from "./LongList.js";

const FOLDED: [Group, string][] = [
  ["others", "Exceeded by others’ stations alone"],
  ["pass", "Passes"],
  ["standing", "Standing conditions"],
  ["not-applicable", "Not applicable"],
];

function Rows({ rows }: { rows: Row[] }) {
  const render = (row: Row) =>
    row.isPrompt ? <Prompt key="prompt" row={row} /> : <FindingRow key={keyOf(row.members[0])} row={row} />;
  return <LongList className="findings" items={rows} render={render} />;
}

export function ToDos({ report }: { report: Report }) {
  const rows = rowsOf(report, "action");
  if (rows.length === 0) return null;
  return (
    <section aria-label="To do">
      <h3 className="list-title">To do</h3>
      <Rows rows={rows} />
    </section>
  );
}

export function OtherFindings({ report }: { report: Report }) {
  return (
    <section aria-label="Other findings">
      {FOLDED.map(([group, title]) => {
        const rows = rowsOf(report, group);
        return (
          <Fold key={group} title={title} total={rows.length}>
            <Rows rows={rows} />
          </Fold>
        );
      })}
    </section>
  );
}
