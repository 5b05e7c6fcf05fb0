// Takes a file's blocks one at a time, checks them, and writes their index.
import Flatbush from "flatbush";
import type { PageWriter } from "../../../formats/pages.js";
import { isBlank, parseNumber, type DecimalMark } from "../../../formats/typed/numbers.js";
import type { County } from "../../../geo/polygons/counties.js";
import { boxesMeet, type Box } from "../../../geo/polygons/shapes.js";
import { InputError, parseAt, ValueError } from "../../../study/errors.js";
import { reportProgress } from "../../../study/progress.js";
import { CHANGED_CODES } from "../boundaries/county-codes.js";
import { BlockTable, ROW_NUMBERS } from "./block-table.js";
import type { IndexSummary } from "./index-reader.js";
import type { PackedShape } from "./packed.js";
import { holdAgainstCensus, withoutRepeats } from "./sense.js";
import { LEAST_GEOID_DIGITS, smallestUnits, type Unit } from "./units.js";

const BLOCK_GEOID_DIGITS = 15;
/** Three corners. They follow the two counts that start a packed shape. */
const CORNER_NUMBERS = 6;

/** A spreadsheet drops a code's leading zero, so 11 digits are a tract's or a block group's. */
function countyCodes({ geoid, fips }: Unit): string[] {
  if (fips) return [fips];
  const codes = [5, 11, 12, 15].includes(geoid.length) ? [geoid.slice(0, 5)] : [];
  return [4, 10, 11, 14].includes(geoid.length) ? [...codes, `0${geoid.slice(0, 4)}`] : codes;
}

function idOf({ id }: Unit): string {
  if (id.length < LEAST_GEOID_DIGITS) return "";
  return id.length === BLOCK_GEOID_DIGITS - 1 ? `0${id}` : id;
}

/** Whether the file's decimal mark matters, which takes all of its cells to tell. */
export const needsDecimalMark = (units: Unit[]): boolean => units.some(({ people }) => /[.,]/.test(people));

export interface IndexTarget {
  pages: PageWriter;
  counties: County[];
}

export class IndexWriter {
  private readonly warnings: string[] = [];
  private readonly units: Unit[];
  private next = 0;
  private readonly table: BlockTable;
  private readonly geoids: string[] = [];
  private readonly strays: boolean[] = [];
  private readonly corners: Float64Array;
  private readonly countyBoxes: Map<string, Box>;

  constructor(
    private readonly target: IndexTarget,
    units: Unit[],
    private readonly rowWord: string,
    private readonly mark: DecimalMark | undefined,
  ) {
    this.units = smallestUnits(units, rowWord, this.warnings);
    this.table = new BlockTable(new Float64Array(this.units.length * ROW_NUMBERS));
    this.corners = new Float64Array(this.units.length * CORNER_NUMBERS);
    this.countyBoxes = new Map(target.counties.map(({ fips, area }) => [fips, area.box]));
  }

  private peopleOf({ number, people, peopleHeader }: Unit): number {
    if (/^\d{1,9}$/.test(people)) return Number(people);
    return parseAt(`${this.rowWord} ${number}, ${peopleHeader}`, people, (text) => {
      const count = isBlank(text) ? NaN : parseNumber(text, this.mark);
      if (count < 0 || count > 1e9) throw new ValueError("must be a number of people, from 0 up");
      return count;
    });
  }

  /** Call it for each row, in order. A summary row's shape is not asked for. */
  add(number: number, shapeOf: () => PackedShape | undefined): void {
    if (this.units[this.next]?.number !== number) return;
    if (this.next % 1000 === 0) reportProgress("Indexing the census blocks", this.next, this.units.length);
    const unit = this.units[this.next++];
    const [people, shape, row] = [this.peopleOf(unit), shapeOf(), this.geoids.length];
    const fault = (message: string) => new InputError({ field: `${this.rowWord} ${number}`, message });
    if (!shape && people === 0) return;
    if (!shape) throw fault("has no position, so its people cannot be placed");
    const { numbers, box } = shape;
    if (row > 0 && this.table.isPoint(0) !== (numbers.length === 0))
      throw fault("mixes points with polygons, which could count people twice. Keep one kind");
    // A code that the boundaries lack, such as a Connecticut planning region's, leaves the block to its position.
    const stated = countyCodes(unit);
    const codes = stated.filter((code) => this.countyBoxes.has(code));
    const fips = codes.find((code) => boxesMeet(this.countyBoxes.get(code)!, box)) ?? codes[0];
    const id = idOf(unit);
    const at = this.target.pages.writeDigits(id);
    this.target.pages.writeNumbers(numbers);
    this.table.set(row, {
      people,
      box,
      fips,
      isCoarse: unit.isCoarse,
      at,
      idBytes: id.length,
      numbers: numbers.length,
    });
    for (let i = 0; i < CORNER_NUMBERS; i++) this.corners[row * CORNER_NUMBERS + i] = numbers[2 + i] ?? 0;
    this.strays.push(!fips && stated.length > 0 && !stated.some((code) => CHANGED_CODES.has(code)));
    this.geoids.push(unit.geoid.length >= LEAST_GEOID_DIGITS ? unit.geoid : "");
  }

  /** `earlier` are the warnings from reading the file. */
  finish(earlier: string[], isInvented: boolean): IndexSummary {
    const { table, geoids, warnings } = this;
    const { pages, counties } = this.target;
    reportProgress("Checking the census blocks");
    const firstCorners = (row: number) =>
      this.corners.subarray(row * CORNER_NUMBERS, (row + 1) * CORNER_NUMBERS).join();
    const { rows, parts } = withoutRepeats({ table, geoids, firstCorners }, this.rowWord, warnings);
    const localFaults = holdAgainstCensus({ table, rows, isStray: (row) => this.strays[row] }, counties, warnings);

    const summary: IndexSummary = {
      warnings: [...earlier, ...warnings],
      isInvented,
      localFaults,
      arePoints: rows.length > 0 && table.isPoint(0),
      peopleByFips: {},
      rowsAt: pages.sizeBytes,
      parts: {},
    };
    if (rows.length === 0) return summary;
    const tree = new Flatbush(rows.length);
    const sums = new Map<string, number>();
    for (const row of rows) {
      const [serial, fips] = [tree.add(...table.box(row)), table.fips(row)];
      pages.writeNumbers(table.numbers.subarray(row * ROW_NUMBERS, (row + 1) * ROW_NUMBERS));
      if (fips) sums.set(fips, (sums.get(fips) ?? 0) + (table.people(row) || 0));
      if (parts.has(row)) summary.parts[serial] = parts.get(row)!.map(table.shape);
    }
    tree.finish();
    const treeBytes = new Uint8Array(tree.data);
    return { ...summary, peopleByFips: Object.fromEntries(sums), tree: [pages.write(treeBytes), treeBytes.length] };
  }
}
