import { useEffect, useState } from "react";
import { beginImport, isStudyFile } from "../state/imports.js";
import { areAwaited, askForFiles } from "../studies/supplying.js";

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

/** The whole window takes dropped files. */
export function DropTarget() {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) =>
      window.addEventListener(
        type,
        (event) => {
          if (!hasFiles(event)) return;
          event.preventDefault();
          handle(event);
        },
        { signal: listening.signal },
      );
    on("dragover", () => setIsOver(true));
    on("dragleave", (event) => setIsOver(event.relatedTarget !== null));
    on("drop", (event) => {
      setIsOver(false);
      const files = [...event.dataTransfer!.files];
      if (areAwaited(files) && !files.some(isStudyFile)) askForFiles(files);
      else beginImport(files);
    });
    return () => listening.abort();
  }, []);
  return isOver ? <div className="drop-target">Drop to import</div> : null;
}
