// 25.222(d) and 25.226(d): vessels and vehicles in 14.47-14.5 GHz coordinate near radio astronomy sites.
import { Area, OFFSHORE_REACH_M } from "../geo/areas.js";
import type { Place } from "../geo/geodesy.js";
import { mayUseBand, missingForPosition } from "../radio/inputs.js";
import type { Band } from "../radio/spectrum.js";
import type { Finding } from "../study/report.js";
import { listInWords } from "../study/text.js";
import { notApplicable, notInBand, pointOf, showBand, unknown, unlessInBand } from "./findings.js";
import { outsideCircles, PLACES, siteOf } from "./places.js";
import { eachApplicant, perContext, type Applicant, type Rule, type RuleContext, type Zone } from "./rule.js";

const BAND: Band = [14_470, 14_500];
const ZONE = "radio-astronomy";
const ISLAND_NAME = "Arecibo, PR";

const LISTS = {
  esv: {
    rule: "25.222(d)",
    sites: PLACES.radioAstronomyEsv2010.map(siteOf),
    hasIsland: false,
    duty: "Coordinate through NTIA's IRAC before operating.",
  },
  vmes: {
    rule: "25.226(d)",
    sites: PLACES.radioAstronomy.map(siteOf),
    hasIsland: true,
    duty: "Coordinate with the National Science Foundation (esm@nsf.gov), then notify the FCC and wait 30 days from its public notice.",
  },
};

const listFor = ({ station: { kind } }: Applicant) => (kind === "esv" || kind === "vmes" ? LISTS[kind] : undefined);

/** Arecibo's zone is the island of Puerto Rico, without the smaller islands. */
const mainIsland = perContext(
  ({ puertoRico }) =>
    new Area(puertoRico.polygons.filter((polygon) => new Area([polygon]).contains(siteOf(PLACES.arecibo)))),
);

function judge(applicant: Applicant, context: RuleContext): Finding {
  const { station, route } = applicant;
  const list = listFor(applicant);
  const heading = { rule: list?.rule ?? "25.222(d), 25.226(d)", check: ZONE, station: station.id, band: BAND };
  if (!list) return notApplicable(heading, "These zones apply only to stations on vessels and vehicles.");
  if (!mayUseBand(station, BAND)) return notInBand(heading, BAND);
  if (!route) return unknown(heading, missingForPosition(station));

  const island = mainIsland(context);
  // A vehicle just off the mapped shore is on the island.
  const reachM = station.kind === "vmes" ? OFFSHORE_REACH_M : 0;
  const outsideIslandM = (place: Place): number =>
    island.boundaryDistanceM(place, Infinity) * (island.contains(place) ? -1 : 1) - reachM;
  const zones = [
    ...list.sites.map((site) => ({ name: site.name, outsideM: outsideCircles([site]) })),
    ...(list.hasIsland ? [{ name: ISLAND_NAME, outsideM: outsideIslandM }] : []),
  ].filter(({ outsideM }) => route.spansInside(outsideM).length > 0);
  if (zones.length === 0) {
    return {
      ...heading,
      status: "pass",
      message: "The station is outside every radio astronomy zone.",
      point: pointOf(route.start),
    };
  }
  const spans = route.spansInside((place) => Math.min(...zones.map(({ outsideM }) => outsideM(place))));
  const place = listInWords(
    zones.map(({ name }) => name),
    20,
  );
  const found = { ...heading, place, point: pointOf(route.track?.placeAt(spans[0][0]) ?? route.start) };
  const message = `The station is in the radio astronomy zone of ${place}. ${list.duty} Or stay out of ${showBand(BAND)} there.`;
  return route.withStretches(unlessInBand(found, station, BAND) ?? { ...found, status: "coordinate", message }, spans);
}

/** Drawn only for the kinds of station that the study has. */
function zones(context: RuleContext): Zone[] {
  const lists = new Set(context.applicants.flatMap((applicant) => listFor(applicant) ?? []));
  return [...lists].flatMap(({ rule, sites, hasIsland }) => {
    const about = (name: string) => ({
      zone: ZONE,
      title: `Radio astronomy: ${name}`,
      rule,
      description: `Coordinate ${showBand(BAND)} here.`,
    });
    return [
      ...sites.map((center) => ({ ...about(center.name), center, radiusKm: center.radiusKm })),
      ...(hasIsland ? [{ ...about(ISLAND_NAME), polygons: mainIsland(context).polygons }] : []),
    ];
  });
}

export const radioAstronomy: Rule = { findings: eachApplicant(judge), zones };
