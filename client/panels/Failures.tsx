import type { ReactNode } from "react";
import type { Problem } from "../../server/study/errors.js";
import { placeOfField } from "../editor/field-names.js";
import { showField } from "../editor/MissingLinks.js";
import { check, dismissFileFailure } from "../state/actions.js";
import { dismissNotice } from "../state/imports.js";
import { failureBeyondMissingFiles, useStore, type Failure } from "../state/store.js";
import { LongList } from "./LongList.js";

const MAX_VALUE_LENGTH = 80;

/** A fault in a file goes by the key or the cell that the user must find there. One in the open study links to its field. */
function Place({ field, isInFile }: { field: string; isInFile?: boolean }) {
  const study = useStore((state) => state.study);
  if (isInFile) return <code>{field}</code>;
  const { owner, path, name } = placeOfField(field, study);
  return (
    <button className="link" onClick={() => showField(owner, path)}>
      {name}
    </button>
  );
}

function ProblemLine({ field, value, message, isInFile }: Problem & { isInFile?: boolean }) {
  const shown = value === undefined || (!isInFile && typeof value === "object") ? "" : JSON.stringify(value);
  return (
    <li>
      {field && <Place field={field} isInFile={isInFile} />}
      {field && shown && ` is ${shown.length > MAX_VALUE_LENGTH ? `${shown.slice(0, MAX_VALUE_LENGTH)}…` : shown}`}
      {field && ": "}
      {message}
    </li>
  );
}

interface AlertProps {
  failure: Failure;
  /** Its problems are those of the open study, but for any that name a file. */
  isOfStudy?: boolean;
  children?: ReactNode;
}

export function Alert({ failure, isOfStudy, children }: AlertProps) {
  const render = (problem: Problem, index: number) => (
    <ProblemLine key={index} {...problem} isInFile={!isOfStudy || problem.file !== undefined} />
  );
  return (
    <div className="alert" role="alert">
      <strong>{failure.title}</strong>
      <LongList items={failure.problems} render={render} />
      {children}
    </div>
  );
}

export function Failures() {
  const fileFailure = useStore((state) => state.fileFailure);
  const checkFailure = useStore(failureBeyondMissingFiles);
  const notice = useStore((state) => state.notice);
  return (
    <>
      {notice && notice.length > 0 && (
        <p className="edited notice" role="status">
          {notice.join(" ")}{" "}
          <button className="link" onClick={dismissNotice}>
            Dismiss
          </button>
        </p>
      )}
      {fileFailure && (
        <Alert failure={fileFailure}>
          <button onClick={dismissFileFailure}>Dismiss</button>
        </Alert>
      )}
      {checkFailure && (
        <Alert failure={checkFailure} isOfStudy>
          <button onClick={() => void check()}>Check again</button>
        </Alert>
      )}
    </>
  );
}
