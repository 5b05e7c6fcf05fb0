// Microwave links from a table with one row for each path and channel. No row is skipped.
import type { Reading } from "../../formats/reading.js";
import { readTable } from "../../formats/tables/index.js";
import type { Row, Table } from "../../formats/tables/table.js";
import { isBlank } from "../../formats/typed/numbers.js";
import { parseTimeMs } from "../../formats/typed/times.js";
import { parseDesignators } from "../../radio/spectrum/designator.js";
import { attempt, InputError } from "../../study/errors.js";
import type { Link, LinkEnd } from "../../study/types.js";
import { cellOf, columnList, mapColumns, type Mapping } from "../columns.js";
import { isKnownHeader, wordsOf } from "../headers.js";
import { Remarks } from "../stations/remarks.js";
import { defaultNumbers, readNumbers } from "./cells.js";
import { NOT_FIXED } from "./doubts.js";
import { readEnd } from "./ends.js";
import { LINK_SPECS } from "./fields.js";
import type { LinkNumber, LinkNumbers } from "./numbers.js";
import { parseLinkPattern } from "./pattern.js";
import { linksOfRow, type LinkRow } from "./row.js";

const MAX_ID_LENGTH = 180;
const MAX_TEXT_LENGTH = 2000;
const NO = /^(no?|none|false|0(\.0*)?|simplex|one.?way)$/i;
/** A row that runs from B to A is not the way that the columns say, so both ways count. */
const TWO_WAYS = /^[bz]\W*(to\W*)?a\b|both|\bbi|(two|2).?way|duplex|[ft]dd|<-*>|[↔⇄]/i;

/** A default never joins a row's own figure for the same thing. */
const ALTERNATIVES: LinkNumber[][] = [
  ["lowMhz", "highMhz", "centerMhz"],
  ["eirpDbw", "powerDbw"],
  ["widthMhz", "carrierMhz"],
];

function withDefaults(own: LinkNumbers, defaults: LinkNumbers): LinkNumbers {
  for (const key of Object.keys(defaults) as LinkNumber[]) {
    const rivals = ALTERNATIVES.find((keys) => keys.includes(key)) ?? [key];
    // A height or gain of 0 is a gap, which the default fills.
    if (rivals.some((each) => own[each] !== undefined && (own[each] !== 0 || !/Height|Gain/.test(each))))
      defaults = { ...defaults, [key]: own[key] };
  }
  return Object.assign(own, defaults);
}

function checkColumns({ columns, defaults, how }: Mapping, reading: Reading): void {
  const fields = [...columns.keys(), ...defaults.keys()];
  if (!fields.some((field) => /^[tr]x(LatDeg|Position|UtmEastingM)$/.test(field))) {
    throw new InputError({
      message: `has no column for the position of a link's transmitter or receiver; its columns are ${columnList(reading)}. Say what each holds: for example, ${how.map(["#1", "txLatDeg"])}`,
    });
  }
  const sender = columns.get("txLatDeg") ?? columns.get("txPosition");
  const isNamed = !sender || sender.isMapped || wordsOf(sender.header).some((word) => /^(tx|xm|transmit)/.test(word));
  if (!isNamed && !fields.some((field) => /^(return|twoWay)/.test(field))) {
    reading.warnings.push(
      `The site of "${sender.header}" is taken to transmit, and the other to receive. If a link also runs the other way, give that a row of its own, or add a column for the return frequency.`,
    );
  }
}

/** A license that has lapsed may be renewed, so its link is kept. */
function warnOfLicense(textOf: (field: string) => string | undefined, { how }: Mapping, warn: LinkRow["warn"]): void {
  const [status, expires] = [textOf("status"), textOf("expires")];
  if (status && /^([cetx]$|cancel|expir|terminat|inactive|revoked|dismiss|decommission)/i.test(status)) {
    warn("the license is not active, but the link is kept. Remove its row if it no longer needs protection.");
  }
  const endMs = expires && attempt(() => parseTimeMs(expires, "mdy", "Z", new Set(), how));
  if (endMs && endMs + 86_400_000 < Date.now()) warn("the license's expiry date has passed, but the link is kept.");
}

