import { shownMarginDb } from "../../server/study/status.js";
import { quantity, signed } from "../../server/study/text.js";
import type { Finding } from "../../server/study/types.js";
import { groupOf, keyOf, STATUS_TEXT, titleOf, type Group } from "../findings.js";
import { toggleFinding } from "../state/actions.js";
import { resultEdition, useStore } from "../state/store.js";
import { FindingDetail } from "./FindingDetail.js";
import { Fold } from "./Fold.js";
import { LongList } from "./LongList.js";
import { Remedies } from "./Remedies.js";
import { StatusIcon } from "./StatusIcon.js";

const FOLDED: [Group, string][] = [
  ["others", "Exceeded by others’ stations alone"],
  ["pass", "Passes"],
  ["standing", "Standing conditions"],
  ["not-applicable", "Not applicable"],
];

function headlineFigure(finding: Finding): string {
  const { value, unit } = finding;
  const marginDb = shownMarginDb(finding);
  if (marginDb !== undefined) return `Margin ${signed(marginDb)} dB`;
  return value === undefined ? "" : quantity(value, unit, 1);
}

function FindingRow({ finding }: { finding: Finding }) {
  const selected = useStore((state) => state.selectedKey === keyOf(finding));
  const check = useStore(resultEdition)?.checks[finding.check];
  return (
    <li className="finding" data-status={finding.status} data-check={finding.check}>
      <button className="finding-head" aria-expanded={selected} onClick={() => toggleFinding(finding)}>
        <span className="finding-title">{titleOf(finding, check?.title)}</span>
        <span className="figure">{headlineFigure(finding)}</span>
        <span className="finding-tags">
          <span className="status">
            <StatusIcon status={finding.status} />
            {finding.standing ? "Standing condition" : STATUS_TEXT[finding.status].label}
          </span>
          <span>{finding.rule}</span>
          {finding.ifLicensed && <span className="tag">If licensed</span>}
          {finding.marginal && <span className="tag">Marginal</span>}
        </span>
      </button>
      <p className="message">{finding.message}</p>
      {selected && <FindingDetail finding={finding} />}
    </li>
  );
}

function Rows({ findings }: { findings: Finding[] }) {
  const render = (finding: Finding) => <FindingRow key={keyOf(finding)} finding={finding} />;
  return <LongList className="findings" items={findings} render={render} />;
}

export function FindingList({ findings }: { findings: Finding[] }) {
  const inGroup = (group: Group) => findings.filter((finding) => groupOf(finding) === group);
  return (
    <section aria-label="Findings">
      {inGroup("action").length > 0 && <h3 className="list-title">To do</h3>}
      <Rows findings={inGroup("action")} />
      <Remedies />
      {FOLDED.map(([group, title]) => (
        <Fold key={group} title={title} total={inGroup(group).length}>
          <Rows findings={inGroup(group)} />
        </Fold>
      ))}
    </section>
  );
}
