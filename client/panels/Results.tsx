import { useShallow } from "zustand/shallow";
import type { StationReport } from "../../server/study/types.js";
import { defaultInWords } from "../editor/field-names.js";
import { LinkResults } from "../links/SelectedLink.js";
import { isStale, useStore, warningsOf } from "../state/store.js";
import { Exposure } from "./Exposure.js";
import { OtherFindings, ToDos } from "./FindingList.js";
import { TextList } from "./LongList.js";
import { StationList } from "./StationList.js";

const withPlainDefaults = (station: StationReport) => ({ ...station, defaults: station.defaults.map(defaultInWords) });

export function Results() {
  const source = useStore((state) => state.source);
  const study = useStore((state) => state.study);
  const analysis = useStore((state) => state.analysis);
  const warnings = useStore(useShallow(warningsOf));
  const stale = useStore(isStale);
  if (!study || !source) return null;
  return (
    <>
      <div className="results" data-stale={stale}>
        <LinkResults />
        {analysis && <ToDos report={analysis.report} />}
        <TextList className="warnings" items={warnings.map((warning) => `Warning: ${warning}`)} />
        {analysis && (
          <>
            <OtherFindings report={analysis.report} />
            <Exposure report={analysis.report} />
            <StationList stations={analysis.report.stations.map(withPlainDefaults)} />
          </>
        )}
      </div>
      {analysis && (
        <footer className="basis">
          <p>
            Rules: {analysis.report.edition}
            {analysis.report.defaults.length > 0 && " (the default, as the study names none)"}
          </p>
          <p>Boundaries: {analysis.report.boundarySource}</p>
        </footer>
      )}
    </>
  );
}
