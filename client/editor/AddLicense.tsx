import type { License } from "../../server/study/types.js";
import { editStudy } from "../state/actions.js";
import { AddLicenseForm } from "./AddLicenseForm.js";
import { readArea } from "./areas.js";
import { NOUNS } from "./names.js";
import { withValue } from "./paths.js";
import { readCounties } from "./readers.js";
import { AREA_SUGGESTIONS } from "./study-fields.js";

function licenseOf(text: string): License {
  if (!text) throw new Error("type an Economic Area’s number or name");
  if (/^\d{4}/.test(text)) return { id: NOUNS.licenses, counties: readCounties(text) };
  const ea = readArea(text);
  return { id: `EA${ea}`, ea };
}

/** `hasOthers`: the list holds UMFUS licenses, which emptying it would lose. */
export function AddLicense({ licenses, hasOthers }: { licenses?: License[]; hasOthers?: boolean }) {
  const hint = "An Economic Area’s number or name, or county FIPS codes. Or click an area on the map.";
  return (
    <div className="fields">
      {licenses?.length ? (
        <p className="hint">The check takes these to be all the licenses that there are.</p>
      ) : (
        <>
          <p>
            {licenses
              ? "The check takes no area to be licensed."
              : "Not known yet. Nearby areas are checked as “if licensed”."}
          </p>
          <label className="editor-check">
            <input
              type="checkbox"
              disabled={hasOthers}
              checked={licenses !== undefined}
              onChange={({ target: { checked } }) =>
                editStudy((study) => withValue(study, "licenses", checked ? [] : undefined))
              }
            />
            There are no licenses{hasOthers && " (remove the UMFUS ones first)"}
          </label>
        </>
      )}
      <AddLicenseForm label="Add a licensed area" list={AREA_SUGGESTIONS} hint={hint} licenseOf={licenseOf} />
    </div>
  );
}
