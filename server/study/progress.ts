/** What long work is doing now. */
export interface Progress {
  /** A short phrase for the user, such as "Reading the census blocks". */
  label: string;
  /** How much of this step is done, out of `total`, where that is known. */
  done?: number;
  total?: number;
}

export type ProgressListener = (progress: Progress) => void;

let listener: ProgressListener | undefined;

/**
 * Says what is being done. Any layer may call it, also from a synchronous loop, up to some thousands of times a second:
 * the listener decides what to show, and when. It may throw, to end work that was canceled.
 */
export function reportProgress(label: string, done?: number, total?: number): void {
  listener?.({ label, done, total });
}

/** Sets this thread's one listener, or removes it. */
export function listenToProgress(next: ProgressListener | undefined): void {
  listener = next;
}
