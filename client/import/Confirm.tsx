import { useEffect, useState, type ReactNode } from "react";
import { Alert } from "../panels/Failures.js";
import { Working } from "../panels/Working.js";
import { failure } from "../state/actions.js";
import type { Failure } from "../state/store.js";
import { useWork } from "../state/use-work.js";

interface Props {
  label: string;
  /** Absent while there is nothing to confirm. */
  act?: (signal: AbortSignal) => Promise<void>;
  children?: ReactNode;
}

/** The dialog's foot. A failure shows here, and leaves the dialog open. */
export function Confirm({ label, act, children }: Props) {
  const { running, run } = useWork();
  const [fault, setFault] = useState<Failure>();
  // Closing the dialog cancels, so that the study does not change behind the user's back.
  useEffect(() => () => running?.abort(), [running]);
  return (
    <>
      {fault && <Alert failure={fault} />}
      <div className="dialog-foot">
        {children}
        {running && <Working signal={running.signal} label="Reading the file" onCancel={() => running.abort()} />}
        <button
          className="primary"
          disabled={!act || !!running}
          onClick={() => void run(act!, (error) => setFault(failure("The study was not changed", error)))}
        >
          {running ? "Working…" : label}
        </button>
      </div>
    </>
  );
}
