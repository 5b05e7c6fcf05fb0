// One feature for each link that has a finding: its hop, drawn from the end that the finding is about.
import type { Geometry } from "geojson";
import type { Place } from "../../geo/geodesy.js";
import { STATUS_COLORS } from "../../study/colors.js";
import { groupBy } from "../../study/group.js";
import { bySeriousness, linkStatusWords, linkResult, NOT_COMPUTED } from "../../study/link-findings.js";
import { needsAction, shownMarginDb } from "../../study/status.js";
import { counted } from "../../study/text.js";
import type { Finding, LayerFeature, Link, MapNames } from "../../study/types.js";
import { feature, pointGeometry } from "../drawing/features.js";
import { pointOf } from "../findings.js";
import type { RuleLayers } from "../views.js";
import { endOf, isLinkCheck, NEAR_END, otherEnd, type LinkCheck } from "./ends.js";
import type { Microwave } from "./load.js";

/** A hop across 180° is cut there, as RFC 7946 asks. */
function hopGeometry(near: Place, far: Place | undefined): Geometry {
  if (!far) return pointGeometry(pointOf(near));
  const [from, to] = [pointOf(near), pointOf(far)];
  if (Math.abs(to[0] - from[0]) <= 180) return { type: "LineString", coordinates: [from, to] };
  const edgeDeg = 180 * Math.sign(from[0]);
  const share = (edgeDeg - from[0]) / (to[0] + 2 * edgeDeg - from[0]) || 0;
  const latDeg = from[1] + share * (to[1] - from[1]);
  return {
    type: "MultiLineString",
    coordinates: [
      [from, [edgeDeg, latDeg]],
      [[-edgeDeg, latDeg], to],
    ],
  };
}

function linkFeature(link: Link, finding: Finding): LayerFeature[] {
  const { check, status, station, licensee, callSign, band, defaultObjectives, isBound } = finding;
  const nearEnd = NEAR_END[check as LinkCheck];
  const near = endOf(link, nearEnd).place;
  if (!near) return [];
  return [
    feature(hopGeometry(near, endOf(link, otherEnd(nearEnd)).place), {
      kind: "link",
      subject: link.id,
      station: station!,
      nearEnd,
      status,
      licensee,
      callSign,
      lowMhz: band?.[0],
      highMhz: band?.[1],
      marginDb: shownMarginDb(finding),
      defaultObjectives,
      isBound,
      title: `Link ${link.id}: ${linkResult(finding)}`,
      description: NOT_COMPUTED,
      stroke: STATUS_COLORS[status],
      "marker-color": STATUS_COLORS[status],
      "stroke-width": needsAction(status) ? 2 : 1,
    }),
  ];
}

export function linkLayers(findings: readonly Finding[], { cases }: Microwave): RuleLayers {
  const links = new Map(cases.map(({ link }) => [link.id, link]));
  const ofLinks = findings.filter(({ check }) => isLinkCheck(check)).sort(bySeriousness);
  const worst = groupBy(ofLinks, ({ subject }) => subject!).map(([first]) => first);
  const features = worst.reverse().flatMap((finding) => linkFeature(links.get(finding.subject!)!, finding));
  const unplaced = worst.length - features.length;
  return {
    features,
    warnings: unplaced > 0 ? [`The map leaves out ${counted(unplaced, "link")} with no position.`] : [],
  };
}

export function linkMapNames(properties: LayerFeature["properties"]): MapNames | undefined {
  if (properties.kind !== "link") return undefined;
  const { status, subject, defaultObjectives } = properties;
  return {
    legend: `Link: ${linkStatusWords(status, defaultObjectives)}`,
    label: needsAction(status) ? subject : undefined,
  };
}
