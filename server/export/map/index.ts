// A static map of a study, with its scale and legend. It needs no browser, no network and no system font.
import type { Filing } from "../../rules/views.js";
import type { Finding } from "../../study/types.js";
import { drawing, INK, path } from "../svg.js";
import { element } from "../xml.js";
import { basemap } from "./basemap.js";
import { byImportance, importance, inView, isCrowded, legendEntries, withoutRepeats, type Drawn } from "./drawn.js";
import { featuresFor, framedPoints, mainFindings } from "./framing.js";
import { graticule, northArrow, scaleBar } from "./furniture.js";
import { Labels, LINE_WEIGHT } from "./labels.js";
import { legend, marker } from "./legend.js";
import { isLink, withFewerLinks } from "./links.js";
import { View } from "./view.js";

export interface MapOptions {
  widthPx: number;
  heightPx: number;
  /** The map is framed on these and their stations, and shows no other license. Without them it is the whole study's. */
  findings?: readonly Finding[];
}

type Layout = { view: View; drawn: Drawn[]; base: ReturnType<typeof basemap>; key: ReturnType<typeof legend> };

/** Everything is laid out at this width and then scaled, so that more pixels give a sharper map, not smaller text. */
const LAYOUT_WIDTH_PX = 640;
const MARGIN_PX = { left: 17, top: 1, right: 1, bottom: 22 };
const LEAST_FRAME_HEIGHT_PX = 200;

function paint({ properties, shape, symbol: { marker: symbol, area, line }, center }: Drawn): string {
  if (symbol) return shape.points.map((pixel) => marker(symbol, pixel)).join("");
  return (
    (area ? path(shape.rings, area, true) : "") +
    path(shape.lines, { ...line, class: properties.kind }) +
    (center
      ? marker({ form: properties.kind === "link" ? "dot" : "cross", color: properties.stroke ?? INK }, center)
      : "")
  );
}

function lineWeightOf(each: Drawn): number {
  // A block's count has to fit between its edges, however close they are.
  if (each.properties.kind === "census-block" || each.properties.kind === "nearby-block") return LINE_WEIGHT.none;
  return importance(each) <= 5 ? LINE_WEIGHT.strong : LINE_WEIGHT.faint;
}

function label(each: Drawn, labels: Labels): boolean {
  const { label: content, properties, shape, center } = each;
  if (content === undefined) return false;
  const style = { sizePx: 9.5, isBold: importance(each) <= 1, mayHide: LINE_WEIGHT.strong };
  const point = center ?? shape.points.at(0);
  if (point) return labels.beside(content, point, style);
  if (!each.symbol.area) return labels.alongLine(content, shape, { sizePx: 8.5 }, lineWeightOf(each));
  const isCount = properties.kind === "census-block";
  return labels.inside(
    content,
    shape,
    isCount ? { ...style, mayRepeat: true } : { ...style, mayHide: LINE_WEIGHT.faint },
  );
}

function labelAll({ drawn, base }: Layout, labels: Labels): void {
  for (const shape of base.lines) labels.keepOff(shape, LINE_WEIGHT.faint);
  for (const each of drawn) {
    labels.keepOff(each.shape, lineWeightOf(each));
    // Among many links, a label would find no room if it had to keep off the end of each.
    if (isLink(each) && each.label === undefined) continue;
    for (const [x, y] of each.center ? [each.center] : each.shape.points)
      labels.reserve([x - 6, y - 7, x + 6, y + 5.5]);
  }
  // An Economic Area that is named as a license is not named again.
  const namedEas = new Set<number>();
  const crowded = isCrowded(drawn);
  for (const each of byImportance(drawn)) {
    if (crowded && importance(each) > 1 && each.properties.kind !== "census-block") continue;
    const { properties } = each;
    if (label(each, labels) && properties.kind === "license-area" && properties.ea) namedEas.add(properties.ea);
  }
  base.label(labels, namedEas);
}

export function mapSvg(filing: Filing, { widthPx, heightPx, findings }: MapOptions): string {
  const features = withoutRepeats(featuresFor(filing, findings));
  const points = framedPoints(filing, findings ?? mainFindings(filing), findings === undefined);
  const frameWidthPx = LAYOUT_WIDTH_PX - MARGIN_PX.left - MARGIN_PX.right;
  const marginsPx = MARGIN_PX.top + MARGIN_PX.bottom;
  const roomPx = (LAYOUT_WIDTH_PX * heightPx) / widthPx - marginsPx;

  // The legend takes its room from the view, and lists what is in that view.
  const fit = (legendPx: number): Layout => {
    const view = new View(points, frameWidthPx, Math.max(LEAST_FRAME_HEIGHT_PX, roomPx - legendPx));
    const { drawn, key: ofLinks } = withFewerLinks(inView(view, features, filing));
    const base = basemap(view, filing.context.areas);
    const key = legend([...legendEntries(drawn, filing), ...ofLinks, ...base.legend], frameWidthPx);
    return key.heightPx > legendPx ? fit(key.heightPx) : { view, drawn, base, key };
  };
  const layout = fit(0);
  const { view, drawn, base, key } = layout;
  // A legend too long for its room makes the whole drawing smaller.
  const layoutHeightPx = marginsPx + Math.max(roomPx, view.heightPx + key.heightPx);

  const labels = new Labels(view);
  const furniture = scaleBar(view, labels) + northArrow(view, labels);
  labelAll(layout, labels);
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
      element("g", { transform: `translate(0 ${Math.floor(view.heightPx) + MARGIN_PX.bottom - 2})` }, key.svg),
    ),
  );
}
