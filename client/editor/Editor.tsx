import { useEffect, useRef, useState } from "react";
import { useStore } from "../state/store.js";
import { loadAreas, showArea, useAreas } from "./areas.js";
import { ItemForm } from "./ItemForm.js";
import { Overview } from "./Overview.js";
import { AREA_SUGGESTIONS } from "./study-fields.js";

/** The study pane: the study's lists, or the form of one item. */
export function Editor() {
  const study = useStore((state) => state.study);
  const editing = useStore((state) => state.editing);
  const original = useStore((state) => state.source?.original);
  const areas = useAreas((state) => state.areas);
  useEffect(() => void loadAreas(), []);

  // Half-typed text must not pass from one study to the next.
  const [opened, setOpened] = useState({ original, serial: 0 });
  if (opened.original !== original) setOpened({ original, serial: opened.serial + 1 });

  // When a form closes, the focus returns to its row.
  const pane = useRef<HTMLDivElement>(null);
  const itemKey = editing && `${editing.list}-${editing.index}`;
  const lastKey = useRef(itemKey);
  useEffect(() => {
    const find = (selector: string) => pane.current?.querySelector<HTMLElement>(selector);
    if (itemKey !== lastKey.current) pane.current?.parentElement?.scrollTo(0, 0);
    if (!itemKey && lastKey.current && document.activeElement === document.body) {
      (find(`[data-item="${lastKey.current}"]`) ?? find("h2"))?.focus();
    }
    lastKey.current = itemKey;
  }, [itemKey]);

  if (!study) return null;
  const item = editing && study[editing.list]?.[editing.index];
  return (
    <div key={opened.serial} ref={pane} className="editor">
      {item ? <ItemForm key={itemKey} editing={editing} item={item} /> : <Overview study={study} />}
      <datalist id={AREA_SUGGESTIONS}>
        {areas.map(({ ea }) => (
          <option key={ea} value={showArea(ea)} />
        ))}
      </datalist>
    </div>
  );
}
