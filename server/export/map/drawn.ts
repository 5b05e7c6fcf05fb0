// The features that a view shows, each with its symbol and its label.
import type { Position } from "geojson";
import { RULEBOOKS } from "../../rules/editions.js";
import type { Filing } from "../../rules/views.js";
import { groupBy } from "../../study/group.js";
import { needsAction } from "../../study/status.js";
import { listInWords } from "../../study/text.js";
import type { LayerFeature } from "../../study/types.js";
import type { Pixel } from "../svg.js";
import type { LegendEntry } from "./legend.js";
import { alongLines, covers, hasLineInView, isInView, partsOf, shapeOf, type Shape } from "./shape.js";
import { plainNames, symbolOf } from "./symbols.js";
import { View } from "./view.js";

export interface Drawn {
  properties: LayerFeature["properties"];
  shape: Shape;
  symbol: LegendEntry;
  label?: string;
  /** Of a circular zone: the protected site. Of a link: the end that is judged. Only where it is in view. */
  center?: Pixel;
  /** A contour that runs past the frame. */
  isCut?: boolean;
}

/** With more points in view than this, only those that call for action are labeled. */
const MAX_LABELED_POINTS = 24;
/** Stations closer than this share a marker. */
const SAME_MARKER_PX = 11;
/** A zone is drawn only if it holds one of the applicant's stations, or comes this near. */
const NEAR_ZONE_PX = 20;

/** A level beside the threshold, which only guides the eye. */
const isGuide = ({ properties }: Drawn): boolean =>
  properties.kind === "contour" && !properties.threshold && properties.isJudged === undefined;

/** Lowest first. */
export function importance({ properties, symbol }: Drawn): number {
  if (properties.kind === "station") return properties.role === "proposed" ? 0 : 2;
  if (properties.kind === "worst-point") return needsAction(properties.status) && !properties.othersOnly ? 1 : 3;
  if (properties.kind === "contour") return properties.threshold ? 4 : 6;
  if (properties.kind === "nearby-place") return properties.isBarred ? 6 : 8;
  if (properties.kind === "census-block") return 7;
  if (properties.kind === "nearby-block") return 9;
  return symbol.marker ? 3 : 5;
}

export const byImportance = (drawn: Drawn[]): Drawn[] => drawn.toSorted((a, b) => importance(a) - importance(b));

export const isCrowded = (drawn: Drawn[]): boolean =>
  drawn.filter((each) => each.symbol.marker && importance(each) <= 3).length > MAX_LABELED_POINTS;

/** Where no other station adds, the sum's features would only hide the applicant's. */
export function withoutRepeats(features: LayerFeature[]): LayerFeature[] {
  const seen = new Set<string>();
  return features.filter(({ properties, geometry }) => {
    if (!("scope" in properties)) return true;
    const figures = properties.kind === "worst-point" && [
      properties.subject,
      properties.pfdDbwM2Mhz,
      properties.status,
    ];
    const key = JSON.stringify([properties.kind, figures, geometry]);
    return !seen.has(key) && seen.add(key);
  });
}

