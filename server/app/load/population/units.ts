// Which census unit each row stands for. A census table lists the same people again at every level above the block.
import type { Row } from "../../../formats/tables/table.js";
import { InputError } from "../../../study/errors.js";
import { counted, listInWords } from "../../../study/text.js";
import type { Cells } from "./columns.js";

/** A block, a block group or a tract. */
export const LEAST_GEOID_DIGITS = 10;
/** A block group's. */
const MOST_COARSE_DIGITS = 12;
/** Of a block group, a tract, a county and a state, with or without a leading zero. */
const PARENT_DIGITS = [12, 11, 10, 5, 4, 2, 1];
/** The Census Bureau's summary levels. */
const BLOCK_LEVELS = [750, 100, 101];
const TRACT_AND_GROUP_LEVELS = [140, 150];

/** All that is kept of a row, since a state has half a million. */
export interface Unit {
  number: number;
  /** Empty if the row has none that can be trusted. */
  geoid: string;
  /** The GEOID, or the longer one that the row's separate codes spell. */
  id: string;
  /** From the separate codes of the state and the county. Empty if the row lacks them. */
  fips: string;
  /** Zero if the row has none. */
  level: number;
  isCoarse: boolean;
  people: string;
  peopleHeader: string;
}

/** A GEOID without its prefix, or the separators and decimals that a spreadsheet adds. */
function digitsOf(geoid: string): string {
  if (/^\d*$/.test(geoid)) return geoid;
  const ungrouped = /^\d{1,3}([,. ]\d{3})+$/.test(geoid) ? geoid.replace(/\D/g, "") : geoid;
  return /^(?:\w+US)?(\d+)(?:\.0+)?$/.exec(ungrouped)?.[1] ?? "";
}

/** The GEOID that a row's separate codes spell, as far down as they go. */
function spelledId(row: Row, cells: Cells): string {
  if (!cells.text(row, "state")) return "";
  const code = (column: "state" | "county" | "tract" | "block", digits: number): string =>
    cells.text(row, column) && cells.text(row, column).padStart(digits, "0");
  const id = code("state", 2) + code("county", 3) + code("tract", 6) + (code("block", 4) || cells.text(row, "group"));
  return /^\d+$/.test(id) ? id : "";
}

export function unitOf(row: Row, cells: Cells): Unit {
  const text = cells.text(row, "geoid");
  // A spreadsheet rounds a long code to 5.6021E+14, and no real one ends in so many zeros.
  const geoid = digitsOf(text).replace(/^\d{5,}0{6}$/, "");
  const level = Number(cells.text(row, "level") || /^(\d{3})\w{4}US/.exec(text)?.[1]) || 0;
  const seemsCoarse =
    geoid.length >= LEAST_GEOID_DIGITS
      ? geoid.length <= MOST_COARSE_DIGITS
      : !!(cells.text(row, "tract") || cells.text(row, "group"));
  const isCoarse = level ? !BLOCK_LEVELS.includes(level) : seemsCoarse && !cells.text(row, "block");
  const spelled = spelledId(row, cells);
  const [state, county] = [cells.text(row, "state"), cells.text(row, "county")];
  return {
    number: row.number,
    geoid,
    // Blocks may carry only their tract's GEOID, so the longer code says more.
    id: spelled.length > geoid.length + 1 ? spelled : geoid,
    fips: /^\d\d?$/.test(state) && /^\d{1,3}$/.test(county) ? state.padStart(2, "0") + county.padStart(3, "0") : "",
    level,
    isCoarse,
    people: cells.text(row, "people"),
    peopleHeader: cells.header(row, "people"),
  };
}

/** The rows, without those that sum up others. */
export function smallestUnits(units: Unit[], rowWord: string, warnings: string[]): Unit[] {
  const parents = new Set<string>();
  for (const { id } of units.filter((unit) => unit.id.length >= LEAST_GEOID_DIGITS)) {
    for (const digits of PARENT_DIGITS) {
      if (digits >= id.length) continue;
      // A parent that is known came with its own parents.
      if (parents.has(id.slice(0, digits))) break;
      parents.add(id.slice(0, digits));
    }
  }
  const levels = new Set(units.map(({ level }) => level).filter(Boolean));
  const finest = [...BLOCK_LEVELS, 150, 140].find((level) => levels.has(level));
  if (levels.size > 1 && !finest) {
    const message = `mixes the summary levels ${listInWords([...levels].map(String))}, which count the same people. Keep only blocks (level 750)`;
    throw new InputError({ message });
  }
  const kept = units.filter(({ id, level }) => {
    if (parents.has(id)) return false;
    // A tract with no blocks listed under it is all that the file has for its ground.
    const standsAlone = TRACT_AND_GROUP_LEVELS.includes(level) && id.length >= LEAST_GEOID_DIGITS;
    return !level || !finest || level === finest || BLOCK_LEVELS.includes(level) || standsAlone;
  });
  if (kept.length < units.length) {
    warnings.push(
      `Left out ${counted(units.length - kept.length, `summary ${rowWord}`)}, such as a county's or a tract's, whose people are in smaller units too.`,
    );
  }
  return kept;
}
