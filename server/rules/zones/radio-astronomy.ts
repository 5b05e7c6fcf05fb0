// Vessels and vehicles in 14.47-14.5 GHz coordinate near radio astronomy sites.
// In 2010 that is 25.222(d) and 25.226(d). In 2024 it is 25.228(j)(3).
import type { Place } from "../../geo/geodesy.js";
import { Area, OFFSHORE_REACH_M } from "../../geo/polygons/areas.js";
import { mayUseBand, missingForPosition } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { listInWords } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { perContext, type Applicant, type RuleContext } from "../context.js";
import { notApplicable, notInBand, pointOf, showBand, unknown, unlessInBand } from "../findings.js";
import { eachApplicant, type Rule, type Zone } from "../rule.js";
import { LATER_TEXT, outsideCircles, PLACES, siteOf, type ProtectedSite } from "./sites.js";

const BAND: Band = [14_470, 14_500];
const ZONE = "radio-astronomy";
const ISLAND_NAME = "Arecibo, PR";

interface List {
  rule: string;
  sites: (ProtectedSite & { radiusKm: number })[];
  hasIsland: boolean;
  duty: string;
}

type Lists = Record<"esv" | "vmes", List>;

const LISTS_2010: Lists = {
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

const LIST_2024: List = {
  ...LISTS_2010.vmes,
  rule: "25.228(j)(3)",
  duty: "Coordinate with the National Science Foundation (esm@nsf.gov), then notify the FCC's Space Bureau and wait 30 days from its public notice.",
};

const listFor = ({ station: { kind } }: Applicant, lists: Lists): List | undefined =>
  kind === "esv" || kind === "vmes" ? lists[kind] : undefined;

/** Arecibo's zone is the island of Puerto Rico, without the smaller islands. */
const mainIsland = perContext(
  ({ puertoRico }) =>
    new Area(puertoRico.polygons.filter((polygon) => new Area([polygon]).contains(siteOf(PLACES.arecibo)))),
);

function judge(applicant: Applicant, context: RuleContext, lists: Lists): Finding {
  const { station, route } = applicant;
  const list = listFor(applicant, lists);
  const rule = list?.rule ?? [...new Set([lists.esv.rule, lists.vmes.rule])].join(", ");
  const heading = { rule, check: ZONE, station: station.id, band: BAND };
  if (!list) return notApplicable(heading, "These zones apply only to stations on vessels and vehicles.");
  if (!mayUseBand(station, BAND)) return notInBand(heading, BAND);
  if (!route) return unknown(heading, missingForPosition(station));

  const island = mainIsland(context);
  // The mapped shore is coarse, so a station just off it may be on a coast road or in port.
  const outsideIslandM = (place: Place): number =>
    island.boundaryDistanceM(place, Infinity) * (island.contains(place) ? -1 : 1) - OFFSHORE_REACH_M;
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
  const message = `The station is in the radio astronomy zone of ${place}, where coordination is required.`;
  const todo = `${list.duty} Or stay out of ${showBand(BAND)} there.`;
  return route.withStretches(
    unlessInBand(found, station, BAND) ?? { ...found, status: "coordinate", message, todo },
    spans,
  );
}

/** Drawn only for the kinds of station that the study has. */
function zones(context: RuleContext, lists: Lists): Zone[] {
  const used = new Set(context.applicants.flatMap((applicant) => listFor(applicant, lists) ?? []));
  return [...used].flatMap(({ rule, sites, hasIsland }) => {
    const about = (name: string) => ({
      zone: ZONE,
      color: "#be185d",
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

const radioAstronomyRule = (lists: Lists): Rule => ({
  checks: { "radio-astronomy": { title: "Radio astronomy zone" } },
  readings: {
    "radio-astronomy": {
      "2010": `Where the rule leaves a radius blank, it is read as 50 km. ${LATER_TEXT}`,
      "2024": "Arecibo's zone is the island of Puerto Rico, out to 5 km off the mapped shore.",
    },
  },
  views: async () => ({ letters: (await import("./letters/radio-astronomy.js")).radioAstronomyRequest }),
  findings: eachApplicant((applicant, context) => judge(applicant, context, lists)),
  zoneNames: { [ZONE]: "Radio astronomy zone" },
  zones: (context) => zones(context, lists),
});

export const radioAstronomy = radioAstronomyRule(LISTS_2010);
export const radioAstronomy2024 = radioAstronomyRule({ esv: LIST_2024, vmes: LIST_2024 });
