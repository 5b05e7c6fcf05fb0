import { Editor } from "./editor/Editor.js";
import { StationTable } from "./editor/table/StationTable.js";
import { UnusedText } from "./editor/UnusedText.js";
import { DropTarget } from "./import/DropTarget.js";
import { ImportDialog } from "./import/ImportDialog.js";
import { LinkTable } from "./links/LinkTable.js";
import { MapPane } from "./map/MapPane.js";
import { Failures } from "./panels/Failures.js";
import { PaneSwitch } from "./panels/PaneSwitch.js";
import { Results } from "./panels/Results.js";
import { Toolbar } from "./panels/Toolbar.js";
import { Verdict } from "./panels/Verdict.js";
import { PlotPatterns } from "./plots/Figure.js";
import { useStore } from "./state/store.js";
import { MissingFiles } from "./studies/MissingFiles.js";

export function App() {
  const pane = useStore((state) => state.pane);
  return (
    <>
      <Toolbar />
      <main className="workspace" data-pane={pane}>
        <p className="purpose">Sidelobe checks earth stations against FCC Part 25.</p>
        <div className="headline">
          <Verdict />
          <UnusedText />
          <MissingFiles />
          <Failures />
        </div>
        <PaneSwitch />
        <section className="study-pane" aria-label="Study">
          <Editor />
        </section>
        <section className="map-pane" aria-label="Map and legend">
          <MapPane />
        </section>
        <section className="results-pane" aria-label="Results">
          <Results />
        </section>
      </main>
      <StationTable />
      <LinkTable />
      <PlotPatterns />
      <ImportDialog />
      <DropTarget />
    </>
  );
}
