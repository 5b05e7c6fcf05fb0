// A static map of a study, with its scale and legend. It needs no browser, no network and no system font.
import type { Filing } from "../../rules/views.js";
import { needsAction } from "../../study/status.js";
import type { Finding, LayerFeature } from "../../study/types.js";
import { drawing, path } from "../svg.js";
import { element } from "../xml.js";
import { basemap } from "./basemap.js";
import { featuresFor, framedPoints, mainFindings } from "./framing.js";
import { graticule, northArrow, scaleBar } from "./furniture.js";
import { Labels } from "./labels.js";
import { legend, legendHeightPx, marker, type LegendEntry } from "./legend.js";
import { isInView, shapeOf, type Shape } from "./shape.js";
import { plainNames, symbolOf } from "./symbols.js";
import { View } from "./view.js";

export interface MapOptions {
  widthPx: number;
  heightPx: number;
  /** The map is framed on these and their stations, and shows no other license. Without them it is the whole study's. */
  findings?: readonly Finding[];
}

interface Drawn {
  properties: LayerFeature["properties"];
  shape: Shape;
  symbol: LegendEntry;
  label?: string;
}

type Layout = { view: View; drawn: Drawn[]; base: ReturnType<typeof basemap>; entries: LegendEntry[] };

/** Everything is laid out at this width and then scaled, so that more pixels give a sharper map, not smaller text. */
const LAYOUT_WIDTH_PX = 640;
const MARGIN_PX = { left: 17, top: 1, right: 1, bottom: 22 };
/** With more points in view than this, only those that call for action are labeled, and only the threshold's contours drawn. */
const MAX_LABELED_POINTS = 24;

/** Where no other station adds, the sum's features would only hide the applicant's. */
function withoutRepeats(features: LayerFeature[]): LayerFeature[] {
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

const isCrowded = (drawn: Drawn[]): boolean =>
  drawn.filter((each) => each.symbol.marker && importance(each) <= 3).length > MAX_LABELED_POINTS;

function inView(view: View, features: LayerFeature[], { rules }: Filing): Drawn[] {
  const all = features
    .map((feature) => {
      const { properties, geometry } = feature;
      const names = rules.map(({ views }) => views.mapNames?.(properties)).find(Boolean) ?? plainNames(properties);
      return {
        properties,
        shape: shapeOf(view, geometry),
        symbol: symbolOf(feature, names.legend),
        label: names.label,
      };
    })
    .filter(({ shape }) => isInView(view, shape));
  const drawn = isCrowded(all)
    ? all.filter(({ properties }) => properties.kind !== "contour" || properties.threshold)
    : all;
  // Points go on top, and the ones that matter most on top of those.
  const height = (each: Drawn): number => (each.symbol.marker ? 9 - importance(each) : 0);
  return drawn.sort((a, b) => height(a) - height(b));
}

/** Lowest first. */
function importance({ properties, symbol }: Drawn): number {
  if (properties.kind === "station") return properties.role === "proposed" ? 0 : 2;
  if (properties.kind === "worst-point") return needsAction(properties.status) && !properties.othersOnly ? 1 : 3;
  if (properties.kind === "contour") return properties.threshold ? 4 : 6;
  if (properties.kind === "nearby-place") return properties.isBarred ? 6 : 8;
  if (properties.kind === "census-block") return 7;
  if (properties.kind === "nearby-block") return 9;
  return symbol.marker ? 3 : 5;
}

const byImportance = (drawn: Drawn[]): Drawn[] => drawn.toSorted((a, b) => importance(a) - importance(b));

function paint({ shape, symbol: { marker: symbol, area, line } }: Drawn): string {
  if (symbol) return shape.points.map((pixel) => marker(symbol, pixel)).join("");
  return (area ? path(shape.rings, area, true) : "") + path(shape.lines, line ?? {});
}

function labelFeatures(drawn: Drawn[], labels: Labels): void {
  const labeled = byImportance(isCrowded(drawn) ? drawn.filter((each) => importance(each) <= 1) : drawn);
  for (const [x, y] of labeled.flatMap(({ shape }) => shape.points)) labels.reserve([x - 5, y - 5, x + 5, y + 5]);
  for (const each of labeled) {
    const { label: content, shape } = each;
    if (content === undefined) continue;
    const style = { sizePx: 9.5, isBold: importance(each) <= 1 };
    if (shape.points.length > 0) labels.beside(content, shape.points[0], style);
    else if (each.symbol.area) labels.inside(content, shape, style);
    else labels.onLine(content, shape, { sizePx: 8 });
  }
}

export function mapSvg(filing: Filing, { widthPx, heightPx, findings }: MapOptions): string {
  const features = withoutRepeats(featuresFor(filing, findings));
  const points = framedPoints(filing, findings ?? mainFindings(filing), findings === undefined);
  const frameWidthPx = LAYOUT_WIDTH_PX - MARGIN_PX.left - MARGIN_PX.right;
  const layoutHeightPx = (LAYOUT_WIDTH_PX * heightPx) / widthPx;

  // The legend takes its room from the view, and lists what is in that view.
  const fit = (legendPx: number): Layout => {
    const frameHeightPx = Math.max(100, layoutHeightPx - MARGIN_PX.top - MARGIN_PX.bottom - legendPx);
    const view = new View(points, frameWidthPx, frameHeightPx);
    const drawn = inView(view, features, filing);
    const base = basemap(view, filing.context.areas);
    const symbols = byImportance(drawn).map(({ symbol }) => symbol);
    const entries = [...new Map(symbols.map((symbol) => [symbol.name, symbol])).values(), ...base.legend];
    return legendHeightPx(entries) > legendPx ? fit(legendHeightPx(entries)) : { view, drawn, base, entries };
  };
  const { view, drawn, base, entries } = fit(0);

  const labels = new Labels(view);
  const furniture = scaleBar(view, labels) + northArrow(view, labels);
  labelFeatures(drawn, labels);
  base.label(labels);
  const frame = element("rect", { width: view.widthPx, height: view.heightPx });
  return drawing(
    LAYOUT_WIDTH_PX,
    layoutHeightPx,
    { width: widthPx, height: heightPx },
    element("rect", { width: LAYOUT_WIDTH_PX, height: layoutHeightPx, fill: "#fff" }),
    element("defs", {}, element("clipPath", { id: "frame" }, frame)),
    element(
      "g",
      { transform: `translate(${MARGIN_PX.left} ${MARGIN_PX.top})` },
      element("g", { "clip-path": "url(#frame)" }, base.svg, drawn.map(paint).join(""), labels.drawn.join("")),
      furniture,
      graticule(view),
      legend(entries, [0, view.heightPx + MARGIN_PX.bottom - 2], view.widthPx),
    ),
  );
}
