// What the legend says of each kind of feature.
import { linkStatusWords } from "../../server/study/link-findings.js";
import { exact } from "../../server/study/text.js";
import type { LayerFeature, LayerFigures, SimpleStyle, Status } from "../../server/study/types.js";
import { STATUS_TEXT } from "../findings.js";
import { LINE_COLORS } from "./basemap.js";

export interface Entry {
  label: string;
  shape: "dot" | "ring" | "area" | "shade" | "thin" | "line" | "dashed" | "thick";
  color?: string;
}

/** Stations have their markers. */
type Kind = Exclude<LayerFigures["kind"], "station" | `rule:${string}`>;
type ZoneNames = Record<string, string>;
type PropertiesOf = { [K in Kind]: Extract<LayerFigures, { kind: K }> & SimpleStyle };

export const SCOPE_NAMES = { applicant: "Applicant", cumulative: "All stations" };

const withStatus = (name: string, status: Status) => `${name}: ${STATUS_TEXT[status].label.toLowerCase()}`;

/** In the legend's order. An entry without a color takes its feature's. */
const ENTRIES: { [K in Kind]: (properties: PropertiesOf[K], zoneNames: ZoneNames) => Entry } = {
  track: () => ({ label: "Track", shape: "line" }),
  "track-stretch": ({ status }) => ({ label: withStatus("Track", status), shape: "thick" }),
  "worst-point": ({ status }) => ({ label: withStatus("Worst point", status), shape: "ring" }),
  link: ({ status, defaultObjectives }) => ({
    label: `Link: ${linkStatusWords(status, defaultObjectives)}`,
    shape: status === "pass" ? "thin" : status === "unknown" ? "dashed" : "line",
  }),
  exceedance: () => ({ label: "Boundary over the limit", shape: "thick" }),
  "barred-place": () => ({ label: "Road or place in a contour", shape: "thick" }),
  contour: ({ scope, threshold, levelDbwM2Mhz, model, label }) =>
    threshold
      ? {
          label: `${SCOPE_NAMES[scope]}: ${label ?? `${exact(levelDbwM2Mhz)} limit`}`,
          shape: scope === "applicant" ? "line" : "dashed",
        }
      : { label: model ? "The same, in free space" : "Other PFD levels, dBW/m²/MHz", shape: "thin" },
  "census-block": ({ shade, fill, "marker-color": color }) => ({
    label: shade,
    shape: fill ? "shade" : "dot",
    color: fill ?? color,
  }),
  "nearby-block": () => ({ label: "Other census block", shape: "thin" }),
  "nearby-place": ({ isBarred }) =>
    isBarred ? { label: "Road or place to keep clear of", shape: "line" } : { label: "Lesser road", shape: "thin" },
  "license-area": ({ status, ifLicensed }) => ({
    label: withStatus(ifLicensed ? "If licensed" : "License", status),
    shape: "area",
  }),
  zone: ({ zone, title }, zoneNames) => ({ label: zoneNames[zone] ?? title, shape: "area" }),
};

const LINK_ENTRIES: Entry[] = [
  { label: "The link’s end that is judged", shape: "dot" },
  { label: "Path to the selected link", shape: "dashed" },
];

const BASEMAP_ENTRIES: Entry[] = [
  { label: "Economic Area (EA)", shape: "thin", color: LINE_COLORS.area },
  { label: "State line", shape: "thick", color: LINE_COLORS.state },
  { label: "County line", shape: "dashed", color: LINE_COLORS.county },
];

const entryOf = <K extends Kind>(kind: K, properties: PropertiesOf[K] & SimpleStyle, zoneNames: ZoneNames): Entry => ({
  color: properties["marker-color"] ?? properties.stroke,
  ...ENTRIES[kind](properties, zoneNames),
});

/** A rule's own kind of feature goes by its title. */
function ruleEntry({ geometry: { type }, properties: { title, stroke, fill, ...style } }: LayerFeature): Entry {
  if (type.endsWith("Point")) return { label: title, shape: "dot", color: style["marker-color"] };
  return { label: title, shape: type.endsWith("Polygon") ? "area" : "line", color: stroke ?? fill };
}

/** One entry for each look that the features have, then the basemap's lines. */
export function legendEntries(features: LayerFeature[], zoneNames: ZoneNames = {}): Entry[] {
  const entries = (Object.keys(ENTRIES) as Kind[]).flatMap((kind) =>
    features.flatMap(({ properties }) => (properties.kind === kind ? entryOf(kind, properties, zoneNames) : [])),
  );
  const ofRules = features.filter(({ properties }) => properties.kind.startsWith("rule:")).map(ruleEntry);
  const ofLinks = features.some(({ properties }) => properties.kind === "link") ? LINK_ENTRIES : [];
  return [
    ...new Map([...entries, ...ofLinks, ...ofRules, ...BASEMAP_ENTRIES].map((entry) => [entry.label, entry])).values(),
  ];
}
