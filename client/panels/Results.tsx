import { oncePerPad } from "../../server/study/collocated.js";
import { isStale, useStore } from "../state/store.js";
import { Exposure } from "./Exposure.js";
import { FindingList } from "./FindingList.js";
import { Fold } from "./Fold.js";
import { TextList } from "./LongList.js";
import { StationList } from "./StationList.js";

export function Results() {
  const source = useStore((state) => state.source);
  const study = useStore((state) => state.study);
  const analysis = useStore((state) => state.analysis);
  const stale = useStore(isStale);
  if (!study || !source) return null;
  const warnings = [source, analysis?.report, analysis?.layers].flatMap((part) => part?.warnings ?? []);
  return (
    <>
      <div className="results" data-stale={stale}>
        <TextList className="warnings" items={[...new Set(warnings)].map((warning) => `Warning: ${warning}`)} />
        {analysis && (
          <>
            <FindingList findings={oncePerPad(analysis.report.findings)} />
            <Exposure report={analysis.report} />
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
