// A study that names no edition gets the 2010 rules, which ignore every input of 25.136.
import { studyNeed } from "../../study/needs.js";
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

function hasUmfusInputs(study: Study): boolean {
  const hasAny = <T>(holder: T | undefined, keys: readonly (keyof T)[]): boolean =>
    keys.some((key) => holder?.[key] !== undefined);
  return (
    hasAny(study, STUDY_KEYS) ||
    study.stations.some((each) => hasAny(each, ["shielding", "location"]) || hasAny(each.declarations, DECLARATIONS))
  );
}

export const unnamedEdition: Rule = {
  checks: { edition: { title: "Edition of the rules", mayHideLetters: true } },
  readings: {
    edition: "The study has inputs for 25.136, which is not in this edition, and does not name its edition.",
  },
  findings({ study }) {
    if (study.rules || !hasUmfusInputs(study)) return [];
    const message = "The study names no edition, so the 2010 rules were used, and they ignore its inputs for 25.136.";
    const todo = "Choose the 2024 edition to check 25.136, or confirm the 2010 edition.";
    return [{ rule: "Part 25", check: "edition", status: "unknown", message, todo, needs: [studyNeed("rules")] }];
  },
  assumptions: ({ study }) =>
    study.rules
      ? []
      : ["The 2010 rules apply, since the study names no edition. They do not support a filing made today."],
};
