import { beginImport } from "../state/imports.js";
import { StudyBar } from "../studies/StudyBar.js";
import { Checklist } from "./Checklist.js";
import { Downloads } from "./Downloads.js";
import { History } from "./History.js";

export function Toolbar() {
  return (
    <header className="toolbar">
      <h1>
        <img src="icon.svg" alt="" width="26" height="26" />
        <span>Sidelobe</span>
      </h1>
      <StudyBar />
      <div className="toolbar-actions">
        <History />
        <button onClick={() => beginImport()}>Import…</button>
        <Downloads />
      </div>
      <Checklist />
    </header>
  );
}
