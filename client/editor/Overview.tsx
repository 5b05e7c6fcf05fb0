import type { ReactNode } from "react";
import { fixedLicenses, isUmfus } from "../../server/study/licenses.js";
import { typicalParts } from "../../server/study/presets.js";
import { counted, grouped, position, quantity } from "../../server/study/text.js";
import type { License, Satellite, Station, Study } from "../../server/study/types.js";
import { MarkerIcon } from "../map/MarkerIcon.js";
import { studyEdition, useStore } from "../state/store.js";
import { statusLabel, statusOf, worstFindings } from "../station-status.js";
import { AddLicense } from "./AddLicense.js";
import { AddStation } from "./AddStation.js";
import { AddUmfusLicense } from "./AddUmfusLicense.js";
import { showArea } from "./areas.js";
import { addItem } from "./changes.js";
import type { Owner } from "./drafts.js";
import { EditionSwitch } from "./EditionSwitch.js";
import { eastOrWest } from "./field-kinds.js";
import { Fields } from "./Fields.js";
import { FormContext } from "./form.js";
import { FoldedGroup } from "./Group.js";
import { ItemList } from "./ItemList.js";
import { MicrowaveLinks } from "./MicrowaveLinks.js";
import { neededPaths } from "./missing.js";
import { NOUNS } from "./names.js";
import { APPLICANT, STATION_LIST } from "./study-fields.js";
import { StudyFiles, UmfusFiles } from "./StudyFiles.js";
import { useTable } from "./table/table-store.js";

const inLine = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" · ");

function aboutStation({ role, name, latDeg, lonDeg, track }: Station): string {
  const place = latDeg === undefined || lonDeg === undefined ? "No position" : position([lonDeg, latDeg]);
  return inLine(
    role === "proposed" ? "Proposed" : "Authorized",
    name,
    track ? counted(track.length, "waypoint") : place,
  );
}

function aboutLicense({ licensee, ea, pea, counties }: License): string {
  const inCounties = counties && `${counties.length} ${counties.length === 1 ? "county" : "counties"}`;
  const part = pea ? `PEA ${pea}` : (inCounties ?? "Imported outline");
  return inLine(licensee, ea === undefined ? part : `EA ${showArea(ea)}`);
}

function aboutSatellite({ lonDeg, altitudeKm, downlinks = [] }: Satellite): string {
  const slot = lonDeg === undefined ? undefined : `${Math.abs(lonDeg)}° ${eastOrWest(lonDeg)}`;
  return inLine(altitudeKm === undefined ? slot : quantity(altitudeKm, "km", 0), counted(downlinks.length, "downlink"));
}

function Part({
  title,
  path,
  items,
  children,
}: {
  title: string;
  path?: string;
  items?: unknown[];
  children: ReactNode;
}) {
  return (
    <div className="group editor-part" data-path={path}>
      <h2 tabIndex={-1}>
        {title} {items && <span className="total">{grouped(items.length, 0)}</span>}
      </h2>
      {children}
    </div>
  );
}

export function Overview({ study }: { study: Study }) {
  const { stations, licenses, satellites } = study;
  const problems = useStore((state) => state.checkFailure)?.problems ?? [];
  const report = useStore((state) => state.analysis?.report);
  const parts = useStore(studyEdition)?.parts;
  const incomplete = (owner: Owner) => (neededPaths(owner, report).length > 0 ? "Needs input" : undefined);
  const markStation = (station: Station) =>
    typicalParts(station).length > 0 ? "Typical figures" : incomplete({ list: "stations", id: station.id });
  const worst = useStore(worstFindings);
  const showStatus = (station: Station) => (
    <span className="station-status">
      <MarkerIcon status={statusOf(station, worst)} />
      {statusLabel(statusOf(station, worst))}
    </span>
  );
  return (
    <FormContext value={{ owner: {}, item: study, problems, needed: neededPaths({}, report) }}>
      <EditionSwitch />
      <Part title="Stations" path="stations" items={stations}>
        {stations.length > 1 && (
          <button className="link open-table" onClick={() => useTable.setState({ isOpen: true })}>
            Open as a table…
          </button>
        )}
        <ItemList list="stations" items={stations} describe={aboutStation} markOf={markStation} aside={showStatus} />
        <AddStation isFirst={stations.length === 0} />
        {stations.length > 0 && (
          <div className="fields">
            <Fields fields={STATION_LIST} />
          </div>
        )}
      </Part>
      {parts?.includes("umfus") && (
        <Part title="Sharing with UMFUS">
          <UmfusFiles study={study} />
        </Part>
      )}
      {parts?.includes("licenses") && (
        <Part title="24 GHz licenses" path="licenses" items={licenses}>
          <ItemList
            list="licenses"
            items={licenses}
            describe={aboutLicense}
            markOf={(each) => (isUmfus(each) ? "UMFUS: not used" : undefined)}
          />
          <AddLicense licenses={fixedLicenses(study)} hasOthers={licenses?.some(isUmfus)} />
        </Part>
      )}
      {parts?.includes("umfus") && (
        <Part title="UMFUS licenses" path="licenses" items={licenses}>
          <ItemList
            list="licenses"
            items={licenses}
            describe={aboutLicense}
            markOf={(each) => (isUmfus(each) ? undefined : "Fixed service: not used")}
          />
          <AddUmfusLicense hasList={licenses?.some(isUmfus) ?? false} />
        </Part>
      )}
      <Part title="Microwave links">
        <MicrowaveLinks study={study} />
      </Part>
      <Part title="Satellites" items={satellites}>
        <ItemList
          list="satellites"
          items={satellites}
          describe={aboutSatellite}
          markOf={({ id }) => incomplete({ list: "satellites", id })}
        />
        <div className="editor-row">
          <span className="hint">Only to check downlinks.</span>
          <button onClick={() => addItem("satellites", { id: NOUNS.satellites })}>Add satellite</button>
        </div>
      </Part>
      <FoldedGroup title="Applicant" fields={APPLICANT} />
      <StudyFiles study={study} />
    </FormContext>
  );
}
