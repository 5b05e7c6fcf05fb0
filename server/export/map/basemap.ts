// Land, state lines and Economic Areas. The United States is from the Census, and the rest from Natural Earth.
import type { Geometry, Position } from "geojson";
import { createRequire } from "node:module";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { bundledAreas } from "../../formats/bundled-areas.js";
import { Area, EconomicAreas } from "../../geo/polygons/areas.js";
import { polygonsOf } from "../../geo/polygons/shapes.js";
import { path } from "../svg.js";
import { element } from "../xml.js";
import { Labels } from "./labels.js";
import type { LegendEntry } from "./legend.js";
import { hasLineInView, shapeOf } from "./shape.js";
import { View } from "./view.js";

type Atlas<Name extends string> = Topology<Record<Name, GeometryCollection<{ name: string }>>>;

/** ISO 3166 numbers: the United States and its territories, which the Economic Areas draw, and Antarctica. */
const LEFT_OUT = new Set(["840", "630", "850", "316", "580", "016", "010"]);
const COLORS = { water: "#d9e5ee", name: "#5b6472" };
const LAND = { fill: "#fdfdfb", "fill-rule": "evenodd" };
const ABROAD = { ...LAND, fill: "#efefec", stroke: "#c3c8ce", "stroke-width": 0.5 };
const EA_LINE = { stroke: "#8b94a1", "stroke-width": 0.5 };
const STATE_LINE = { stroke: "#4b5563", "stroke-width": 0.7, "stroke-dasharray": "6 2 1 2" };
/** In a wider view, the Economic Areas' names would crowd out the study. */
const MAX_M_PER_PX_FOR_EA_NAMES = 3500;
const MAX_M_PER_PX_FOR_EA_LINES = 7000;

/** A ring that jumps across 180° would be drawn around the globe. */
function unwrap(ring: Position[]): Position[] {
  let previousDeg = ring[0][0];
  return ring.map(([lonDeg, latDeg]) => [
    (previousDeg = lonDeg + 360 * Math.round((previousDeg - lonDeg) / 360)),
    latDeg,
  ]);
}

function named(atlas: Topology, objects: GeometryCollection<{ name: string }>) {
  return feature(atlas, objects).features.map(({ id, properties: { name }, geometry }) => {
    const polygons = "coordinates" in geometry ? polygonsOf(geometry) : [];
    const coordinates = polygons.map((rings) => rings.map(unwrap));
    return { id: String(id), name, geometry: { type: "MultiPolygon", coordinates } satisfies Geometry };
  });
}

function readAtlases() {
  const load = createRequire(import.meta.url);
  const world = load("world-atlas/countries-50m.json") as Atlas<"countries">;
  // The county file, because its state lines are the arcs that the Economic Areas are made of.
  const us = load("us-atlas/counties-10m.json") as Atlas<"states">;
  return {
    countries: named(world, world.objects.countries).filter(({ id }) => !LEFT_OUT.has(id)),
    states: named(us, us.objects.states),
    stateLines: mesh(us, us.objects.states, (a, b) => a !== b),
  };
}

let atlases: ReturnType<typeof readAtlases> | undefined;

export function basemap(view: View, areas: EconomicAreas) {
  const { countries, states, stateLines } = (atlases ??= readAtlases());
  const shapeOfArea = ({ polygons }: Area) => shapeOf(view, { type: "MultiPolygon", coordinates: polygons });
  const abroad = countries.map(({ name, geometry }) => ({ name, shape: shapeOf(view, geometry) }));
  const eas = areas.all.map((area) => ({ area, shape: shapeOfArea(area) }));
  // A study's own boundary file may cover only part of the country.
  const uncovered = bundledAreas().all.filter(({ ea }) => !areas.get(ea));
  const land = [...uncovered.map(shapeOfArea), ...eas.map(({ shape }) => shape)];
  const borders = shapeOf(view, stateLines);
  const legend: LegendEntry[] = [];
  const outlined =
    view.metersPerPx < MAX_M_PER_PX_FOR_EA_LINES ? eas.filter(({ shape }) => hasLineInView(view, shape)) : [];
  if (outlined.length > 0) legend.push({ name: "Economic Area (EA) boundary", line: EA_LINE });
  if (hasLineInView(view, borders)) legend.push({ name: "State line", line: STATE_LINE });
  return {
    legend,
    svg: [
      element("rect", { width: view.widthPx, height: view.heightPx, fill: COLORS.water }),
      ...abroad.map(({ shape }) => path(shape.rings, ABROAD, true)),
      ...land.map(({ rings }) => path(rings, LAND, true)),
      ...outlined.map(({ shape }) => path(shape.lines, EA_LINE)),
      path(borders.lines, STATE_LINE),
    ].join(""),
    lines: [borders, ...outlined.map(({ shape }) => shape)],
    /** An area is named only where its edge shows: with none, the name would seem to belong to what it lies on. */
    label(labels: Labels, namedEas: ReadonlySet<number>): void {
      const style = { sizePx: 9, color: COLORS.name };
      for (const { area, shape } of view.metersPerPx < MAX_M_PER_PX_FOR_EA_NAMES ? outlined : []) {
        if (namedEas.has(area.ea)) continue;
        if (!labels.inside(area.label, shape, style)) labels.inside(`EA ${area.ea}`, shape, style);
      }
      const homes = states.map(({ name, geometry }) => ({ name, shape: shapeOf(view, geometry) }));
      for (const { name, shape } of [...homes, ...abroad].filter(({ shape }) => hasLineInView(view, shape)))
        labels.inside(name.toUpperCase(), shape, { ...style, sizePx: 8 });
    },
  };
}
