import { useEffect, useState } from "react";
import type { ImportKind, ImportOptions, ImportPreview } from "../../server/study/types.js";
import * as api from "../api.js";
import { failure } from "../state/actions.js";

/** The last preview stays while the next one loads, so that the controls keep their place and the focus. */
export function usePreview(kind: ImportKind, file: File, options: ImportOptions) {
  const [answer, setAnswer] = useState<{ preview: ImportPreview; options: ImportOptions }>();
  const [reading, setReading] = useState<{ signal: AbortSignal; onCancel: () => void }>();
  useEffect(() => {
    const controller = new AbortController();
    let isReplaced = false;
    const onCancel = () => controller.abort(new Error("Reading it was canceled."));
    setReading({ signal: controller.signal, onCancel });
    void api
      .previewImport(kind, file, options, controller.signal)
      .catch((error): ImportPreview => ({
        fields: [],
        columns: [],
        problems: failure("", controller.signal.reason ?? error).problems,
      }))
      .then((preview) => {
        if (isReplaced) return;
        // A refused choice can leave no columns, and the user needs them to take it back.
        setAnswer((last) => ({
          preview: preview.columns.length > 0 || !last ? preview : { ...preview, columns: last.preview.columns },
          options,
        }));
      });
    return () => {
      isReplaced = true;
      controller.abort();
    };
  }, [kind, file, options]);
  const isCurrent = answer?.options === options;
  return { preview: answer?.preview, isCurrent, reading: isCurrent ? undefined : reading };
}
