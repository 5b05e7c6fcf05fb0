import type { ReactNode } from "react";
import type { Problem } from "../../server/study/errors.js";
import { ProblemInWords } from "../editor/FieldLink.js";
import { check, dismissFileFailure } from "../state/actions.js";
import { dismissNotice } from "../state/imports.js";
import { failureBeyondMissingFiles, useStore, type Failure } from "../state/store.js";
import { LongList } from "./LongList.js";

const MAX_VALUE_LENGTH = 80;

function ProblemLine({ field, value, message }: Problem) {
  const shown = value === undefined ? "" : JSON.stringify(value);
  return (
    <li>
      {field && <code>{field}</code>}
      {field && shown && ` is ${shown.length > MAX_VALUE_LENGTH ? `${shown.slice(0, MAX_VALUE_LENGTH)}…` : shown}`}
      {field && ": "}
      {message}
    </li>
  );
}

interface AlertProps {
  failure: Failure;
  /** Its problems are the open study's, so that each can link to its field. */
  isOfStudy?: boolean;
  children?: ReactNode;
}

export function Alert({ failure, isOfStudy, children }: AlertProps) {
  const render = (problem: Problem, index: number) =>
    isOfStudy && problem.file === undefined ? (
      <li key={index}>
        <ProblemInWords problem={problem} />
      </li>
    ) : (
      <ProblemLine key={index} {...problem} />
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
