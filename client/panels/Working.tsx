import { useEffect, useState } from "react";
import { describeProgress, type Progress } from "../../server/study/progress.js";
import * as api from "../api.js";

/** Most work is over by then, and a line that flashed at each edit would distract. */
const SHOW_AFTER_MS = 700;
const POLL_MS = 300;

interface Props {
  /** The signal of the work's requests. */
  signal: AbortSignal;
  /** Shown until the server names a step. */
  label: string;
  onCancel: () => void;
  /** Shows it from the start. */
  isAlwaysLong?: boolean;
}

/** The step that the server has reached, and a way to stop it. */
export function Working({ signal, label, onCancel, isAlwaysLong }: Props) {
  const [heard, setHeard] = useState<{ signal: AbortSignal; step: Partial<Progress> }>();
  useEffect(() => {
    let isOver = false;
    async function poll() {
      // The work's own request tells of a server that is gone.
      const step = await api.progressOf(signal).catch(() => ({}));
      if (isOver) return;
      setHeard({ signal, step });
      timer = setTimeout(() => void poll(), POLL_MS);
    }
    let timer = setTimeout(() => {
      setHeard({ signal, step: {} });
      void poll();
    }, SHOW_AFTER_MS);
    return () => {
      isOver = true;
      clearTimeout(timer);
    };
  }, [signal]);
  const step = heard?.signal === signal ? heard.step : undefined;
  if (!step && !isAlwaysLong) return null;
  const progress = { label, ...step };
  return (
    <span className="working">
      <progress aria-label={label} value={progress.total && progress.done} max={progress.total} />
      <span>{describeProgress(progress)}</span>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </span>
  );
}
