// Fixed service and UMFUS licenses from a table, the FCC's ULS download or a map file.
import type { Reader, Reading } from "../../formats/reading.js";
import { readTable } from "../../formats/tables/index.js";
import { overLimit } from "../../formats/tables/rows.js";
import { isFeatureFile, readFeatures } from "../../formats/vector/index.js";
import { gunzip, isGzip } from "../../formats/zip.js";
import { InputError } from "../../study/errors.js";
import { isUmfus } from "../../study/licenses.js";
import { counted, listInWords } from "../../study/text.js";
import type { License } from "../../study/types.js";
import { isKnownHeader } from "../headers.js";
import { idGiver } from "../unique-ids.js";
import { LICENSE_SPECS } from "./fields.js";
import { licensesOfFeatures } from "./polygons.js";
import { licensesOfTable } from "./table.js";
import { licensesOfUls, ulsTexts } from "./uls.js";

const MAX_LICENSES = 20_000;

async function readAny(bytes: Uint8Array, reading: Reading): Promise<{ format: string; licenses: License[] }> {
  if (isFeatureFile(bytes)) {
    const { format, features } = await readFeatures(bytes, reading, { inUs: true });
    return { format, licenses: licensesOfFeatures(features, format, reading) };
  }
  const texts = ulsTexts(bytes, reading);
  if (texts) return { format: "FCC ULS", licenses: licensesOfUls(texts, reading) };
  const table = await readTable(bytes, reading, isKnownHeader(LICENSE_SPECS));
  return { format: table.format, licenses: licensesOfTable(table, reading) };
}

/** Areas that share an id are all kept, each under its own. */
function withUniqueIds(licenses: License[], reading: Reading): License[] {
  const giveId = idGiver(licenses.map(({ id }) => id));
  const unique = licenses.map((license) => ({ ...license, id: giveId(license.id) }));
  const renamed = unique.flatMap(({ id }, i) => (id === licenses[i].id ? [] : id));
  if (renamed.length > 0) {
    reading.warnings.push(
      `An id was used for more than one area or licensee, so the later ones became ${listInWords(renamed)}.`,
    );
  }
  return unique;
}

export const readLicenses: Reader<"licenses"> = async (bytes, reading) => {
  const { format, licenses } = await readAny(isGzip(bytes) ? gunzip(bytes) : bytes, reading);
  if (licenses.length === 0) {
    throw new InputError({
      message: `has no active license. If there really are none, ${reading.how.noLicenses}`,
    });
  }
  if (licenses.length > MAX_LICENSES) throw overLimit(MAX_LICENSES, "licenses");
  const umfus = licenses.filter(isUmfus).length;
  if (umfus > 0) reading.notes.push(`Read ${counted(umfus, "license")} as UMFUS, for 25.136 in the 2024 rules.`);
  return { format, data: { licenses: withUniqueIds(licenses, reading) } };
};
