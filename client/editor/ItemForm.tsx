import { useEffect, useMemo, useRef } from "react";
import { isUmfus } from "../../server/study/licenses.js";
import type { License, Station } from "../../server/study/types.js";
import { edit } from "../state/edits.js";
import { useStore, type Editing } from "../state/store.js";
import { deleteItem, duplicateItem } from "./changes.js";
import { Emissions } from "./Entries.js";
import { Errors, Fields } from "./Fields.js";
import { FormContext, sentence } from "./form.js";
import { FoldedGroup, Group } from "./Group.js";
import { neededPaths } from "./missing.js";
import { NOUNS } from "./names.js";
import { isWithin } from "./paths.js";
import { StationForm } from "./StationForm.js";
import * as fields from "./study-fields.js";

function SatelliteForm() {
  return (
    <>
      <Group title="Identity and orbit">
        <Fields fields={fields.SATELLITE} />
      </Group>
      <Group title="Downlinks, at the beam’s peak">
        <Emissions path="downlinks" noun="Downlink" />
      </Group>
      <FoldedGroup title="EIRP by arrival angle" fields={fields.ARRIVAL} />
    </>
  );
}

function LicenseForm({ license }: { license: License }) {
  // The other service's market stays in view while it has a value, so that it can be cleared.
  const other = isUmfus(license) ? "ea" : "pea";
  const areaFields = fields.LICENSE_AREA.filter(({ path }) => path !== other || license[other] !== undefined);
  return (
    <>
      <Group title="Holder">
        <Fields fields={fields.LICENSE} />
      </Group>
      <Group title="Area">
        {license.geometry && <p>It has an imported outline. An area given here would replace it.</p>}
        <Fields fields={areaFields} />
      </Group>
    </>
  );
}

export function ItemForm({ editing, item }: { editing: Editing; item: { id: string } }) {
  const { list, index } = editing;
  const failure = useStore((state) => state.checkFailure);
  const report = useStore((state) => state.analysis?.report);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);

  const needed = useMemo(() => neededPaths({ list, id: item.id }, report), [list, item.id, report]);
  const prefix = `${list}[${index}]`;
  const problems = (failure?.problems ?? []).flatMap(({ field = "", message }) =>
    isWithin(field, prefix) ? { field: field.slice(prefix.length + 1), message } : [],
  );
  return (
    <FormContext value={{ owner: { list, id: item.id }, item, problems, needed }}>
      <div className="editor-head">
        <div className="editor-row">
          <button onClick={() => edit(undefined)}>
            <span aria-hidden="true">‹ </span>Back
          </button>
          <button onClick={() => duplicateItem(list, item)}>Duplicate</button>
          <button onClick={() => deleteItem(editing)}>Delete</button>
        </div>
        <h2 ref={heading} tabIndex={-1}>
          {!item.id.startsWith(NOUNS[list]) && <small>{NOUNS[list]} </small>}
          {item.id}
        </h2>
        <Errors errors={problems.flatMap(({ field, message }) => (field ? [] : sentence(`it ${message}`)))} />
      </div>
      {list === "stations" && <StationForm station={item as Station} />}
      {list === "satellites" && <SatelliteForm />}
      {list === "licenses" && <LicenseForm license={item} />}
    </FormContext>
  );
}
