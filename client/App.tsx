import { DropTarget } from "./import/DropTarget.js";
import { ImportDialog } from "./import/ImportDialog.js";
import { Legend } from "./map/Legend.js";
import { MapView } from "./map/MapView.js";
import { Failures } from "./panels/Failures.js";
import { Results } from "./panels/Results.js";
import { Toolbar } from "./panels/Toolbar.js";

export function App() {
  return (
    <>
      <Toolbar />
      <main className="workspace">
        <div className="sidebar">
          <Failures />
          <Results />
        </div>
        <section className="map-pane" aria-label="Map and legend">
          <MapView />
          <Legend />
        </section>
      </main>
      <ImportDialog />
      <DropTarget />
    </>
  );
}
