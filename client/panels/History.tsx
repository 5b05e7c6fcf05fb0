import { useEffect } from "react";
import { redo, undo } from "../state/actions.js";
import { useStore } from "../state/store.js";

function onKey(event: KeyboardEvent) {
  const key = event.key.toLowerCase();
  // A text field has its own undo, and a dialog hides what would change.
  const isTaken =
    event.target instanceof Element && event.target.closest("input:not([type=checkbox]), textarea, dialog");
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isTaken) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

export function History() {
  const canUndo = useStore((state) => state.past.length > 0);
  const canRedo = useStore((state) => state.future.length > 0);
  useEffect(() => {
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
  return (
    <>
      <button disabled={!canUndo} title="Ctrl+Z" onClick={undo}>
        Undo
      </button>
      <button disabled={!canRedo} title="Ctrl+Shift+Z" onClick={redo}>
        Redo
      </button>
    </>
  );
}
