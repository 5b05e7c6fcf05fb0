/** What long work is doing now. */
export interface Progress {
  /** A short phrase for the user, such as "Reading the census blocks". */
  label: string;
  /** How much of this step is done, out of `total`, where that is known. */
  done?: number;
  total?: number;
}

export type ProgressListener = (progress: Progress) => void;

export type Reporter = (progress: Progress, isStage: boolean) => void;

let listener: Reporter | undefined;

/**
 * Says what is being done. Any layer may call it, also from a synchronous loop, up to some thousands of times a second:
 * the listener decides what to show, and when. It may throw, to end work that was canceled.
 */
export function reportProgress(label: string, done?: number, total?: number): void {
  listener?.({ label, done, total }, false);
}

/** The same for a stage that is made of many checks or drawings. From then on, only stages are shown. */
export function reportStage(label: string, done?: number, total?: number): void {
  listener?.({ label, done, total }, true);
}

/** Sets this thread's one listener, or removes it. */
export function listenToProgress(next: Reporter | undefined): void {
  listener = next;
}

export function describeProgress({ label, done, total }: Progress): string {
  if (done === undefined || !total) return label;
  return `${label}: ${Math.min(100, Math.floor((100 * done) / total))}%`;
}
