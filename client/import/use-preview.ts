import { useEffect, useState } from "react";
import type { ImportKind, ImportOptions, ImportPreview } from "../../server/study/types.js";
import * as api from "../api.js";
import { failure } from "../state/actions.js";

/** The last preview stays while the next one loads, so that the controls keep their place and the focus. */
export function usePreview(kind: ImportKind, file: File, options: ImportOptions) {
  const [answer, setAnswer] = useState<{ preview: ImportPreview; options: ImportOptions }>();
  useEffect(() => {
    const controller = new AbortController();
    void api
      .previewImport(kind, file, options, controller.signal)
      .catch((error): ImportPreview => ({ fields: [], columns: [], problems: failure("", error).problems }))
      .then((preview) => {
        if (controller.signal.aborted) return;
        // A refused choice can leave no columns, and the user needs them to take it back.
        setAnswer((last) => ({
          preview: preview.columns.length > 0 || !last ? preview : { ...preview, columns: last.preview.columns },
          options,
        }));
      });
    return () => controller.abort();
  }, [kind, file, options]);
  return { preview: answer?.preview, isCurrent: answer?.options === options };
}
