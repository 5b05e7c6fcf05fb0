// What the filer must still do, supply or check. The exhibit speaks to the FCC, so none of this is in it.
import { exposureTodosOf } from "./exposure.js";
import { groupBy } from "./group.js";
import { needsAction, type Status } from "./status.js";
import { allOf, counted, listInWords } from "./text.js";
import type { Duty, Finding, Need, Report, Study } from "./types.js";

export interface ChecklistItem {
  /** The rule, the check and whom it concerns, where it comes from findings. */
  about?: string;
  text: string;
  /** The findings that it would settle, most serious first. */
  findings?: Finding[];
  /** The study's own fields that it asks for. A finding has its own. */
  needs?: Need[];
}

export interface ChecklistGroup {
  title: string;
  items: ChecklistItem[];
}

export const dutyInWords = ({ rule, what }: Duty): string => `${rule}: ${what.replace(/\.?$/, ".")}`;

/** Why the exhibit is marked as a draft. With none, it is not. */
export function draftReasons({ standIns = [], findings }: Report): string[] {
  const rules = [...new Set(findings.filter(({ status }) => status === "unknown").map(({ rule }) => rule))];
  return [...standIns, ...(rules.length > 0 ? [`A result is still unknown under ${listInWords(rules)}.`] : [])];
}

function itemsOf(findings: Finding[], titleOf: (check: string) => string): ChecklistItem[] {
  const alike = groupBy(findings, ({ check, todo, message }) => JSON.stringify([check, todo ?? message]));
  return alike.map((group) => {
    const [{ check, todo, message }] = group;
    const names = [...new Set(group.flatMap(({ subject, station }) => subject ?? station ?? []))];
    const whom = names.length > 0 ? ` (${listInWords(names, 3)})` : "";
    const isOneResult = group.every((each) => each.message === message);
    return {
      about: `${allOf(group.map(({ rule }) => rule))}, ${titleOf(check)}${whom}`,
      text: isOneResult ? message : `${counted(group.length, "finding")}. ${todo}`,
      findings: group,
    };
  });
}

function applicantItems({ applicant }: Study): ChecklistItem[] {
  if (applicant?.name?.trim()) return [];
  const words = "the applicant's name";
  const need: Need = { text: "applicant.name", words, paths: ["applicant.name"], isOfStudy: true };
  return [{ text: `The exhibit and the letters have a blank for ${words}. Add it.`, needs: [need] }];
}

const asItems = (texts: string[]): ChecklistItem[] => texts.map((text) => ({ text }));

/** A group with no items is left out. `titleOf` gives a check's title. */
export function checklistOf(study: Study, report: Report, titleOf: (check: string) => string): ChecklistGroup[] {
  const { findings, standIns = [], warnings, assumptions, notChecked } = report;
  const withStatus = (...statuses: Status[]): ChecklistItem[] =>
    itemsOf(
      findings.filter(({ status }) => statuses.includes(status)),
      titleOf,
    );
  // What a rule that does not apply would have the filer say is among the assumptions.
  const toWatch = findings.filter(
    ({ status, todo, caution, marginal, standing }) =>
      !needsAction(status) && (caution || marginal || (todo && (status === "pass" || standing))),
  );
  const groups: ChecklistGroup[] = [
    { title: "Resolve before filing", items: withStatus("fail") },
    { title: "Coordinate or give notice", items: withStatus("coordinate", "notify") },
    {
      title: "Supply",
      items: [
        ...withStatus("unknown"),
        ...asItems(
          standIns.map(
            (each) =>
              `${each} Put in the real data. Figures that only happen to equal a preset's can be confirmed on the station's form.`,
          ),
        ),
        ...applicantItems(study),
        ...asItems(exposureTodosOf(report)),
      ],
    },
    { title: "Check", items: [...itemsOf(toWatch, titleOf), ...asItems(warnings)] },
    { title: "Confirm these assumptions", items: asItems(assumptions.filter((each) => !standIns.includes(each))) },
    { title: "Meet these duties, which Sidelobe does not check", items: asItems(notChecked.map(dutyInWords)) },
    {
      title: "Last of all",
      items: asItems([
        `Confirm that the rules applied here (${report.edition}) govern the application, and read any later amendment.`,
        "Fill in each highlighted blank, and have the responsible engineer sign the exhibit.",
      ]),
    },
  ];
  return groups.filter(({ items }) => items.length > 0);
}
