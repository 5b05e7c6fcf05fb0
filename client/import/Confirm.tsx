import { useState, type ReactNode } from "react";
import { Alert } from "../panels/Failures.js";
import { failure } from "../state/actions.js";
import type { Failure } from "../state/store.js";

interface Props {
  label: string;
  /** Absent while there is nothing to confirm. */
  act?: () => Promise<void>;
  children?: ReactNode;
}

/** The dialog's foot. A failure shows here, and leaves the dialog open. */
export function Confirm({ label, act, children }: Props) {
  const [isBusy, setIsBusy] = useState(false);
  const [fault, setFault] = useState<Failure>();
  async function run() {
    setIsBusy(true);
    await act?.().catch((error) => setFault(failure("The study was not changed", error)));
    setIsBusy(false);
  }
  return (
    <>
      {fault && <Alert failure={fault} />}
      <div className="dialog-foot">
        {children}
        <button className="primary" disabled={!act || isBusy} onClick={() => void run()}>
          {isBusy ? "Working…" : label}
        </button>
      </div>
    </>
  );
}