function rowReader(mapping: Mapping, remarks: Remarks) {
  const defaults = defaultNumbers(mapping, remarks);
  return (cells: Row, own: LinkNumbers, places: LinkRow["places"]): LinkRow => {
    const { number } = cells;
    const warn = (message: string) => remarks.warn(number, message);
    const textOf = (field: string): string | undefined => {
      const text = cellOf(cells, mapping.columns.get(field));
      return text === "" || isBlank(text) ? mapping.defaults.get(field) : text;
    };
    const nameOf = (field: string, most = MAX_TEXT_LENGTH) => {
      const text = textOf(field);
      if (text && text.length > most) remarks.fault(number, field, text, `may have at most ${most} characters`);
      return text;
    };
    const values = withDefaults(own, defaults);
    if (values.lowMhz! > values.highMhz!) {
      const field = mapping.columns.has("lowMhz") ? "lowMhz" : "frequencyMhz";
      remarks.fault(number, field, textOf(field), "has its low frequency above its high one");
    }
    if (values.returnLowMhz! > values.returnHighMhz!)
      remarks.fault(number, "returnLowMhz", textOf("returnLowMhz"), "has its low frequency above its high one");
    if (values.centerMhz! < values.lowMhz! || values.centerMhz! > values.highMhz!) {
      const field = mapping.columns.has("centerMhz") ? "centerMhz" : "frequencyMhz";
      remarks.fault(number, field, textOf(field), "lies outside the row's low and high frequencies");
    }
    const patternOf = (end: LinkEnd) => {
      const text = textOf(`${end}Pattern`);
      if (text === undefined) return undefined;
      const read = () => parseLinkPattern(text, values[`${end}GainDbi`] || undefined);
      const pattern = remarks.attempt(number, `${end}Pattern`, text, read);
      if (!pattern) remarks.note(number, "the pattern gives no angles and gains, so ITU-R F.699 is used.");
      return pattern;
    };
    const designator = textOf("designator");
    const designators = (designator && remarks.attempt(number, "designator", designator, parseDesignators)) || [];
    warnOfLicense(textOf, mapping, warn);
    const says = (field: string) => !NO.test(textOf(field) ?? "no");
    const type = textOf("pathType") ?? "";
    const hasRepeater = says("repeater") || /passive|reflector|billboard/i.test(type);
    if (hasRepeater) warn("a path through a passive repeater cannot be judged. Give each of its segments a row.");
    const isArea = /multi|p[2t]?mp|mobile|temporary|area|master/i.test(type);
    if (isArea) warn("a link that is not between two fixed points cannot be judged.");
    const callSign = nameOf("callSign", MAX_ID_LENGTH);
    return {
      about: {
        id: nameOf("id", MAX_ID_LENGTH) ?? `${callSign ?? "Link"} row ${number}`,
        licensee: nameOf("licensee"),
        callSign,
        address: nameOf("address"),
        unreadable: hasRepeater
          ? "runs through a passive repeater whose segments are not given"
          : isArea
            ? NOT_FIXED
            : undefined,
      },
      values,
      places,
      patterns: { tx: patternOf("tx"), rx: patternOf("rx") },
      carriersMhz: designators.flatMap(({ bandwidthHz }) => (bandwidthHz ? bandwidthHz / 1e6 : [])),
      isTwoWay: says("twoWay") || TWO_WAYS.test(`${textOf("direction")} ${type}`),
      hasDiversity: says("diversity"),
      warn,
    };
  };
}

const GAPS: [keys: (keyof Link)[], remark: string][] = [
  [["txLatDeg", "txLonDeg", "rxLatDeg", "rxLonDeg"], "an end has no position. The link is kept."],
  [["lowMhz"], "there is no frequency. The link is kept."],
  [["txHeightM", "rxHeightM"], "an antenna has no height, so the check takes the worst case."],
  [["txGainDbi", "rxGainDbi"], "an antenna has no gain, so the check takes the worst case."],
  [["eirpDbw"], "the EIRP is missing or 0, and there is no power with a gain, so the check takes the worst case."],
];

async function linksOfTable(table: Table, reading: Reading): Promise<Link[]> {
  const mapping = mapColumns(table, LINK_SPECS, reading);
  checkColumns(mapping, reading);
  const remarks = new Remarks(reading, (field) => mapping.columns.get(field)?.header);
  const placesOf = (end: LinkEnd) =>
    readEnd(end, table, mapping, reading).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      remarks.include(error);
      return [];
    });
  const [tx, rx] = [await placesOf("tx"), await placesOf("rx")];
  const numbers = readNumbers(table, mapping, remarks);
  const readRow = rowReader(mapping, remarks);
  // A second frequency or a diversity antenna that was left unread must not pass for none.
  const unread = mapping.unread.filter(({ adds }) => adds);
  const links = table.rows.flatMap((cells, i) => {
    const row = readRow(cells, numbers[i].values, { tx: tx[i] ?? {}, rx: rx[i] ?? {} });
    const ofRow = linksOfRow(row);
    for (const [keys, remark] of GAPS) {
      if (ofRow.some((link) => keys.some((key) => link[key] === undefined))) row.warn(remark);
    }
    if (!unread.some(({ filled }) => filled.has(cells.number))) return ofRow;
    const { lowMhz, highMhz, carrierMhz, ...path } = ofRow[0];
    const unreadable = "has a frequency or an antenna in a column that was not understood";
    return [...ofRow, { ...path, id: `${path.id} unread`, unreadable }];
  });
  remarks.finish();
  return links;
}

export async function readLinkTable(bytes: Uint8Array, reading: Reading) {
  const table = await readTable(bytes, reading, isKnownHeader(LINK_SPECS));
  // A line of dashes is a blank row.
  table.rows = table.rows.filter(({ cells }) => cells.some((cell) => !/^[-–—]*$/.test(cell)));
  const links = await linksOfTable(table, reading);
  if (links.length === 0) throw new InputError({ message: "has a header, but no link under it" });
  const mark = table.headers.findIndex((header) => /^invented$/i.test(header));
  const isInvented = table.rows.some(({ cells }) => /^(true|yes)$/i.test(cells[mark] ?? ""));
  return { format: table.format, pathCount: table.rows.length, data: { links, ...(isInvented && { invented: true }) } };
}
