import { useEffect, useRef } from "react";
import { fieldsOf } from "../../server/study/like-findings.js";
import { grouped } from "../../server/study/text.js";
import { MissingLinks } from "../editor/MissingLinks.js";
import { STATUS_TEXT } from "../findings.js";
import { FindingDetail } from "../panels/FindingDetail.js";
import { StatusIcon } from "../panels/StatusIcon.js";
import { focusOn, showOnMap, showPane } from "../state/actions.js";
import { useStore } from "../state/store.js";
import { linkRows, selectedLink, type LinkRow } from "./link-rows.js";
import { closeLinkTable, selectLink, useLinkTable } from "./links-store.js";

/** The finding of a link that was picked on the map or in the table. In the list it may lie a thousand rows down. */
export function SelectedLink({ row: { finding, key, status }, isInTable }: { row: LinkRow; isInTable?: boolean }) {
  const card = useRef<HTMLElement>(null);
  useEffect(() => void card.current?.scrollIntoView({ block: "nearest" }), [key]);
  function goToMap() {
    closeLinkTable();
    showOnMap(focusOn(finding));
    showPane("map");
  }
  return (
    <section className="finding selected-link" data-status={status} aria-label="Selected link">
      <header ref={card}>
        <h3>Link {finding.subject}</h3>
        <span className="status">
          <StatusIcon status={status} />
          {STATUS_TEXT[status].label}
        </span>
        <span className="link-actions">
          <button className="link" onClick={goToMap}>
            Show on the map
          </button>
          <button className="link" onClick={() => selectLink(undefined)}>
            Deselect
          </button>
        </span>
      </header>
      <p className="message">{finding.message}</p>
      {/* The fields that these lead to lie under the table. */}
      {!isInTable && <MissingLinks needs={fieldsOf(finding)} finding={finding} namesOwner />}
      <FindingDetail key={key} finding={finding} />
    </section>
  );
}

/** Such as "4 over, 1 unknown, 55 clear". */
function tally(rows: LinkRow[]): string {
  const counts = Object.entries({ coordinate: "over", unknown: "unknown", pass: "clear" }).flatMap(([status, word]) => {
    const { length } = rows.filter((row) => row.status === status);
    return length > 0 ? `${grouped(length, 0)} ${word}` : [];
  });
  return counts.join(", ") + (rows.some(({ finding }) => finding.defaultObjectives) ? ", on default objectives" : "");
}

/** At the top of the results: the way to the table, and the selected link. */
export function LinkResults() {
  const rows = useStore(linkRows);
  const selected = useStore(selectedLink);
  const isTableOpen = useLinkTable((state) => state.isOpen);
  if (rows.length === 0) return null;
  return (
    <>
      <p className="link-summary">
        <span>
          <b>Link cases:</b> {tally(rows)}
        </span>
        <button onClick={() => useLinkTable.setState({ isOpen: true })}>Table of links</button>
      </p>
      {selected && !isTableOpen && <SelectedLink row={selected} />}
    </>
  );
}
