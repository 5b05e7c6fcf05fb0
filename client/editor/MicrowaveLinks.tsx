// The study's file of microwave links, and what they are judged by.
import { useEffect, useState } from "react";
import { DEFAULT_OBJECTIVES, STRICTER_FROM_MHZ } from "../../server/study/link-defaults.js";
import { baseName, exact } from "../../server/study/text.js";
import type { LinkFileSummary, Objective, Study } from "../../server/study/types.js";
import { summarizeLinks } from "../api.js";
import { LinksImport } from "../import/LinksImport.js";
import { Dialog } from "../panels/Dialog.js";
import { TextList } from "../panels/LongList.js";
import { isAboutMissingFile, useStore } from "../state/store.js";
import { setField } from "./changes.js";
import { Entries } from "./Entries.js";
import { FetchButton } from "./FetchButton.js";
import { Errors } from "./Fields.js";
import { FileButton } from "./FileButton.js";
import { describe, useForm } from "./form.js";
import { FoldedGroup } from "./Group.js";
import { CLIMATE, OBJECTIVE } from "./link-fields.js";

/** How many paths were read and skipped. It is asked for after each check, which has then read the file. */
function Counts({ path }: { path: string }) {
  const report = useStore((state) => state.analysis?.report);
  const [summary, setSummary] = useState<LinkFileSummary>();
  useEffect(() => {
    if (!report) return;
    const asking = new AbortController();
    const stations = useStore.getState().study?.stations ?? [];
    // The check says what is wrong with a file.
    summarizeLinks(path, stations, asking.signal).then(setSummary, () => undefined);
    return () => asking.abort();
  }, [path, report]);
  return <TextList className="notes link-counts" items={summary?.notes ?? []} />;
}

function LinkFile({ path }: { path?: string }) {
  const { problems, needed } = useForm("links");
  const missing = useStore((state) => state.missingFiles);
  const [chosen, setChosen] = useState<File>();
  const close = () => setChosen(undefined);
  const faults = problems.filter((each) => !isAboutMissingFile(each, missing));
  return (
    <>
      {typeof path === "string" && (
        <>
          <div className="editor-row">
            <span>{baseName(path)}</span>
            {missing.some(({ name }) => name === path) && <span className="mark">Missing</span>}
            <button
              className="link"
              aria-label={`Remove ${baseName(path)}`}
              onClick={() => setField({}, { path: "links" }, undefined)}
            >
              Remove
            </button>
          </div>
          <Counts key={path} path={path} />
        </>
      )}
      <div className="editor-row" data-path="links">
        <FileButton label={path === undefined ? "Add links…" : "Replace links…"} onFile={setChosen} />
        {needed.length > 0 && <span className="mark">{path === undefined ? "Needed" : "Check"}</span>}
      </div>
      <Errors errors={faults.map((each) => describe(each, "links"))} />
      <FetchButton kind="links" />
      <p className="hint">A table with a row for each path and channel, or the FCC’s zip of microwave licenses.</p>
      {chosen && (
        <Dialog title={`Microwave links from ${chosen.name}`} onClose={close}>
          <LinksImport file={chosen} onDone={close} />
        </Dialog>
      )}
    </>
  );
}

const inWords = (objectives: Objective[]): string =>
  objectives.map(({ dbwMhz, percent }) => `${exact(dbwMhz)} dBW/MHz for ${percent}% of the time`).join(", and ");

const WAYS = {
  intoLink: {
    title: "Objectives into a link",
    more: ` From ${STRICTER_FROM_MHZ / 1000} GHz up: ${inWords(DEFAULT_OBJECTIVES.intoHighLink)}.`,
  },
  fromLink: { title: "Objectives into the station", more: "" },
};

function Objectives({ way, study }: { way: keyof typeof WAYS; study: Study }) {
  const path = `objectives.${way}`;
  const { title, more } = WAYS[way];
  const defaults = DEFAULT_OBJECTIVES[way];
  const isHigh = study.stations.some(
    ({ role, emissions }) => role === "proposed" && emissions?.some(({ highMhz = 0 }) => highMhz > STRICTER_FROM_MHZ),
  );
  // The user's own start from the defaults that apply, so that setting them loosens nothing.
  const start = way === "intoLink" && isHigh ? DEFAULT_OBJECTIVES.intoHighLink : defaults;
  const isOwn = Array.isArray(study.objectives?.[way]);
  return (
    <FoldedGroup title={`${title}${isOwn ? "" : " (defaults)"}`} paths={[path]}>
      <p className="hint">
        {isOwn
          ? "Each level may be exceeded for its share of the time."
          : `Sidelobe’s defaults, which no rule sets: ${inWords(defaults)}.${more}`}
      </p>
      {isOwn && <Entries path={path} noun="Objective" fields={OBJECTIVE} next={start.at(-1)} />}
      <div className="editor-row" data-path={isOwn ? undefined : path}>
        <button onClick={() => setField({}, { path }, isOwn ? undefined : start)}>
          {isOwn ? "Use the defaults" : "Set your own"}
        </button>
      </div>
    </FoldedGroup>
  );
}

export function MicrowaveLinks({ study }: { study: Study }) {
  return (
    <div className="fields">
      <LinkFile path={study.links} />
      <Objectives way="intoLink" study={study} />
      <Objectives way="fromLink" study={study} />
      <FoldedGroup title={study.climate ? "Climate" : "Climate (defaults)"} fields={CLIMATE}>
        <p className="hint">The default ΔN and N₀ are the highest in the US, which usually err toward less loss.</p>
      </FoldedGroup>
    </div>
  );
}
