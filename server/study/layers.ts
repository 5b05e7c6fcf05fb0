// The map layers, as the GeoJSON export and the page both get them.
import type { Feature, FeatureCollection, Geometry } from "geojson";
import type { LinkEnd } from "./links.js";
import type { CountedBlock, Report } from "./report.js";
import type { Edition } from "./schema.js";
import type { Status } from "./status.js";

/** The simplestyle keys that every feature may carry. */
export interface SimpleStyle {
  title: string;
  description?: string;
  stroke?: string;
  "stroke-width"?: number;
  "stroke-opacity"?: number;
  fill?: string;
  "fill-opacity"?: number;
  "marker-color"?: string;
}

export type Scope = "applicant" | "cumulative";

export type LayerFigures =
  | { kind: "station"; id: string; role: "proposed" | "authorized"; ea: number | "unknown" }
  | { kind: "license-area"; id: string; licensee?: string; ea?: number; status: Status; ifLicensed?: boolean }
  | {
      kind: "contour";
      levelDbwM2Mhz: number;
      scope: Scope;
      threshold: boolean;
      /** Drawn from a rippled pattern with its nulls filled in. It holds the exact contour. */
      smoothed?: true;
      /** The rest are for a contour of 25.136, which is one station's in one band. */
      station?: string;
      /** The ids of all the stations whose power is added, where there are several. */
      collocated?: string[];
      band?: [number, number];
      model?: string;
      /** The level in the rule's own unit, where that is another. */
      label?: string;
      /** False for the free-space contour that is drawn beside one with losses. */
      isJudged?: boolean;
      areaKm2?: number;
      powerControlDb?: number;
    }
  | { kind: "exceedance"; subject: string; scope: Scope; lengthKm: number; limitDbwM2Mhz: number }
  | {
      kind: "worst-point";
      subject: string;
      scope: Scope;
      status: Status;
      pfdDbwM2Mhz: number;
      /** Absent where the status is unknown. */
      marginDb?: number;
      othersOnly?: boolean;
    }
  | { kind: "barred-place"; place: string; station: string }
  /** `shade` names its class of count, for a legend. */
  | ({ kind: "census-block"; shade: string } & Omit<CountedBlock, "point" | "otherBlocks">)
  | { kind: "nearby-block"; geoid?: string; population?: number }
  | { kind: "nearby-place"; place: string; isBarred: boolean; label?: string }
  | { kind: "track"; id: string; lengthKm: number }
  | {
      kind: "track-stretch";
      id: string;
      check: string;
      status: Status;
      lengthKm: number;
      entryTime?: string;
      exitTime?: string;
    }
  /** A microwave link, by its worst finding. It is drawn from the end that the finding is about. */
  | {
      kind: "link";
      subject: string;
      station: string;
      nearEnd: LinkEnd;
      status: Status;
      licensee?: string;
      callSign?: string;
      /** The frequencies that it shares with the station. */
      lowMhz?: number;
      highMhz?: number;
      /** Absent where the status is unknown. */
      marginDb?: number;
      defaultObjectives?: boolean;
      /** The margin is at least this. */
      isBound?: boolean;
    }
  | { kind: "zone"; zone: string; rule: string; radiusKm?: number }
  /** Any other layer of a rule. Every view draws it by its simplestyle keys, or else in a default style. */
  | {
      kind: `rule:${string}`;
      /** Its finding's. A printed map of that finding is framed on it, and a map of others leaves it out. */
      subject?: string;
    };

export type LayerFeature = Feature<Geometry, LayerFigures & SimpleStyle>;

/** What the printed map calls a feature: in its legend, and beside the feature itself. */
export interface MapNames {
  legend: string;
  label?: string;
}

export interface Layers extends FeatureCollection<Geometry, LayerFigures & SimpleStyle> {
  name?: string;
  rules: Edition;
  edition: string;
  boundarySource: string;
  /** Set where the layers are cut down to one license. */
  license?: string;
  /** The report's, and anything that the layers leave out. */
  warnings: string[];
}

/** What the page asks for after each edit. */
export interface Analysis {
  report: Report;
  layers: Layers;
}
