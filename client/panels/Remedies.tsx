import { useEffect, useState } from "react";
import { needsAction } from "../../server/study/status.js";
import { listInWords } from "../../server/study/text.js";
import type { CheckInfo, Finding, Remedy, Solution, Study } from "../../server/study/types.js";
import * as api from "../api.js";
import { STATUS_TEXT } from "../findings.js";
import { editStudy, failure, showOnMap } from "../state/actions.js";
import { useStore, type Failure } from "../state/store.js";
import { Alert } from "./Failures.js";
import { TextList } from "./LongList.js";
import { StatusIcon } from "./StatusIcon.js";
import { Working } from "./Working.js";

const TITLES: Record<Remedy["kind"], string> = {
  "clear-frequencies": "Use clear frequencies",
  "reduce-power": "Cut the power",
  "limit-by-band": "Limit part of the band",
  "suppress-sidelobes": "Suppress sidelobes",
  "raise-elevation": "Raise the elevation",
  "limit-antennas": "Fewer antennas on one frequency",
  shield: "Add shielding",
  move: "Move the station",
  "change-band": "Change the band",
  coordinate: "No cut helps",
};

function apply(id: string, { change, changes, point }: Remedy) {
  const changeOf = new Map((changes ?? [{ station: id, change }]).map((each) => [each.station, each.change]));
  editStudy((study) => ({
    ...study,
    stations: study.stations.map((each) => (changeOf.has(each.id) ? { ...each, ...changeOf.get(each.id) } : each)),
  }));
  if (point) showOnMap({ on: "points", points: [point] });
}

/** Less power cures an excess in dB. For any other breach, its check says whether a search can help. */
export function canBeCured({ status, value = 0, limit = 0, marginDb = 0 }: Finding, check?: CheckInfo): boolean {
  const isBreach = needsAction(status) && status !== "unknown";
  return isBreach && (check?.hasRemedy === true || (marginDb < 0 && value > limit));
}

/** A search covers all of a station's breaches. This leaves out the remedies that cure only the others. */
function bearingOn(findings: Finding[], remedies: Remedy[]): Remedy[] {
  const idOf = ({ check, station, subject, status }: Remedy["cures"][number]) =>
    JSON.stringify([check, station, subject, status]);
  return remedies.filter(({ cures, leaves }) => {
    const left = new Set(leaves.map(idOf));
    return cures.length === 0 || findings.some((finding) => !left.has(idOf(finding)));
  });
}

interface SearchProps {
  study: Study;
  station: string;
  findings: Finding[];
  onCancel: () => void;
}

function Search({ study, station, findings, onCancel }: SearchProps) {
  const [signal, setSignal] = useState<AbortSignal>();
  const [answer, setAnswer] = useState<{ study: Study; solution?: Solution; fault?: Failure }>();
  useEffect(() => {
    const controller = new AbortController();
    setSignal(controller.signal);
    api.solve(study, station, controller.signal).then(
      (solution) => setAnswer({ study, solution }),
      (error) => controller.signal.aborted || setAnswer({ study, fault: failure("The search failed", error) }),
    );
    return () => controller.abort();
  }, [study, station]);
  // A remedy holds only for the study that it was confirmed on.
  if (answer?.study !== study)
    return signal && <Working signal={signal} label="Searching for remedies" onCancel={onCancel} isAlwaysLong />;
  if (!answer.solution) return <Alert failure={answer.fault!} isOfStudy />;
  return (
    <>
      {answer.solution.pad && <p>These change the pad of {listInWords(answer.solution.pad, 1)} together.</p>}
      <ul>
        {bearingOn(findings, answer.solution.remedies).map((remedy, index) => (
          <li key={index} className="remedy" data-kind={remedy.kind} data-status={remedy.status}>
            <strong>{TITLES[remedy.kind]}</strong>
            {(remedy.changes ?? remedy.change) && (
              <>
                <span className="status">
                  <StatusIcon status={remedy.status} /> Then: {STATUS_TEXT[remedy.status].label}
                </span>
                <button aria-label={`Apply: ${TITLES[remedy.kind]}`} onClick={() => apply(station, remedy)}>
                  Apply
                </button>
              </>
            )}
            <p>{remedy.message}</p>
          </li>
        ))}
      </ul>
      <TextList items={answer.solution.notes} />
    </>
  );
}

/** The search runs only while its fold is open. */
export function Remedies({ findings }: { findings: Finding[] }) {
  const study = useStore((state) => state.study);
  const [isOpen, setIsOpen] = useState(false);
  const [chosen, setChosen] = useState<string>();
  const proposed = new Set(study?.stations.filter(({ role }) => role === "proposed").map(({ id }) => id));
  const involved = findings.flatMap(
    ({ station, contributions = [] }) => station ?? contributions.map((each) => each.station),
  );
  const ids = [...new Set(involved)].filter((id) => proposed.has(id));
  const station = ids.find((id) => id === chosen) ?? ids.at(0);
  if (!study || !station) return null;
  return (
    <details className="remedies" open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>What would pass?</summary>
      {ids.length > 1 && (
        <select aria-label="Station to change" value={station} onChange={({ target }) => setChosen(target.value)}>
          {ids.map((id) => (
            <option key={id} value={id}>
              {id}
            </option>
          ))}
        </select>
      )}
      {isOpen && (
        <Search key={station} study={study} station={station} findings={findings} onCancel={() => setIsOpen(false)} />
      )}
    </details>
  );
}
