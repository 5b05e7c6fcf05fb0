// The request to coordinate a vessel or a vehicle near a site of NASA's Tracking and Data Relay Satellite System.
import { blank, facts, heading, note, numberColumn, paragraph, table, textColumn } from "../../../study/blocks.js";
import type { Block, Letter, Text } from "../../../study/blocks.js";
import { allOf, coordinates, decimal, exact, gigahertz, quantity, showMarginDb } from "../../../study/text.js";
import type { Finding } from "../../../study/types.js";
import { gainCaveats } from "../../documents/caveats.js";
import { missingInWords } from "../../documents/missing.js";
import { applicantName, cite, letterPerRule, termFacts } from "../../documents/phrases.js";
import { stationBlocks, stationsIn, theStations } from "../../documents/stations.js";
import type { Filing } from "../../views.js";
import { coordinationRequest, isThroughNtiaAlone, stretchBlocks, TO_NTIA } from "./moving.js";

const QUANTITIES: Record<string, string> = { "tdrss-eirp": "EIRP", "tdrss-eirp-density": "EIRP density" };

function powersOf({ report }: Filing, zone: Finding): Finding[] {
  return Object.keys(QUANTITIES).flatMap((name) =>
    report.findings.filter(({ check, station }) => check === name && station === zone.station),
  );
}

function resultOf({ status, marginDb }: Finding): string {
  if (status === "unknown") return "Not settled";
  return `${showMarginDb(marginDb!)} ${status === "pass" ? "under" : "over"}`;
}

function powerSummary(powers: Finding[]): Block[] {
  if (powers.length === 0) return [];
  const rows = powers.map((power): Text[] => [
    power.station!,
    QUANTITIES[power.check],
    power.value === undefined
      ? blank("power")
      : `${power.missing ? "at least " : ""}${decimal(power.value)} ${power.unit}`,
    power.limit === undefined ? blank("limit") : `${exact(power.limit)} ${power.unit}`,
    resultOf(power),
  ]);
  const columns = [
    textColumn("Station", 18),
    textColumn("Toward the horizon", 22),
    numberColumn("Highest", 20),
    numberColumn("Limit", 20),
    textColumn("Result", 20),
  ];
  const cuts = [...new Set(powers.filter(({ reduceDb }) => reduceDb).map(({ station }) => station))].map((id) => {
    const cutDb = Math.max(...powers.map(({ station, reduceDb = 0 }) => (station === id ? reduceDb : 0)));
    return `“${id}” by at least ${decimal(cutDb)} dB`;
  });
  const missing = missingInWords(powers);
  const excess = [
    `As proposed, the operation exceeds a limit. Meeting it takes a cut in the power of ${allOf(cuts)} inside the zone. `,
    blank("say how the applicant will meet the limit"),
  ];
  return [
    paragraph(`Inside the zone, ${cite(allOf(powers.map(({ rule }) => rule)))} limits the power toward the horizon:`),
    table(columns, rows),
    ...(cuts.length > 0 ? [paragraph(excess)] : []),
    ...(missing ? [paragraph(`The study lacks ${missing}, so it does not show that the limits are met.`)] : []),
  ];
}

function calculation({ check, station, terms, value, unit, point, azimuthDeg }: Finding): Block[] {
  if (!terms) return [];
  return [
    heading(`${QUANTITIES[check]} of “${station}” toward the horizon`),
    facts([
      [
        "Worst place and azimuth",
        coordinates(point!) + (azimuthDeg === undefined ? "" : `, toward ${decimal(azimuthDeg, 1)}°`),
      ],
      ...termFacts(terms),
      ["Toward the horizon", quantity(value!, unit)],
    ]),
    note("The result is the on-axis figure + power control − peak gain + off-axis gain."),
  ];
}

function letterFor(filing: Filing, zones: Finding[]): Letter {
  const [{ rule, band, limit, unit }] = zones;
  const stations = stationsIn(filing, zones);
  const places = allOf(zones.map(({ place }) => place!));
  const powers = zones.flatMap((zone) => powersOf(filing, zone));
  const caveats = powers.some(({ terms }) => terms) ? gainCaveats(filing, stations) : [];
  const approaches = zones.map(
    ({ station, stretches, value, place }) =>
      ` ${stretches ? `The track of “${station}” comes within` : `The station “${station}” is`} ${decimal(value!)} ${unit} ${stretches ? "of" : "from"} the site at ${place}.`,
  );
  return {
    label: "TDRSS coordination request",
    ...TO_NTIA,
    subject: `Request for coordination under ${cite(rule)}: ${gigahertz(band!)} near the TDRSS site at ${places}`,
    body: [
      paragraph(
        applicantName(filing),
        ` proposes to operate ${theStations(stations)} in ${gigahertz(band!)} within ${exact(limit!)} ${unit} of a site of NASA's Tracking and Data Relay Satellite System (TDRSS).`,
        ` Under ${cite(rule)}, that is subject to coordination ${isThroughNtiaAlone(rule) ? "" : "with NASA "}through your Committee.`,
        approaches,
      ),
      ...powerSummary(powers),
      coordinationRequest(rule),
    ],
    attachment: [
      ...stationBlocks(filing, stations, () => ({ band })),
      ...zones.flatMap((zone) => {
        const own = powersOf(filing, zone);
        return [...stretchBlocks(zone, own), ...own.flatMap(calculation)];
      }),
      ...(caveats.length > 0 ? [heading("Assumptions"), ...caveats] : []),
      { kind: "map", findings: zones, caption: `The proposed operation and the TDRSS zone at ${places}.` },
    ],
  };
}

export const tdrssRequest = letterPerRule("a TDRSS coordination request", "tdrss-zone", letterFor);
