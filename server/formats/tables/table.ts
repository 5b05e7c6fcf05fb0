export interface Row {
  /** As the user's editor or spreadsheet numbers it, from 1. */
  number: number;
  /** Trimmed. A row may be shorter than the header. */
  cells: string[];
  /** How many columns a workbook's merged cell covers, by its first. */
  spans?: Map<number, number>;
}

/** Every row that is not blank, titles and footnotes too. */
export interface Grid {
  format: string;
  rows: Row[];
  /** Set where the format itself settles it, as in a workbook's numbers. Otherwise the cells have to tell. */
  decimalMark?: "." | ",";
  /** What parts the cells, in a text file. */
  delimiter?: string;
}

/** A grid's header and data, without its titles and footnotes. */
export interface Table extends Grid {
  headers: string[];
}
