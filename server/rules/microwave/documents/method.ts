// How the interference is worked out, and against what, for a notice and for the exhibit.
import type { Fact } from "../../../study/blocks.js";
import { climateOf, STRICTER_FROM_MHZ } from "../../../study/link-defaults.js";
import { allOf, exact } from "../../../study/text.js";
import type { Objective, Study } from "../../../study/types.js";
import { FROM_LINK, INTO_LINK, type LinkCheck } from "../ends.js";
import { objectivesOf, PLANNED_SHIELDING } from "../levels.js";
import type { ShownCase } from "./cases.js";

export const NOT_COMPUTED = "Rain scatter and the coordination contours of ITU Appendix 7 are not computed.";

const inWords = (list: Objective[]): string =>
  allOf(list.map(({ percent, dbwMhz }) => `${exact(dbwMhz)} dBW/MHz for ${exact(percent)}%`)) + " of the time";

export function objectivesInWords(study: Study, check: LinkCheck, cases: ShownCase[]): string {
  const { list, areDefaults } = objectivesOf(study, { check, band: [0, 0] });
  if (!areDefaults) return `${inWords(list)}, as the applicant sets them.`;
  const isHigh = cases.some((each) => each.check === check && (each.finding.band?.[1] ?? 0) > STRICTER_FROM_MHZ);
  const high = inWords(objectivesOf(study, { check, band: [0, Infinity] }).list);
  const above = isHigh && high !== inWords(list) ? `; above ${exact(STRICTER_FROM_MHZ / 1000)} GHz, ${high}` : "";
  return `${inWords(list)}${above}. These are defaults, and are not taken from ITU Appendix 7.`;
}

function climateInWords({ climate: given = {} }: Study): string {
  const climate = climateOf(given);
  const figure = (key: keyof typeof climate, unit: string): string =>
    `${exact(climate[key])} ${unit}${given[key] === undefined ? " (default)" : ""}`;
  return (
    `Refractivity lapse ${figure("deltaN", "N-units per km")}, sea-level refractivity ${figure("n0", "N-units")},` +
    ` pressure ${figure("pressureHpa", "hPa")} and temperature ${figure("temperatureC", "°C")}.`
  );
}

export function criteria(study: Study, cases: ShownCase[]): Fact[] {
  const objectives = (check: LinkCheck) =>
    cases.some((each) => each.check === check) && objectivesInWords(study, check, cases);
  return [
    ["Objectives, into a link", objectives(INTO_LINK)],
    ["Objectives, from a link", objectives(FROM_LINK)],
    ["Climate", climateInWords(study)],
  ];
}

export const methodOf = (cases: ShownCase[]): Fact[] => [
  [
    "Interference with links",
    `A case is one link whose channel overlaps what a station sends or receives. Its level is for the worst 1 MHz, with all the power control that the study gives, and may be exceeded for the stated share of the time. The margin is the least over the objectives. No clutter or polarization discrimination is counted, and shielding and line loss only where given. ${NOT_COMPUTED}`,
  ],
  [
    "Path loss",
    "ITU-R P.452-18 in clear air: line of sight, gases, diffraction, troposcatter and ducting. It is for horizontal polarization, at the middle of the shared frequencies. The profile follows the geodesic in equal steps of at most 50 m, with bilinear heights. Land under 100 m high and within 50 km of the sea is coastal. Where a ground elevation that is given contradicts the terrain, the worse of the two is taken.",
  ],
  [
    "Gains along the ray",
    "The ray leaves each end at the horizon angle of that profile. The station's gain is the highest over every way that it may point. A link's antenna points at its far end, on an Earth of radius 8,500 km, and follows ITU-R F.699 unless its pattern is given.",
  ],
  [
    "Planned shielding",
    cases.some(({ finding }) => finding.terms?.some(({ name }) => name === PLANNED_SHIELDING)) &&
      "Some levels take credit for shielding that is not yet built or measured. Without it they are higher by its loss.",
  ],
  [
    "Gaps in the data",
    cases.some(({ finding }) => finding.isBound) &&
      "Without terrain all the way, the loss is that of a line of sight less 1 dB, and each gain is the most that any horizon could give. A figure that a link lacks takes its worst plausible value. A case that meets the objectives even so passes, and any other is not settled.",
  ],
];
