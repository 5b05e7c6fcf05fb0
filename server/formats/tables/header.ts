// Finding the header among titles, and joining its rows: headings, names and units.
import { filledCells, isNumeric, type IsKnownHeader } from "./rows.js";
import type { Row } from "./table.js";

export const HEADER_SEARCH_ROWS = 200;
const MAX_HEADER_LENGTH = 200;

const UNIT =
  /^(°|'|"|deg(rees?)?|dd|dms|decimal degrees|min(utes?)?|sec(onds?)?|dir(ection)?|hem(isphere)?|n\/s|e\/w|(°|deg(rees)?) ?(n|s|e|w|north|south|east|west|true)|(m|km|cm|ft|feet|met(er|re)s?|in|inches)( (agl|amsl|msl|asl))?|[kmg]?hz|db[wmid]?(\/.{1,8})?|[km]?w(\/.{0,5}hz)?|watts?|utc|gmt|kn|kts?|knots|%)$/i;

const withoutBrackets = (cell: string): string => cell.replace(/^[([] ?(.*?) ?[)\]]$/, "$1");

function isUnitsRow(row: Row): boolean {
  const cells = filledCells(row).filter((cell) => cell.length > 2 || !/^[-–—]+$/.test(cell));
  if (cells.some((cell) => isNumeric(cell) || cell.length > MAX_HEADER_LENGTH)) return false;
  const units = cells.filter((cell) => UNIT.test(withoutBrackets(cell))).length;
  // A row that starts with a name, and has one cell like a unit, is data.
  const others = cells.filter(
    (cell) => withoutBrackets(cell) === cell && !UNIT.test(cell) && !/^units?:?$/i.test(cell),
  );
  return units > 0 && units >= 3 * others.length;
}

/** The row that names the most known columns, looking no further than the first data under a header. */
export function bestHeader(rows: Row[], isKnown: IsKnownHeader): { index: number; known: number; filled: number } {
  let best = { index: -1, known: 0, filled: 0 };
  for (const [index, row] of rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const cells = filledCells(row);
    const numbers = cells.filter(isNumeric).length;
    if (numbers > 1 && best.known > 1 && cells.length > best.filled / 2 && index === best.index + 1) break;
    if (index > 0 && index === best.index + 1 && isUnitsRow(row)) continue;
    const known = cells.filter((cell) => cell.length <= MAX_HEADER_LENGTH && !isNumeric(cell) && isKnown(cell)).length;
    if (known === 0 || known <= numbers) continue;
    // A title can be a known word too, but it stands alone.
    if (known > best.known || (known === best.known && best.filled === 1 && cells.length > 1)) {
      best = { index, known, filled: cells.length };
    }
  }
  return best;
}

/** Where the table starts, and whether that row is a header. */
function findStart(rows: Row[], isKnown: IsKnownHeader): { index: number; hasHeader: boolean } {
  const counts = rows.slice(0, HEADER_SEARCH_ROWS).map((row) => filledCells(row).length);
  const usual = counts.toSorted((a, b) => a - b)[Math.floor(counts.length / 2)];
  const firstWide = counts.findIndex((count) => count > usual / 2);
  const best = bestHeader(rows, isKnown);
  const isTitle = best.filled === 1 && usual > 2;
  const isData = best.known === 1 && best.index > firstWide && best.filled > 1 && counts[firstWide] >= best.filled;
  if (best.index >= 0 && !isTitle && !isData) return { index: best.index, hasHeader: true };
  // No column is known by name, so the shape has to tell. The user can then map the columns.
  const looksLikeData = rows[firstWide].cells.some((cell) => isNumeric(cell) || /^B?EA ?\d+$/i.test(cell));
  return { index: firstWide, hasHeader: !looksLikeData };
}

/** The headers with the next row's units, or undefined if that row is data. */
function joinUnits(header: Row, next: Row): string[] | undefined {
  if (!isUnitsRow(next)) return undefined;
  let name = "";
  return Array.from({ length: Math.max(header.cells.length, next.cells.length) }, (_, i) => {
    const own = header.cells[i] ?? "";
    const unit = withoutBrackets(next.cells[i] ?? "").replace(/^([-–—]+|units?:?)$/i, "");
    // A merged header, such as Latitude over Deg, Min and Sec, is saved in its first cell only.
    name = own || (unit && name);
    if (!unit) return own;
    const isSplit =
      /^(deg|min|sec|dir|hem|n\/s|e\/w)/i.test(unit) && (!own || (!header.cells[i + 1] && next.cells[i + 1]));
    return isSplit || !name ? `${name} ${unit}`.trim() : `${name} (${unit})`;
  });
}

/** Headings that only sort the columns under them. Any other may change their meaning, so it stays in the header. */
const PLAIN_HEADING =
  /^((earth )?station|site|general|identi\w+|position|location|coordinates|geo\w+|antenna|dish|pointing|emissions?|carriers?|rf|power|transmit(ter)?|uplink|tx|licen[cs]ee?|market|area|frequenc(y|ies))( (data|details|info(rmation)?|parameters|characteristics))?$/i;
const BAND_HEADING = /^(transmit|receive|[tr]x\b|uplink|downlink|frequency)/i;

/** Without the cells that are merged down from the row above. */
const ownCells = (upper: Row, lower: Row): Row => ({
  ...lower,
  cells: lower.cells.map((cell, i) => (cell === upper.cells[i] ? "" : cell)),
});

/** The headers of two rows, where the upper has headings over the lower's names. Undefined for any other two. */
function joinHeadings(upper: Row, lower: Row, isKnown: IsKnownHeader): string[] | undefined {
  if (lower.number !== upper.number + 1 || [upper, lower].some((row) => row.cells.some(isNumeric))) return undefined;
  const names = ownCells(upper, lower).cells;
  const width = Math.max(upper.cells.length, names.length);
  let [start, hasGroup] = [-1, false];
  const headers = Array.from({ length: width }, (_, i) => {
    if (upper.cells[i]) start = i;
    // Text does not say how far a heading reaches, so there it runs to the next.
    const isCovered = !upper.spans || i < start + (upper.spans.get(start) ?? 1);
    const heading = (isCovered && upper.cells[start]) || "";
    if (!heading || !names[i]) return names[i] || (upper.cells[i] ?? "");
    hasGroup ||= i > start;
    const joined = `${heading} ${names[i]}`;
    // What a heading has in brackets, such as a unit or a datum, holds for each name under it.
    const [words, brackets = ""] = heading.split(/ ?([([].*)/);
    return PLAIN_HEADING.test(words) && !isKnown(joined) ? `${names[i]} ${brackets}`.trim() : joined;
  });
  // A title stands over the header too, but alone, or with nothing that a heading would say.
  const headings = filledCells(upper);
  const hasSigns = upper.cells.some(
    (cell, i) => cell && (BAND_HEADING.test(cell) || PLAIN_HEADING.test(cell) || (!names[i] && isKnown(cell))),
  );
  const isTitle = !hasSigns || (headings.length === 1 && upper.cells[0] !== "");
  const known = (cells: string[]) => cells.filter((cell) => cell && isKnown(cell)).length;
  return hasGroup && !isTitle && known(headers) > known(headings) && known(headers) > 1 ? headers : undefined;
}

/** The header is the rows from `start` up to `end`: none, in a file that starts with its data. */
export function findHeader(rows: Row[], isKnown: IsKnownHeader): { start: number; end: number; headers: string[] } {
  const { index, hasHeader } = findStart(rows, isKnown);
  if (!hasHeader) return { start: index, end: index, headers: rows[index].cells.map(() => "") };
  let [start, end, headers] = [index, index + 1, rows[index].cells];
  for (const top of [index - 1, index].filter((i) => rows[i] && rows[i + 1])) {
    const joined =
      joinUnits(rows[top], ownCells(rows[top], rows[top + 1])) ?? joinHeadings(rows[top], rows[top + 1], isKnown);
    if (!joined) continue;
    [start, end, headers] = [top, top + 2, joined];
    break;
  }
  const isTall = end - start > 1 && end < rows.length;
  const withUnits = isTall ? joinUnits({ number: 0, cells: headers }, ownCells(rows[end - 1], rows[end])) : undefined;
  return { start, end: withUnits ? end + 1 : end, headers: withUnits ?? headers };
}
