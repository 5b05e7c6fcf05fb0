import type { LayerFeature } from "../../server/study/layers.js";
import { STATUS_TEXT } from "../findings.js";
import { fixed } from "../format.js";
import { useStore } from "../state/store.js";
import { INK, STATION_COLORS } from "./study-layers.js";

interface Entry {
  label: string;
  shape: "dot" | "ring" | "area" | "line" | "dashed" | "thick";
  color?: string;
}

const ZONE_NAMES: Record<string, string> = {
  tdrss: "TDRSS zone",
  "blossom-point": "Blossom Point (later rules)",
  arecibo: "Arecibo notice zone",
  "green-bank": "Green Bank quiet zone",
  "table-mountain": "Table Mountain, 80 km",
  "monitoring-station": "FCC monitoring, 80 km",
  "radio-astronomy": "Radio astronomy zone",
};
const SCOPE_NAMES = { applicant: "Applicant", cumulative: "All stations" };
const ORDER = ["station", "track", "track-stretch", "worst-point", "exceedance", "license-area", "zone"];

function entryOf({ properties }: LayerFeature): Entry {
  const color = properties.stroke;
  switch (properties.kind) {
    case "station": {
      const label = properties.role === "proposed" ? "Proposed station" : "Authorized station";
      return { label, shape: "dot", color: STATION_COLORS[properties.role] };
    }
    case "worst-point": {
      const label = `Worst point: ${STATUS_TEXT[properties.status].label.toLowerCase()}`;
      return { label, shape: "ring", color: properties["marker-color"] };
    }
    case "track":
      return { label: "Track", shape: "line", color };
    case "track-stretch":
      return { label: `Track: ${STATUS_TEXT[properties.status].label.toLowerCase()}`, shape: "thick", color };
    case "exceedance":
      return {
        label: "Boundary over the limit",
        shape: "thick",
        color,
      };
    case "license-area": {
      const name = properties.ifLicensed ? "If licensed" : "License";
      return { label: `${name}: ${STATUS_TEXT[properties.status].label.toLowerCase()}`, shape: "area", color };
    }
    case "zone":
      return { label: ZONE_NAMES[properties.zone] ?? properties.title, shape: "area", color };
    case "contour": {
      const label = `${SCOPE_NAMES[properties.scope]}: ${fixed(properties.levelDbwM2Mhz, 0)} limit`;
      return { label, shape: properties.scope === "applicant" ? "line" : "dashed", color };
    }
  }
}

function Entries({ entries }: { entries: Entry[] }) {
  const unique = new Map(entries.map((entry) => [entry.label, entry]));
  return (
    <ul>
      {[...unique.values()].map(({ label, shape, color = INK }) => (
        <li key={label}>
          <span className={`swatch ${shape}`} style={{ color }} />
          {label}
        </li>
      ))}
    </ul>
  );
}

const BASEMAP_ENTRIES: Entry[] = [
  { label: "Economic Area (EA)", shape: "line", color: "#94a0ad" },
  { label: "State line", shape: "thick", color: "#d5d1c6" },
];

/** Lists what this study's layers hold, in their own colors. */
export function Legend() {
  const features = useStore((state) => state.analysis?.layers.features);
  if (!features) return null;
  const ofKind = (kind: string) => features.filter(({ properties }) => properties.kind === kind);
  const contours = features.flatMap(({ properties }) => (properties.kind === "contour" ? [properties] : []));
  const limits = features.filter(({ properties }) => properties.kind === "contour" && properties.threshold);
  const otherLevels = new Set(contours.filter((each) => !each.threshold).map((each) => fixed(each.levelDbwM2Mhz, 0)));
  return (
    <details className="legend" open={window.innerWidth > 760}>
      <summary>Legend</summary>
      <Entries entries={[...ORDER.flatMap(ofKind).map(entryOf), ...BASEMAP_ENTRIES]} />
      {contours.length > 0 && <h3>PFD, dBW/m²/MHz</h3>}
      <Entries entries={limits.map(entryOf)} />
      {otherLevels.size > 0 && <p>Thin: {[...otherLevels].join(", ")}</p>}
    </details>
  );
}
