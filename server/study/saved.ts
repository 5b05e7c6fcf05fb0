/** A line of the list of studies. */
export interface StudyEntry {
  id: string;
  name: string;
  /** ISO 8601. */
  modified?: string;
  stationCount?: number;
  /** Why the file cannot be opened. */
  damage?: string;
}
