// The columns of a file of census blocks.
import type { Row, Table } from "../../../formats/tables/table.js";
import { tidy } from "../../../formats/typed/numbers.js";
import { InputError, parseAt } from "../../../study/errors.js";
import { listInWords } from "../../../study/text.js";
import { plainName } from "../parsed-file.js";

/** Each column's names, the most wanted first. */
const COLUMNS = {
  people: [
    /^(pop(ulation)?(20)?20|p0010001|p1001n)$/,
    /^(pop100|(total|tot)?pop(ulation)?|poptotal|people|persons|residents)$/,
    /^((total|tot)?pop(ulation)?(20)?\d\d|p001001|b01003001e?)$/,
  ],
  geoid: [/^geoid20$/, /^(geoid(fq)?|affgeoid|blockid|geocode|fips|blockfips)(\d\d)?$/],
  state: [/^(statefp(\d\d)?|statefips|state)$/],
  county: [/^(countyfp(\d\d)?|countyfips|county)$/],
  tract: [/^tract(ce)?(\d\d)?$/],
  group: [/^blkgrp(ce)?(\d\d)?$/],
  block: [/^block(ce)?(\d\d)?$/],
  level: [/^(sumlev(el)?|summarylevel)$/],
  latitude: [/^(lat(itude)?(deg|dd)?|intptlat(\d\d)?)$/, /^(point)?y$/],
  longitude: [/^((lon|lng|long|longitude)(deg|dd)?|intptlong?(\d\d)?)$/, /^(point)?x$/],
};
type Column = keyof typeof COLUMNS;

export const PEOPLE_FIELDS = "POP20, POP10, POP100 or population";

export const isKnownHeader = (header: string): boolean =>
  Object.values(COLUMNS).some((names) => names.some((name) => name.test(plainName(header))));

export class Cells {
  private readonly columns = new Map<string, number[]>();

  constructor(
    private readonly table: Pick<Table, "headers">,
    readonly rowWord: string,
  ) {
    const names = table.headers.map(plainName);
    for (const [column, patterns] of Object.entries(COLUMNS)) {
      const pattern = patterns.find((each) => names.some((name) => each.test(name)));
      this.columns.set(
        column,
        names.flatMap((name, i) => (pattern?.test(name) ? i : [])),
      );
    }
  }

  /** The columns that mean something here. A row needs no other cells. */
  get used(): number[] {
    return [...this.columns.values()].flat();
  }

  require(column: Column, example: string): void {
    if (this.columns.get(column)!.length > 0) return;
    const found = listInWords(this.table.headers.filter(Boolean), 20) || "none";
    throw new InputError({
      message: `has no field named ${example}. Rename the one that holds it; its fields are ${found}`,
    });
  }

  /** Layers that are read together may spell one field in two ways. */
  private indexIn({ cells }: Row, column: Column): number | undefined {
    const indexes = this.columns.get(column)!;
    return indexes.length > 1 ? (indexes.find((i) => cells[i]) ?? indexes[0]) : indexes[0];
  }

  text(row: Row, column: Column): string {
    const index = this.indexIn(row, column);
    return index === undefined ? "" : tidy(row.cells[index] ?? "");
  }

  header = (row: Row, column: Column): string => this.table.headers[this.indexIn(row, column)!];

  read<T>(row: Row, column: Column, parse: (text: string) => T): T {
    const field = `${this.rowWord} ${row.number}, ${this.header(row, column)}`;
    return parseAt(field, this.text(row, column), parse);
  }
}
