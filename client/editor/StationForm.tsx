import { useState } from "react";
import { PRESETS, typicalParts, withPreset } from "../../server/study/presets.js";
import { counted } from "../../server/study/text.js";
import type { Station } from "../../server/study/types.js";
import { StationPlots } from "../plots/Plots.js";
import { studyEdition, useStore } from "../state/store.js";
import { changeItem, setField } from "./changes.js";
import { Emissions, Entries } from "./Entries.js";
import { Errors, Fields, Frame } from "./Fields.js";
import { describe, useForm } from "./form.js";
import { FoldedGroup, Group } from "./Group.js";
import { StationImport } from "./StationImport.js";
import * as fields from "./study-fields.js";
import { UMFUS_BAND, UMFUS_STATION } from "./umfus-fields.js";
import { Variants } from "./Variants.js";

function Presets({ station }: { station: Station }) {
  const { owner } = useForm();
  const [index, setIndex] = useState(0);
  const parts = typicalParts(station);
  const hint =
    "Sets the kind, antenna, emissions and power control, and a satellite if there is none. A non-geostationary one sets the count and pointing too.";
  return (
    <div className="group presets">
      <Frame field={{ label: "Start from typical figures", hint }}>
        {(control) => (
          <div className="editor-row">
            <select {...control} value={index} onChange={({ target }) => setIndex(Number(target.value))}>
              {PRESETS.map(({ label }, place) => (
                <option key={label} value={place}>
                  {label}
                </option>
              ))}
            </select>
            <button
              className={station.emissions ? undefined : "primary"}
              onClick={() => changeItem(owner, (item) => withPreset(item as Station, PRESETS[index]) as typeof item)}
            >
              Apply
            </button>
          </div>
        )}
      </Frame>
      {parts.length > 0 && (
        <p className="editor-note" role="status">
          Typical figures: {parts.join(", ")}. Replace them with your own before you file.{" "}
          <button className="link" onClick={() => setField(owner, { path: "figuresConfirmed" }, true)}>
            These are the real figures
          </button>
        </p>
      )}
    </div>
  );
}

function Place({ station: { id, kind = "fixed", track } }: { station: Station }) {
  const { owner, problems } = useForm("track");
  return (
    <Group title="Position">
      {track ? <p>Follows a track of {counted(track.length, "waypoint")}.</p> : <Fields fields={fields.POSITION} />}
      <Errors errors={problems.map((each) => describe(each, "track"))} />
      {(track || kind !== "fixed") && (
        <div className="editor-row">
          <StationImport kind="track" station={id} />
          {track && <button onClick={() => setField(owner, { path: "track" }, undefined)}>Clear the track</button>}
        </div>
      )}
      <Fields fields={fields.HEIGHTS} />
    </Group>
  );
}

/** An empty list of emissions says that there are none. With no list, they are not known. */
function Sending({ station: { emissions } }: { station: Station }) {
  const { owner } = useForm();
  const onlyReceives = emissions?.length === 0;
  return (
    <>
      {!emissions?.length && (
        <label className="only-receives" data-path={onlyReceives ? "emissions" : undefined}>
          <input
            type="checkbox"
            checked={onlyReceives}
            onChange={({ target }) => setField(owner, { path: "emissions" }, target.checked ? [] : undefined)}
          />
          It only receives
        </label>
      )}
      {onlyReceives ? (
        <p className="hint">Give the bands in which it receives, below.</p>
      ) : (
        <>
          <Emissions path="emissions" noun="Emission" />
          <Fields fields={fields.POWER} />
        </>
      )}
    </>
  );
}

const BY_BAND = "declarations.byBand";

function Umfus({ station: { emissions = [], declarations } }: { station: Station }) {
  // A new entry starts as the first emission that has none.
  const { lowMhz, highMhz } =
    emissions.find(
      (each) => !declarations?.byBand?.some((band) => band.lowMhz < each.highMhz! && each.lowMhz! < band.highMhz),
    ) ?? {};
  const paths = [...UMFUS_STATION.map(({ path }) => path), BY_BAND];
  return (
    <FoldedGroup title="Sharing with UMFUS" fields={UMFUS_STATION} paths={paths}>
      <p className="hint">In several bands of 25.136, give the dates and licenses of each band.</p>
      <Entries path={BY_BAND} noun="Band" fields={UMFUS_BAND} next={{ lowMhz, highMhz }} />
    </FoldedGroup>
  );
}

export function StationForm({ station }: { station: Station }) {
  const parts = useStore(studyEdition)?.parts;
  return (
    <>
      <Presets station={station} />
      <Group title="Identity">
        <Fields fields={fields.STATION} />
      </Group>
      <Place station={station} />
      <Group title="Antenna">
        <Fields fields={fields.ANTENNA} />
        <Variants path="antenna.pattern" label="Pattern" variants={fields.PATTERNS} />
        <div className="editor-row">
          <StationImport kind="pattern" station={station.id} />
        </div>
      </Group>
      <Group title="Pointing">
        <Variants path="pointing" label="Points at" variants={fields.POINTINGS} />
      </Group>
      <Group title="Emissions, clear sky and on axis">
        <Sending station={station} />
      </Group>
      <Group title="Reception">
        <Fields fields={fields.RECEIVE} />
      </Group>
      <FoldedGroup title="Horizon" fields={fields.HORIZON} />
      <FoldedGroup title="Declarations" fields={fields.DECLARATIONS} />
      {parts?.includes("umfus") && <Umfus station={station} />}
      <FoldedGroup title="Operation" fields={fields.OPERATION} />
      <div className="group">
        <StationPlots id={station.id} />
      </div>
    </>
  );
}
