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

/** What clearing out takes: folders of uploads that no study names, and deleted studies. */
export interface Unused {
  uploads: string[];
  trash: string[];
  sizeBytes: number;
  /** Uploads that no study names, and that stay because one may be about to. */
  freshCount: number;
  /** The files of studies that cannot be read. While there is one, every upload stays. */
  damaged: string[];
}
