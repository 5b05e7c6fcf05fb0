// The rows of the layer switch.

export interface LayerGroup {
  label: string;
  layers: string[];
  /** The layers that answer a click with their feature's title. */
  clickable?: string[];
  /** The online basemap draws its own. */
  isInOnlineMap?: boolean;
}

/** A click goes to the first of these that has a feature there. Stations and a rule's own kinds are always drawn. */
export const LAYER_GROUPS: LayerGroup[] = [
  {
    label: "Worst points and excesses",
    layers: ["worst-point", "worst-point-labels", "exceedance", "barred-line", "barred-point"],
    clickable: ["worst-point", "exceedance", "barred-point", "barred-line"],
  },
  { label: "Tracks", layers: ["track", "track-stretch"], clickable: ["track-stretch", "track"] },
  {
    label: "Links over an objective, or unknown",
    layers: ["link-labels", "link-open-end", "link-coordinate", "link-unknown"],
  },
  { label: "Links that pass", layers: ["link-pass-end", "link-pass"] },
  {
    label: "PFD contours",
    layers: ["contour-fill", "contour-applicant", "contour-cumulative", "contour-labels"],
    clickable: ["contour-applicant", "contour-cumulative"],
  },
  {
    label: "Nearby roads and places",
    layers: ["nearby-line", "nearby-point", "nearby-labels"],
    clickable: ["nearby-point", "nearby-line"],
  },
  {
    label: "Census blocks",
    layers: ["block", "block-outline", "block-point", "block-labels"],
    clickable: ["block-point", "block"],
  },
  { label: "Protected zones", layers: ["zone", "zone-outline", "zone-labels"], clickable: ["zone"] },
  { label: "Licensed areas", layers: ["license-area", "license-outline"], clickable: ["license-area"] },
  { label: "Siting map", layers: ["siting-cell", "siting-hatch", "siting-zone"] },
  { label: "Economic Areas", layers: ["economic-areas", "economic-area-labels", "economic-area-edge-labels"] },
  { label: "Counties", layers: ["counties", "county-labels"] },
  { label: "Towns and countries", layers: ["towns", "town-labels", "country-labels"], isInOnlineMap: true },
];
