// The layers' simplestyle colors.
import type { Scope, SimpleStyle } from "./layers.js";
import type { Status } from "./status.js";

type Style = Omit<SimpleStyle, "title">;

export const STATUS_COLORS: Record<Status, string> = {
  fail: "#b42318",
  coordinate: "#c2410c",
  notify: "#1d4ed8",
  unknown: "#6b5b95",
  pass: "#15803d",
  "not-applicable": "#64748b",
};

export const ROLE_COLORS = { proposed: "#0f4c81", authorized: "#64748b" };

export const areaStyle = (color: string): Style => ({
  stroke: color,
  "stroke-width": 1.5,
  "stroke-opacity": 0.9,
  fill: color,
  "fill-opacity": 0.08,
});

const CONTOUR_COLORS: Record<Scope, string> = { applicant: "#0f4c81", cumulative: "#d97706" };

export const contourStyle = (scope: Scope, isThreshold: boolean): Style => ({
  stroke: CONTOUR_COLORS[scope],
  "stroke-width": isThreshold ? 2.5 : 0.8,
  "stroke-opacity": isThreshold ? 1 : 0.6,
  fill: CONTOUR_COLORS[scope],
  "fill-opacity": 0.04,
});

export const EXCEEDANCE_STYLE: Style = { stroke: "#dc2626", "stroke-width": 5, "stroke-opacity": 0.9 };
