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

const ZONE_NAMES: Record<string, string> = { tdrss: "TDRSS zone", arecibo: "Arecibo notice zone" };
const ORDER = ["station", "worst-point", "exceedance", "license-area", "zone"];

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
    case "exceedance":
      return {
        label: `Over the limit: ${properties.scope === "applicant" ? "applicant" : "sum"}`,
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
      const label = fixed(properties.levelDbwM2Mhz, 0) + (properties.threshold ? " limit" : "");
      return { label, shape: "line", color };
    }
  }
}

function Entries({ entries, className }: { entries: Entry[]; className?: string }) {
  const unique = new Map(entries.map((entry) => [entry.label, entry]));
  return (
    <ul className={className}>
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
  const contoursOf = (scope: string) =>
    features.filter(({ properties }) => properties.kind === "contour" && properties.scope === scope);
  const [applicant, cumulative] = [contoursOf("applicant"), contoursOf("cumulative")];
  return (
    <details className="legend" open={window.innerWidth > 760}>
      <summary>Legend</summary>
      <Entries entries={[...ORDER.flatMap(ofKind).map(entryOf), ...BASEMAP_ENTRIES]} />
      {applicant.length + cumulative.length > 0 && (
        <>
          <h3>PFD, dBW/m²/MHz</h3>
          <div className="contour-key">
            <div>
              Applicant
              <Entries entries={applicant.map(entryOf)} />
            </div>
            {cumulative.length > 0 && (
              <div>
                Sum
                <Entries entries={cumulative.map((feature) => ({ ...entryOf(feature), shape: "dashed" }))} />
              </div>
            )}
          </div>
        </>
      )}
    </details>
  );
}
