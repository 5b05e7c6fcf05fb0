// A study that names no edition gets the 2010 rules, which ignore every input of 25.136.
import { studyNeed } from "../../study/needs.js";
import { listInWords } from "../../study/text.js";
import type { Study } from "../../study/types.js";
import type { Rule } from "../rule.js";

const STUDY_KEYS = [
  "population",
  "populationIsComplete",
  "countyPopulations",
  "places",
  "placesAreComplete",
  "markedPlaces",
  "noOtherVenuesOrPorts",
  "diffraction",
] as const;
const DECLARATIONS = [
  "holdsUmfusLicenses",
  "authorizedOn",
  "filedOn",
  "byBand",
  "umfusCoordinated",
  "sharesFrequencies",
] as const;

function umfusInputs(study: Study): string[] {
  const given = <T>(holder: T | undefined, keys: readonly (keyof T & string)[]): string[] =>
    keys.filter((key) => holder?.[key] !== undefined);
  const ofStations = study.stations.flatMap((station) => [
    ...given(station, ["shielding", "location"]),
    ...given(station.declarations, DECLARATIONS),
  ]);
  return [...given(study, STUDY_KEYS), ...new Set(ofStations)];
}

export const unnamedEdition: Rule = {
  checks: { edition: { title: "Edition of the rules", mayHideLetters: true } },
  readings: {
    edition: "The study has inputs for 25.136, which is not in this edition, and does not name its edition.",
  },
  findings({ study }) {
    const inputs = study.rules ? [] : umfusInputs(study);
    if (inputs.length === 0) return [];
    const message =
      `The study names no edition, so the 2010 rules were used, and they ignore its inputs for 25.136 (${listInWords(inputs)}).` +
      ' Set rules to "2024" to check 25.136, or to "2010" to confirm.';
    return [{ rule: "Part 25", check: "edition", status: "unknown", message, needs: [studyNeed("rules")] }];
  },
  assumptions: ({ study }) =>
    study.rules
      ? []
      : ["The 2010 rules apply, since the study names no edition. They do not support a filing made today."],
};
