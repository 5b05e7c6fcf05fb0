import { revertStudy } from "../state/actions.js";
import { isStale, useStore } from "../state/store.js";
import { FindingList } from "./FindingList.js";
import { Fold } from "./Fold.js";
import { TextList } from "./LongList.js";
import { StationList } from "./StationList.js";
import { Verdict } from "./Verdict.js";

export function Results() {
  const source = useStore((state) => state.source);
  const study = useStore((state) => state.study);
  const analysis = useStore((state) => state.analysis);
  const stale = useStore(isStale);
  if (!study || !source) return null;
  const warnings = [source, analysis?.report, analysis?.layers].flatMap((part) => part?.warnings ?? []);
  return (
    <>
      <Verdict name={study.name || source.stem} />
      <div className="results" data-stale={stale}>
        {study !== source.original && (
          <p className="edited">
            Changed since it was opened. A moved station keeps its typed horizon, elevation and pointing.{" "}
            <button className="link" onClick={revertStudy}>
              Revert
            </button>
          </p>
        )}
        <TextList className="warnings" items={[...new Set(warnings)].map((warning) => `Warning: ${warning}`)} />
        {analysis && (
          <>
            <FindingList findings={analysis.report.findings} />
            <StationList stations={analysis.report.stations} />
            <Fold title="Study defaults" total={analysis.report.defaults.length}>
              <TextList items={analysis.report.defaults} />
            </Fold>
          </>
        )}
      </div>
      {analysis && (
        <footer className="basis">
          <p>Rules: {analysis.report.edition}</p>
          <p>Boundaries: {analysis.report.boundarySource}</p>
        </footer>
      )}
    </>
  );
}
