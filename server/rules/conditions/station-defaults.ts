// The defaults that stand in for a proposed station's facts, in whichever rules apply to it.
import { lacksPowerControl, onlyReceives } from "../../radio/inputs.js";
import type { Site } from "../../radio/site.js";
import { carrierWidthMhz, UNMODULATED_MHZ } from "../../radio/spectrum/carriers.js";
import { bandOf, bandsOverlap, type Band } from "../../radio/spectrum/index.js";
import { needInWords } from "../../study/needs.js";
import { presetsInUse } from "../../study/presets.js";
import type { Emission, Finding, Station } from "../../study/types.js";
import type { Applicant, RuleContext } from "../context.js";
import { assumedFor, assumesOneAntenna, showBand, type Assumption } from "../findings.js";
import type { Rule } from "../rule.js";

const overlap = (a: Emission, b: Emission): boolean =>
  Boolean(bandOf(a) && bandOf(b) && bandsOverlap(bandOf(a)!, bandOf(b)!));

export const assumedOfEmissions = (stations: readonly Pick<Station, "id" | "emissions">[]): Assumption[] => [
  ...assumedFor(
    stations.filter(({ emissions = [] }) =>
      emissions.some((each) => (each.eirpDbw ?? each.carrierEirpDbw) !== undefined && !each.designator),
    ),
    "An emission with no designator is spread evenly over its band, with no narrower carrier",
  ),
  ...assumedFor(
    stations.filter(({ emissions = [] }) =>
      emissions.some((a) => !a.polarization && emissions.some((b) => a !== b && !b.polarization && overlap(a, b))),
    ),
    "Emissions that overlap and name no polarization are never on one frequency at once",
  ),
];

/** What a rule that adds up the stations in a band assumes about them. */
export function assumedOfSum(stations: readonly Station[], band: Band, { study, sites }: RuleContext): Assumption[] {
  const authorized = stations.filter(({ role }) => role === "authorized");
  const others =
    authorized.length > 0
      ? `Apart from the ${authorized.length > 1 ? `${authorized.length} listed` : "one listed"}, no`
      : "No";
  const isOnFlat = ({ station, survey }: Site): boolean => !station.horizon && !survey?.horizon;
  const isAuthorized = new Set(authorized);
  return [
    ...(study.stationsAreComplete ? [] : [`${others} other station is authorized nearby in ${showBand(band)}.`]),
    ...assumesOneAntenna(stations),
    ...assumedFor(
      sites.filter((site) => isAuthorized.has(site.station) && isOnFlat(site)),
      "An authorized station's horizon is flat",
    ),
    ...assumedOfEmissions(authorized),
  ];
}

const hasLoneCarrier = (emission: Emission): boolean =>
  carrierWidthMhz(emission) === UNMODULATED_MHZ && (emission.carrierCount ?? emission.eirpDbw) === undefined;

const DEFAULTS: [isUsed: (applicant: Applicant) => unknown, assumption: string][] = [
  [({ station, route }) => route && !station.horizon && !route.start.survey?.horizon, "The horizon is flat, at 0°"],
  [
    ({ station }) => lacksPowerControl(station) && !onlyReceives(station),
    "The limits on EIRP are judged with no uplink power control",
  ],
  [
    ({ station }) => typeof station.antenna?.pattern === "string",
    "The gain follows a reference envelope, not a measured pattern",
  ],
  [({ station }) => station.antenna?.suppression?.length, "Measurement will show the sidelobe suppression"],
  [
    ({ station }) => station.pointing?.minElevationDeg,
    "The beam clears the horizon by 3°, or by its minimum elevation if that is less",
  ],
  [({ station }) => (station.antenna?.count ?? 1) > 1, "The limits on EIRP apply to each antenna by itself"],
  [({ station }) => station.emissions?.some(hasLoneCarrier), "One unmodulated carrier is on at a time"],
];

const NOTHING_TO_JUDGE: Finding = {
  rule: "Part 25",
  check: "study",
  status: "unknown",
  message: "Nothing was checked, since no station is proposed.",
  todo: "Add a proposed station.",
  needs: [needInWords("a proposed station")],
};

export const stationDefaults: Rule = {
  checks: { study: { title: "Study", mayHideLetters: true } },
  findings: ({ applicants, study }) => (applicants.length > 0 || study.satellites?.length ? [] : [NOTHING_TO_JUDGE]),
  assumptions({ applicants }) {
    const stations = applicants.map(({ station }) => station);
    return [
      ...presetsInUse(stations),
      ...DEFAULTS.flatMap(([isUsed, assumption]) =>
        assumedFor(
          applicants.filter(isUsed).map(({ station }) => station),
          assumption,
        ),
      ),
      ...assumedOfEmissions(stations),
    ];
  },
};