/** The middle of a circle's outline. */
function centerOf(view: View, outline: Position[]): Pixel | undefined {
  const pixels = outline.map((position) => view.pixelOf(position));
  const [x, y] = [0, 1].map((axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length);
  return view.contains([x, y]) ? [x, y] : undefined;
}

function drawnOf(view: View, feature: LayerFeature, { rules }: Filing): Drawn[] {
  const { properties, geometry } = feature;
  const shape = shapeOf(view, geometry);
  // With no edge in view, a zone would only tint the map.
  if (!(properties.kind === "zone" ? hasLineInView(view, shape) : isInView(view, shape))) return [];
  const names = rules.map(({ views }) => views.mapNames?.(properties)).find(Boolean) ?? plainNames(properties);
  const drawn: Drawn = { properties, shape, symbol: symbolOf(feature, names.legend), label: names.label };
  if (properties.kind === "zone" && properties.radiusKm) {
    const center = centerOf(view, partsOf(geometry)[0].rings![0].slice(1));
    return [{ ...drawn, center, label: center && names.label }];
  }
  if (properties.kind === "link" && shape.lines.length > 0) {
    const end = view.pixelOf(partsOf(geometry)[0].lines![0][0]);
    return [{ ...drawn, center: view.contains(end) ? end : undefined }];
  }
  if (properties.kind !== "contour") return [drawn];
  if (!hasLineInView(view, shape)) return [];
  // An outline that is wholly out of view, around another station, cuts nothing.
  const isCut = shape.lines.some((line) => {
    const shown = line.filter((pixel) => view.contains(pixel)).length;
    return shown > 0 && shown < line.length;
  });
  return [{ ...drawn, isCut }];
}

/** Stations that would overprint share a marker, and those of one pad or one marker share a label. */
function mergeStations(stations: Drawn[], { report }: Filing): Drawn[] {
  const padOf = new Map<string, string>();
  for (const { collocated = [] } of report.findings) for (const id of collocated) padOf.set(id, collocated[0]);
  const markers: { drawn: Drawn; names: string[] }[] = [];
  for (const drawn of stations) {
    const [x, y] = drawn.shape.points[0];
    const isNear = ([otherX, otherY]: Pixel): boolean => Math.hypot(x - otherX, y - otherY) < SAME_MARKER_PX;
    const shared = markers.find((each) => isNear(each.drawn.shape.points[0]));
    if (shared) shared.names.push(drawn.properties.title);
    else markers.push({ drawn, names: [drawn.properties.title] });
  }
  return groupBy(markers, ({ names }) => padOf.get(names[0]) ?? names[0]).flatMap((pad) => {
    const names = pad.flatMap((each) => each.names);
    const label = listInWords(names, names.length > 2 ? 1 : 2);
    return pad.map(({ drawn }, i) => ({ ...drawn, label: i === 0 ? label : undefined }));
  });
}

/** Leaves out far zones, the passing points of a crowded map, and guide levels that are cut or in the way. */
function withoutClutter(view: View, all: Drawn[]): Drawn[] {
  const own = all.flatMap((each) =>
    each.properties.kind === "track" ? alongLines(view, each.shape) : importance(each) === 0 ? each.shape.points : [],
  );
  const isNear = ({ shape }: Drawn): boolean => {
    const edge = alongLines(view, shape);
    return own.some(
      ([x, y]) => covers(shape, [x, y]) || edge.some((pixel) => Math.hypot(x - pixel[0], y - pixel[1]) < NEAR_ZONE_PX),
    );
  };
  const crowded = isCrowded(all);
  const hasSum = all.some(({ properties }) => properties.kind === "contour" && properties.scope === "cumulative");
  return all.filter((each) => {
    const { properties } = each;
    if (properties.kind === "zone") return isNear(each);
    if (properties.kind === "worst-point") return !crowded || needsAction(properties.status);
    return !(isGuide(each) && (crowded || hasSum || each.isCut));
  });
}

/** In drawing order. */
export function inView(view: View, features: LayerFeature[], filing: Filing): Drawn[] {
  const each = features.flatMap((feature) => drawnOf(view, feature, filing));
  const stations = each.filter(({ properties }) => properties.kind === "station");
  const all = [
    ...each.filter(({ properties }) => properties.kind !== "station"),
    ...groupBy(stations, ({ symbol }) => symbol.name).flatMap((ofRole) => mergeStations(ofRole, filing)),
  ];
  const drawn = withoutClutter(view, all);
  // Points go on top, and the ones that matter most on top of those.
  const height = (item: Drawn): number => (item.symbol.marker ? 9 - importance(item) : 0);
  return drawn.sort((a, b) => height(a) - height(b));
}

/** Zones of one kind, or several stations' contours, look alike. So they share an entry, under a name for them all. */
export function legendEntries(drawn: Drawn[], { context }: Filing): LegendEntry[] {
  const { rules } = RULEBOOKS[context.edition];
  const familyOf = ({ properties, symbol }: Drawn): string => {
    if (properties.kind === "zone")
      return rules.map((rule) => rule.zoneNames?.[properties.zone]).find(Boolean) ?? symbol.name;
    if (properties.kind !== "contour" || !properties.model) return symbol.name;
    return `${properties.label}, ${properties.model}${properties.smoothed ? " (smoothed)" : ""}`;
  };
  return groupBy(byImportance(drawn), familyOf).map((family) => {
    const [first] = family;
    const isOneZone = first.properties.kind === "zone" && family.length === 1;
    const name = isOneZone ? first.symbol.name : familyOf(first);
    return { ...first.symbol, name: family.some(({ isCut }) => isCut) ? `${name}, runs past the map` : name };
  });
}
