import { useState } from "react";
import { fetchedChange, type Fetched, type FetchKind, type FetchNotice } from "../../server/study/fetched.js";
import { allOf } from "../../server/study/text.js";
import { requestJson } from "../api.js";
import { Dialog } from "../panels/Dialog.js";
import { Working } from "../panels/Working.js";
import { editStudy } from "../state/actions.js";
import { useStore } from "../state/store.js";
import { useWork } from "../state/use-work.js";
import { Errors } from "./Fields.js";

const CONTENTS: Record<FetchKind, string> = {
  population: "the census blocks around the contours",
  places: "the roads, railroads and transit routes around the contours",
  terrain: "the elevation tiles around the stations, which can be hundreds of megabytes",
  boundaries: "the Census Bureau’s fine county boundaries",
  links: "the FCC’s file of microwave licenses, which is hundreds of megabytes",
};

async function fetchInto(kind: FetchKind, signal: AbortSignal): Promise<void> {
  const { study, source } = useStore.getState();
  const fetched = await requestJson<Fetched>(`fetch/${kind}`, { method: "POST", body: JSON.stringify(study), signal });
  if (useStore.getState().source !== source) throw new Error("Another study was opened meanwhile.");
  editStudy((current) => ({ ...current, ...fetchedChange(current, kind, fetched) }));
  useStore.setState({ notice: [`The study now has the downloaded ${kind}.`, ...fetched.warnings] });
}

/** Nobody is contacted until the user has read who, and agreed. */
export function FetchButton({ kind }: { kind: FetchKind }) {
  const [notice, setNotice] = useState<FetchNotice>();
  const [errors, setErrors] = useState<string[]>([]);
  const { running, run } = useWork();
  const fail = (error: unknown) =>
    setErrors([`Nothing was fetched, and the study is unchanged. ${(error as Error).message}`]);
  function ask() {
    setErrors([]);
    requestJson<FetchNotice>(`fetch/${kind}`).then(setNotice, fail);
  }
  function start() {
    setNotice(undefined);
    void run((signal) => fetchInto(kind, signal), fail);
  }
  return (
    <>
      <div className="editor-row">
        <button disabled={!!running} onClick={ask}>
          Fetch {kind}…
        </button>
      </div>
      {running && <Working signal={running.signal} label="Downloading" isAlwaysLong onCancel={() => running.abort()} />}
      <Errors errors={errors} />
      {notice && (
        <Dialog title={`Fetch ${kind}`} onClose={() => setNotice(undefined)}>
          <div className="dialog-body">
            <p>
              Sidelobe’s server will contact <strong>{allOf(notice.hosts)}</strong> for {CONTENTS[kind]}.
            </p>
            <p>
              <strong>What that reveals:</strong> {notice.reveals} They also see the server’s network address. No name,
              frequency or power is sent.
            </p>
          </div>
          <div className="dialog-foot">
            <button className="primary" onClick={start}>
              Download
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
