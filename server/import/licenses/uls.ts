// The FCC's Universal Licensing System download: one record a line, its fields parted by "|".
// Positions follow the FCC's public access definitions, pa_ddef49.txt (tables PUBACC_HD, _EN, _MK, _MF and _MP), as kept at
// https://github.com/Wireless-Innovation-Forum/Spectrum-Access-System/blob/b2af9f7d08bbf4f6598c67f458e8a448c9e44920/data/uls/pa_ddef49.txt
import { LAST_EA } from "../../formats/bundled-areas.js";
import type { Reading } from "../../formats/reading.js";
import { decodeText } from "../../formats/text.js";
import { isZip, unzip, zipNames } from "../../formats/zip.js";
import { attempt, InputError, type Problem } from "../../study/errors.js";
import { groupBy } from "../../study/group.js";
import { counted, listInWords } from "../../study/text.js";
import type { FrequencyRange, License } from "../../study/types.js";
import { bandBetween, bandsOfChannels, licensedBands } from "./bands.js";
import { isPast, warnOfExpiry } from "./fields.js";
import { parseUmfusMarket } from "./umfus.js";

// Counted from 0, the record's type.
const SYSTEM_ID = 1;
const HD = { callSign: 4, status: 5, radioService: 6, expiredDate: 8 };
const EN = { entityType: 5, entityName: 7, firstName: 8, suffix: 11, street: 15, zip: 18, poBox: 19, attention: 20 };
const MK = { marketCode: 5, channelBlock: 6, submarketCode: 7, partitioning: 9 };
const MF = { lowerFrequency: 6, upperFrequency: 7 };
/** An EN record had 27 fields until the FCC added three. */
const EN_WIDTHS = [27, 30];
const MAX_FIELDS = 100;
/** Canceled, expired and terminated. A license in any other status may still be in force. */
export const ENDED_STATUSES = ["C", "E", "T"];

const [SERVICE_24_GHZ, SERVICE_UMFUS] = ["TZ", "UU"];
/** Earth stations only receive here, and its licenses are too many for a study. */
const DOWNLINK_MHZ = [37_000, 40_000];
const RECORD_FILE = /(^|\/)(HD|EN|MK|MF|MP)\.(dat|txt)$/i;

const hasRecords = (bytes: Uint8Array): boolean =>
  /^[A-Z][A-Z\d]\| ?\d+ ?\|[^|\n]*\|[^|\n]*\|[^|\n]*\|/.test(decodeText(bytes.subarray(0, 4096)).trimStart()) ||
  /^(HD|EN|MK)\|\d+\|[^|\n]*\|[^|\n]*\|[^|\n]*\|/m.test(decodeText(bytes.subarray(0, 4096)));

/** The text of the records, or undefined for a file of another kind. */
export function ulsTexts(bytes: Uint8Array, reading: Reading): string[] | undefined {
  let files = [bytes];
  if (isZip(bytes)) {
    const names = zipNames(bytes);
    files = [...unzip(bytes, (name) => names.length === 1 || RECORD_FILE.test(name)).values()];
  }
  if (!files.some(hasRecords)) return undefined;
  return files.map((file) => decodeText(file, (warning) => reading.warnings.push(warning), reading.encoding));
}

function* records(texts: string[], type: string): Generator<string[]> {
  for (const text of texts) {
    for (const [line] of text.matchAll(new RegExp(`^[ \\t\\ufeff]*${type} ?\\|.*`, "gm"))) {
      yield line.split("|", MAX_FIELDS).map((field) => field.trim());
    }
  }
}

interface Holding {
  callSign: string;
  licensee?: string;
  hasCallSign: boolean;
  isUmfus: boolean;
  status: string;
  expires?: string;
  contact?: string;
  address?: string;
  markets: Set<string>;
  channelBands: (FrequencyRange | undefined)[];
  statedBands: (FrequencyRange | undefined)[];
  isPartitioned?: boolean;
}

function tally(codes: string[]): string {
  const counts = groupBy(codes, (code) => code).map((same) => `${same[0]}: ${same.length}`);
  return listInWords(counts, 12);
}

