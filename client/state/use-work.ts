import { useState } from "react";

/** Work that a button starts, and that may be canceled. `running` is its controller while it lasts. */
export function useWork() {
  const [running, setRunning] = useState<AbortController>();
  /** Canceled work is no failure. */
  async function run(work: (signal: AbortSignal) => Promise<void>, onFailure: (error: unknown) => void) {
    const controller = new AbortController();
    setRunning(controller);
    await work(controller.signal).catch((error) => controller.signal.aborted || onFailure(error));
    setRunning(undefined);
  }
  return { running, run };
}
