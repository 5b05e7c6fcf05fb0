import { useEffect, useState } from "react";
import type { Finding, Plot, Study } from "../../server/study/types.js";
import * as api from "../api.js";
import { useStore } from "../state/store.js";
import { Figure } from "./Figure.js";

/** Plots of the study that was last checked, so that they agree with the findings beside them. */
function Plots({ finding, station }: { finding?: string; station?: string }) {
  const study = useStore((state) => state.analyzedStudy);
  const current = useStore((state) => state.study);
  const [answer, setAnswer] = useState<{ study: Study; plots?: Plot[] }>();
  useEffect(() => {
    if (!study) return;
    const controller = new AbortController();
    api.plots(study, { finding, station }, controller.signal).then(
      (plots) => setAnswer({ study, plots }),
      () => controller.signal.aborted || setAnswer({ study }),
    );
    return () => controller.abort();
  }, [study, finding, station]);
  if (!answer) return <progress className="plots-waiting" aria-label="Drawing the plots" />;
  if (!answer.plots) return <p className="hint">The plots could not be drawn.</p>;
  const isStale = answer.study !== current;
  return (
    <div className="plots" data-stale={isStale} aria-busy={isStale}>
      {answer.plots.map((plot) => (
        <Figure key={plot.title} plot={plot} />
      ))}
    </div>
  );
}

export function FindingPlots({ finding }: { finding: Finding }) {
  const index = useStore((state) => state.analysis?.report.findings.indexOf(finding) ?? -1);
  return index < 0 ? null : <Plots finding={String(index)} />;
}

export function StationPlots({ id }: { id: string }) {
  const isChecked = useStore((state) => state.analyzedStudy?.stations.some((station) => station.id === id));
  return isChecked ? <Plots key={id} station={id} /> : null;
}
