/** A line of the list of studies. The page reads this type, so the file imports nothing of Node's. */
export interface StudyEntry {
  id: string;
  name: string;
  /** ISO 8601. */
  modified?: string;
  stationCount?: number;
  /** Why the file cannot be opened. */
  damage?: string;
}
