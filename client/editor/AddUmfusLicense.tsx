import type { License } from "../../server/study/types.js";
import { AddLicenseForm } from "./AddLicenseForm.js";
import { NOUNS } from "./names.js";
import { readCounties, readPea } from "./readers.js";

function licenseOf(text: string): License {
  if (!text) throw new Error("type county FIPS codes, or a PEA’s number");
  if (/^\d{4}/.test(text)) return { id: NOUNS.licenses, service: "umfus", counties: readCounties(text) };
  const pea = readPea(text);
  return { id: `PEA${pea}`, service: "umfus", pea };
}

export function AddUmfusLicense({ hasList }: { hasList: boolean }) {
  const hint = "County FIPS codes, such as 08031, or a PEA’s number.";
  return (
    <div className="fields">
      <p className="hint">
        {hasList
          ? "Each licensee that a contour reaches gets a letter."
          : "None listed. Look them up in the FCC’s Universal Licensing System (radio service UU). Import a table or the system’s download of market-based licenses, or add them here."}
      </p>
      <AddLicenseForm label="Add a UMFUS license" hint={hint} licenseOf={licenseOf} />
    </div>
  );
}
