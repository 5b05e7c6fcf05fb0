import { dropDrafts, useDrafts } from "./drafts.js";

/** Stays in view wherever the user goes, so that refused text is never taken to be in the result. */
export function UnusedText() {
  const refused = useDrafts((state) => state.drafts).filter(({ error }) => error);
  if (refused.length === 0) return null;
  return (
    <p className="editor-note editor-unused">
      The result leaves out what you typed for{" "}
      {refused.map(({ label, id }) => (id ? `${label} of ${id}` : label)).join(", ")}.{" "}
      <button className="link" onClick={() => dropDrafts(({ error }) => error !== undefined)}>
        Discard it
      </button>
    </p>
  );
}
