// Fixed microwave links, as a study's links file gives them.
import type { PatternTable } from "./schema.js";

/** A ULS file is cut down to the links with an end this near a station. Farther ones are not judged. */
export const LINK_REACH_KM = 400;

export type LinkEnd = "tx" | "rx";

/** Of `assumed`, what bears only on the interference at one end of a link. */
export const ASSUMED_AT: Record<LinkEnd, string> = { tx: "repeater's EIRP", rx: "loss after the repeater" };

/** Of one end. A gap is left absent: the rule then takes the worst plausible value. */
interface EndKeys {
  LatDeg: number;
  LonDeg: number;
  /** Of the antenna's center, above the ground. */
  HeightM: number;
  GainDbi: number;
  GroundElevationM: number;
  /** In place of ITU-R F.699. */
  Pattern: PatternTable;
}

/** One path, one way, on one channel. */
export type Link = { [Key in keyof EndKeys as `${LinkEnd}${Key}`]?: EndKeys[Key] } & {
  /** Unique in its file. */
  id: string;
  licensee?: string;
  callSign?: string;
  address?: string;
  lowMhz?: number;
  highMhz?: number;
  eirpDbw?: number;
  /** The width that the EIRP is spread over, where that is less than the channel. */
  carrierMhz?: number;
  rxLineLossDb?: number;
  /** What a reader filled with a worst plausible value, such as "bandwidth". The link can then pass, or be unknown. */
  assumed?: string[];
  /** Why it cannot be judged at all. It follows "The link", as in "runs through a repeater with no segments". */
  unreadable?: string;
  /** Of an unreadable link, such as a mobile one: how far from the positions that it gives its radios may be. */
  spreadKm?: number;
};

export interface LinkList {
  links: Link[];
  /** Set where the list was cut down to some places. It says nothing of the links farther from them. */
  keptAround?: { places: { latDeg: number; lonDeg: number }[]; radiusKm: number };
  /** Of the FCC's file that it came from, such as 2026-01-31. */
  fileDate?: string;
}

/** With how the file was read: how many paths it has, and how many were skipped. */
export type LoadedLinks = LinkList & { notes: string[] };

/** What a study's file of links holds. The notes say how many paths were read, and how many were skipped and why. */
export interface LinkFileSummary {
  linkCount: number;
  notes: string[];
  warnings: string[];
}

/** The name of the list that is imported from a file. A later copy is numbered. */
export function linkListName(fileName: string, copy = 1): string {
  const stem = fileName.replace(/(\.links)?\.\w+$/i, "").slice(0, 60);
  return `${stem}${copy > 1 ? `-${copy}` : ""}.links.json`;
}
