import { useState } from "react";
import { stationsOf } from "../../server/study/collocated.js";
import {
  fieldsOf,
  namesIn,
  PROMPT_TITLE,
  promptMessage,
  promptsIn,
  stationsIn,
  type Row,
} from "../../server/study/like-findings.js";
import { shownMarginDb, shownValue } from "../../server/study/status.js";
import { allOf, grouped, inWords, quantity, signed } from "../../server/study/text.js";
import type { Finding } from "../../server/study/types.js";
import { MissingLinks } from "../editor/MissingLinks.js";
import { keyOf, STATUS_TEXT } from "../findings.js";
import { toggleFinding } from "../state/actions.js";
import { resultEdition, useStore } from "../state/store.js";
import { FindingDetail } from "./FindingDetail.js";
import { LongList } from "./LongList.js";
import { canBeCured, Remedies } from "./Remedies.js";
import { StatusIcon } from "./StatusIcon.js";

const MEMBERS_A_PAGE = 20;

function headlineFigure(finding: Finding): string {
  const marginDb = shownMarginDb(finding);
  if (marginDb !== undefined) return `Margin ${finding.isBound ? "≥ " : ""}${signed(marginDb)} dB`;
  const value = shownValue(finding);
  return value === undefined ? "" : quantity(value, finding.unit, 1);
}

const nameOf = (finding: Finding): string => [finding.subject, stationsOf(finding)].filter(Boolean).join(", ");

function Member({ finding, showsMessage }: { finding: Finding; showsMessage: boolean }) {
  const isSelected = useStore((state) => state.selectedKey === keyOf(finding));
  return (
    <li className="member">
      <button className="finding-head" aria-expanded={isSelected} onClick={() => toggleFinding(finding)}>
        <span className="member-name">{nameOf(finding)}</span>
        <span className="figure">
          {headlineFigure(finding)}
          {finding.defaultObjectives && finding.status !== "unknown" && " (default)"}
        </span>
      </button>
      {isSelected && showsMessage && <p className="message">{finding.message}</p>}
      <MissingLinks needs={fieldsOf(finding)} finding={finding} namesOwner />
      {isSelected && <FindingDetail finding={finding} />}
    </li>
  );
}

interface HeadProps {
  row: Row;
  title: string;
  /** How many findings or stations it opens to. */
  total: number;
  isOpen: boolean;
  onToggle: () => void;
}

function Head({ row, title, total, isOpen, onToggle }: HeadProps) {
  const { members, isPrompt } = row;
  const [worst] = members;
  return (
    <button className="finding-head" aria-expanded={isOpen} onClick={onToggle}>
      <span className="finding-title">{[title, namesIn(row)].filter(Boolean).join(" · ")}</span>
      <span className="figure">{headlineFigure(worst)}</span>
      <span className="finding-tags">
        <span className="status">
          <StatusIcon status={worst.status} />
          {worst.standing ? "Standing condition" : STATUS_TEXT[worst.status].label}
        </span>
        {!isPrompt && <span>{worst.rule}</span>}
        {members.every(({ ifLicensed }) => ifLicensed) && <span className="tag">If licensed</span>}
        {members.some(({ marginal }) => marginal) && <span className="tag">Marginal</span>}
        {members.some(({ defaultObjectives }) => defaultObjectives) && <span className="tag">Default objectives</span>}
        {total > 1 && <span className="opener">{isOpen ? "Hide the list" : `List all ${grouped(total, 0)}`}</span>}
      </span>
    </button>
  );
}

/** One row for the stations that are not yet described, in place of a card for each check that waits. */
export function Prompt({ row }: { row: Row }) {
  const [isOpen, setIsOpen] = useState(false);
  const checks = useStore(resultEdition)?.checks;
  const stations = promptsIn(row);
  const titles = row.members.map(({ check }) => checks?.[check]?.title ?? inWords(check));
  const render = (each: Finding) => (
    <li key={each.station} className="member">
      <p className="message member-name">{each.station}</p>
      <MissingLinks needs={each.needs!} finding={each} namesOwner />
    </li>
  );
  return (
    <li className="finding prompt" data-status="unknown">
      <Head
        row={row}
        title={PROMPT_TITLE}
        total={stations.length}
        isOpen={isOpen}
        onToggle={() => setIsOpen(!isOpen)}
      />
      <p className="message">{promptMessage(row)} Type the figures, import them, or start from a preset.</p>
      <MissingLinks needs={stations[0].needs!} finding={stations[0]} namesOwner={stations.length > 1} />
      {isOpen && <p className="message">The checks that wait: {allOf(titles)}.</p>}
      {isOpen && stations.length > 1 && <LongList items={stations} pageSize={MEMBERS_A_PAGE} render={render} />}
    </li>
  );
}

/** A lone finding opens to its calculation. Like findings show the worst, and open to a list of them all. */
export function FindingRow({ row }: { row: Row }) {
  const { members } = row;
  const [worst] = members;
  const isSelected = useStore((state) => state.selectedKey === keyOf(worst));
  const check = useStore(resultEdition)?.checks[worst.check];
  const [isListed, setIsListed] = useState(false);
  const isAlone = members.length === 1;
  const isOneMessage = members.every(({ message }) => message === worst.message);
  const render = (each: Finding) => <Member key={keyOf(each)} finding={each} showsMessage={!isOneMessage} />;
  return (
    <li className="finding" data-status={worst.status} data-check={worst.check}>
      <Head
        row={row}
        title={check?.title ?? inWords(worst.check)}
        total={members.length}
        isOpen={isAlone ? isSelected : isListed}
        onToggle={() => (isAlone ? toggleFinding(worst) : setIsListed(!isListed))}
      />
      <p className="message">
        {!isOneMessage && <b>{nameOf(worst)}: </b>}
        {worst.message}
      </p>
      <MissingLinks needs={fieldsOf(worst)} finding={worst} namesOwner={!isAlone || stationsIn(row).length > 1} />
      {canBeCured(worst, check) && <Remedies findings={members} />}
      {isAlone && isSelected && <FindingDetail finding={worst} />}
      {!isAlone && isListed && <LongList items={members} pageSize={MEMBERS_A_PAGE} render={render} />}
    </li>
  );
}