/** The 24 GHz and UMFUS licenses that have not ended, by system identifier. */
function activeHoldings(texts: string[], reading: Reading): Map<string, Holding> {
  const holdings = new Map<string, Holding>();
  const [otherServices, inactive]: string[][] = [[], []];
  for (const record of records(texts, "HD")) {
    const [status, service] = [record[HD.status]?.toUpperCase(), record[HD.radioService]?.toUpperCase()];
    if (!/^[A-Z]$/.test(status ?? "") || !/^\w\w$/.test(service ?? "")) {
      const message =
        "must have a license status in field 6 and a radio service in field 7; use a license download, whole";
      throw new InputError({ field: "an HD record", value: record.join("|"), message });
    }
    if (service !== SERVICE_24_GHZ && service !== SERVICE_UMFUS) otherServices.push(service);
    else if (ENDED_STATUSES.includes(status)) inactive.push(status);
    else
      holdings.set(record[SYSTEM_ID], {
        callSign: record[HD.callSign] || `ULS-${record[SYSTEM_ID]}`,
        hasCallSign: Boolean(record[HD.callSign]),
        isUmfus: service === SERVICE_UMFUS,
        status,
        expires: record[HD.expiredDate],
        markets: new Set(),
        channelBands: [],
        statedBands: [],
      });
  }
  const skipped = [
    inactive.length > 0 && `${counted(inactive.length, "license")} not active (by status, ${tally(inactive)})`,
    otherServices.length > 0 &&
      `${counted(otherServices.length, "license")} outside the 24 GHz service, TZ, and UMFUS, UU (by radio service, ${tally(otherServices)})`,
  ].filter((text) => text !== false);
  if (holdings.size === 0) {
    throw new InputError({
      message:
        skipped.length > 0
          ? `has no active 24 GHz license or UMFUS license, only ${listInWords(skipped)}`
          : "has ULS records but no HD record; give HD.dat, EN.dat and MK.dat together, in one zip or one text file",
    });
  }
  for (const text of skipped) reading.notes.push(`Skipped ${text}.`);
  return holdings;
}

function addDetails(texts: string[], holdings: Map<string, Holding>, reading: Reading): void {
  let width = EN_WIDTHS[1];
  for (const { length } of records(texts, "EN")) if (length === EN_WIDTHS[0]) width = length;
  for (const record of records(texts, "EN")) {
    const holding = holdings.get(record[SYSTEM_ID]);
    // Other entities are contacts, such as the licensee's law firm.
    if (!holding || record[EN.entityType]?.toUpperCase() !== "L") continue;
    // ULS does not escape a "|" that was typed into a field, most often the name.
    const extra = EN_WIDTHS.includes(record.length) ? 0 : Math.max(0, record.length - width);
    if (extra > 0) {
      reading.warnings.push(`The EN record of ${holding.callSign} has a "|" in a field. Check the name and address.`);
      if (record[EN.firstName]) record.splice(EN.entityName, 0, record.splice(EN.entityName, extra + 1).join(" | "));
    }
    const [street, ...town] = record.slice(EN.street, EN.zip + 1);
    holding.address = [street, record[EN.poBox] && `PO Box ${record[EN.poBox]}`, ...town].filter(Boolean).join(", ");
    holding.contact = record[EN.attention];
    const personName = record.slice(EN.firstName, EN.suffix + 1).filter(Boolean);
    holding.licensee = record[EN.entityName] || personName.join(" ");
  }
  for (const record of records(texts, "MK")) {
    const holding = holdings.get(record[SYSTEM_ID]);
    if (!holding || !record[MK.marketCode]) continue;
    holding.markets.add(record[MK.marketCode].toUpperCase());
    if (!holding.isUmfus) holding.channelBands.push(...(bandsOfChannels(record[MK.channelBlock] ?? "") ?? [undefined]));
    holding.isPartitioned ||= Number(record[MK.submarketCode]) > 0 || /^[^N]$/i.test(record[MK.partitioning] ?? "");
  }
  for (const record of records(texts, "MF")) {
    const band = bandBetween(record[MF.lowerFrequency], record[MF.upperFrequency]);
    holdings.get(record[SYSTEM_ID])?.statedBands.push(band);
  }
  for (const record of records(texts, "MP")) {
    const holding = holdings.get(record[SYSTEM_ID]);
    if (holding) holding.isPartitioned = true;
  }
}

