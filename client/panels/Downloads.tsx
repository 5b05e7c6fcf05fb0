import { useState } from "react";
import { draftReasons } from "../../server/study/checklist.js";
import * as api from "../api.js";
import { saveFile } from "../save-file.js";
import { failure } from "../state/actions.js";
import { isStale, resultEdition, useStore, type Failure } from "../state/store.js";
import { useWork } from "../state/use-work.js";
import { Dialog } from "./Dialog.js";
import { Alert } from "./Failures.js";
import { TextList } from "./LongList.js";
import { Working } from "./Working.js";

const FORMATS = [
  ["zip", "Whole package", "Everything below, with the study, so that the other side can rerun it"],
  ["docx", "Letters", "A letter to each affected licensee, and each notice that is due, to edit"],
  ["pdf", "Exhibit", "The engineering exhibit to file with the application"],
  ["exhibit-docx", "Exhibit", "The same exhibit, to edit", "docx"],
  ["checklist", "Checklist", "What you must still do, supply or check. It is not for filing", "pdf"],
  ["csv", "Findings", "One row for each finding"],
  ["blocks", "Census blocks", "Each block in the contours, with its population, share and count", "csv"],
  ["shapefile", "Contour shapefile", "The PFD contours, for a GIS", "zip"],
  ["geojson", "GeoJSON", "The map's layers, for a GIS"],
  ["kml", "KML", "The map's layers, for Google Earth"],
];

function DraftNotice() {
  const report = useStore((state) => (isStale(state) ? undefined : state.analysis?.report));
  const reasons = report ? draftReasons(report) : [];
  if (reasons.length === 0) return null;
  return (
    <section className="draft-notice" aria-label="Draft">
      <strong>The exhibit will be marked as a draft on every page.</strong>
      <TextList items={reasons} />
    </section>
  );
}

function Choices() {
  const study = useStore((state) => state.study);
  const findings = useStore((state) => state.analysis?.report.findings) ?? [];
  const [license, setLicense] = useState("");
  const [outcome, setOutcome] = useState<{ fileName?: string; warnings?: string[]; fault?: Failure }>({});
  const { running, run } = useWork();
  const edition = useStore(resultEdition);
  const licenses = new Map(
    findings
      .filter(({ status }) => status !== "not-applicable")
      .flatMap(({ check, subject, licensee, licenses: reached = [] }) =>
        edition?.checks[check]?.isAboutLicense ? [{ id: subject!, licensee }] : reached,
      )
      .map(({ id, licensee }) => [id, licensee]),
  );
  const formats = FORMATS.filter(([format]) => format !== "blocks" || findings.some(({ blocks }) => blocks?.length));

  function download(format: string) {
    setOutcome({});
    return run(
      async (signal) => {
        const { fileName, content, warnings } = await api.exportStudy(study!, { format, license }, signal);
        saveFile(fileName, content);
        setOutcome({ fileName, warnings });
      },
      (error) => setOutcome({ fault: failure("The download failed", error) }),
    );
  }

  return (
    <div className="dialog-body">
      <DraftNotice />
      {edition?.tools.includes("cutToLicense") && licenses.size > 0 && (
        <label className="inline-field">
          For
          <select value={license} onChange={({ target }) => setLicense(target.value)}>
            <option value="">The whole study</option>
            {[...licenses].map(([id, licensee]) => (
              <option key={id} value={id}>
                {licensee ? `${id}: ${licensee}` : id}
              </option>
            ))}
          </select>
        </label>
      )}
      <ul className="downloads">
        {formats.map(([format, label, about, extension = format]) => (
          <li key={format}>
            <button
              className={format === "zip" ? "primary" : ""}
              disabled={!!running}
              onClick={() => void download(format)}
            >
              {label} <small>.{extension}</small>
            </button>
            <span>{about}</span>
          </li>
        ))}
      </ul>
      {!study?.applicant?.name && (
        <p className="hint">
          The study names no applicant, so the exhibit and the letters will have blanks to fill in.
        </p>
      )}
      <p role="status" className="inline-field">
        {running && (
          <Working signal={running.signal} label="Preparing the file" onCancel={() => running.abort()} isAlwaysLong />
        )}
        {outcome.fileName && `Downloaded ${outcome.fileName}.`}
      </p>
      <TextList className="warnings" items={outcome.warnings ?? []} />
      {outcome.fault && <Alert failure={outcome.fault} />}
    </div>
  );
}

export function Downloads() {
  const hasStudy = useStore((state) => state.study !== undefined);
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button className="primary" disabled={!hasStudy} onClick={() => setIsOpen(true)}>
        Download…
      </button>
      {isOpen && (
        <Dialog title="Download" onClose={() => setIsOpen(false)}>
          <Choices />
        </Dialog>
      )}
    </>
  );
}
