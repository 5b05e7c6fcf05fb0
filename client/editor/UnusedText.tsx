import { Fragment } from "react";
import { dropDrafts, useDrafts } from "./drafts.js";
import { FieldLink } from "./FieldLink.js";

/** Stays in view wherever the user goes, so that refused text is never taken to be in the result. */
export function UnusedText() {
  const refused = useDrafts((state) => state.drafts).filter(({ error }) => error);
  if (refused.length === 0) return null;
  return (
    <p className="editor-note editor-unused">
      The result leaves out what you typed for{" "}
      {refused.map(({ list, id, path, label }, index) => (
        <Fragment key={index}>
          {index > 0 && ", "}
          <FieldLink owner={{ list, id }} path={path} words={id ? `${label} of ${id}` : label} />
        </Fragment>
      ))}
      .{" "}
      <button className="link" onClick={() => dropDrafts(({ error }) => error !== undefined)}>
        Discard it
      </button>
    </p>
  );
}
