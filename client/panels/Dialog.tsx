import { useEffect, useId, useRef, type ReactNode, type SyntheticEvent } from "react";

/** A modal dialog. The browser holds the focus inside it, and closes it on Escape. */
export function Dialog({ title, onClose, children }: { title: string; onClose: () => void; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => (opener instanceof HTMLElement ? opener.focus() : undefined);
  }, []);
  // React passes the event up from a dialog within this one.
  const closeOwn = ({ target }: SyntheticEvent) => target === dialog.current && onClose();
  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={titleId} onClose={closeOwn}>
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <button onClick={onClose}>Close</button>
      </div>
      {children}
    </dialog>
  );
}
