import { showPane } from "../state/actions.js";
import { useStore, type Pane } from "../state/store.js";

const PANES: [Pane, string][] = [
  ["study", "Study"],
  ["map", "Map"],
  ["results", "Results"],
];

export function PaneSwitch() {
  const shown = useStore((state) => state.pane);
  return (
    <nav className="pane-switch" aria-label="Panes">
      {PANES.map(([pane, label]) => (
        <button key={pane} aria-pressed={pane === shown} onClick={() => showPane(pane)}>
          {label}
        </button>
      ))}
    </nav>
  );
}