function dropDownlinks(holdings: Map<string, Holding>, reading: Reading): void {
  const before = holdings.size;
  const isDownlink = (band?: FrequencyRange) =>
    band && band.lowMhz >= DOWNLINK_MHZ[0] && band.highMhz <= DOWNLINK_MHZ[1];
  for (const [key, { isUmfus, statedBands }] of holdings)
    if (isUmfus && statedBands.length > 0 && statedBands.every(isDownlink)) holdings.delete(key);
  if (holdings.size < before)
    reading.notes.push(
      `Skipped ${counted(before - holdings.size, "UMFUS license")} in 37-40 GHz, which no check uses.`,
    );
}

export function licensesOfUls(texts: string[], reading: Reading): License[] {
  const holdings = activeHoldings(texts, reading);
  addDetails(texts, holdings, reading);
  dropDownlinks(holdings, reading);
  const unplaced: string[] = [];
  const licenses: License[] = [];
  const problems: Problem[] = [];
  for (const {
    callSign,
    hasCallSign,
    isUmfus,
    licensee,
    contact,
    address,
    markets,
    channelBands,
    statedBands,
  } of holdings.values()) {
    const bands = licensedBands(statedBands.length > 0 ? statedBands : channelBands);
    const holder = {
      ...(licensee && { licensee }),
      ...(hasCallSign && { callSign }),
      ...(contact && { contact }),
      ...(address && { address }),
      ...bands,
    };
    const field = `license ${callSign}`;
    if (isUmfus) {
      // One that is left out makes no pass: the check says where it has no listed licensee.
      const areas = [...markets].map((market) => attempt(() => parseUmfusMarket(market)));
      if (areas.length === 0 || areas.includes(undefined))
        unplaced.push(`${callSign} (${[...markets].join(", ") || "no MK record"})`);
      for (const area of areas) if (area) licenses.push({ id: callSign, service: "umfus", ...holder, ...area });
      continue;
    }
    if (markets.size === 0)
      problems.push({
        field,
        message: "has no MK record, so its area is not known; give MK.dat too, in one zip or one text file",
      });
    for (const market of markets) {
      const ea = Number(/^B?EA(\d{1,3})$/.exec(market)?.[1]);
      if (ea >= 1 && ea <= LAST_EA) licenses.push({ id: callSign, ...holder, ea });
      else {
        // Leaving it out would let a station inside it pass.
        const message = `its market, ${market}, is not an Economic Area; take out its HD record, and import it as counties or a polygon`;
        problems.push({ field, message });
      }
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  if (unplaced.length > 0) {
    const message = `${counted(unplaced.length, "UMFUS license")} whose market is not a known county or PEA: ${listInWords(unplaced)}`;
    if (licenses.length === 0) throw new InputError({ message: `has only ${message}` });
    reading.warnings.push(`Skipped ${message}. Import any that is near a station from a table.`);
  }

  const callSigns = (test: (holding: Holding) => unknown): string =>
    listInWords([...holdings.values()].filter(test).map(({ callSign }) => callSign));
  const divided = callSigns(({ isPartitioned, isUmfus }) => isPartitioned && isUmfus);
  if (divided) {
    reading.warnings.push(
      `Took the whole county or PEA for ${divided}, which ULS marks as partitioned or divided. Another licensee may hold a part.`,
    );
  }
  const partitioned = callSigns(({ isPartitioned, isUmfus }) => isPartitioned && !isUmfus);
  if (partitioned) {
    reading.warnings.push(
      `Took the whole EA for ${partitioned}, which ULS marks as partitioned or divided. The real boundary may be nearer to a station: import its counties or polygon.`,
    );
  }
  const pending = callSigns(({ status }) => status !== "A");
  if (pending) reading.warnings.push(`Kept ${pending}, whose status is neither active nor ended. Check it in ULS.`);
  warnOfExpiry(
    callSigns(({ expires }) => isPast(expires)),
    reading,
  );
  const nameless = callSigns(({ licensee }) => !licensee);
  if (nameless) reading.warnings.push(`No EN record names the licensee of ${nameless}.`);
  return licenses;
}
