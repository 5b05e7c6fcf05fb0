// The four tests of paragraph (4), as the verdict leads with them.
import { stationsOf } from "../../study/collocated.js";
import { rankOf } from "../../study/status.js";
import { counted } from "../../study/text.js";
import type { Finding, Lead } from "../../study/types.js";
import { showPeople } from "./blocks.js";

interface LeadTest {
  check: string;
  title: string;
  /** Undefined where the finding has no figure. */
  figure: (finding: Finding) => string | undefined;
}

const TESTS: LeadTest[] = [
  {
    check: "umfus-count",
    title: "Stations",
    figure: ({ value, limit, place }) =>
      value === undefined ? undefined : `${counted(value, "other")} in ${place}, of ${limit} allowed`,
  },
  {
    check: "umfus-population",
    title: "People",
    figure({ value, limit, place, status }) {
      if (value === undefined) return undefined;
      if (limit === undefined) return "nobody, as the contour is empty";
      const people = `${showPeople(value)}${status === "unknown" ? " in the data at hand," : ""}`;
      return `${people} against a cap of ${showPeople(limit)} in ${place}`;
    },
  },
  {
    check: "umfus-places",
    title: "Roads and places",
    figure: ({ value, status }) =>
      value === undefined
        ? undefined
        : `${value || "none"} touched${status === "unknown" ? " in the data at hand" : ""}`,
  },
  {
    check: "umfus-coordination",
    title: "Coordination",
    figure: ({ status }) =>
      status === "pass" ? "complete" : status === "coordinate" ? "due with the UMFUS licensees" : undefined,
  },
];

const fullness = ({ value = 0, limit }: Finding): number => (limit ? value / limit : value);

/** Each test is given by its worst finding, among all the pads, bands and counties. */
export function umfusLead(findings: readonly Finding[]): Lead[] {
  // A station that may be in a band, but does not say, has no tests. The others' passes must not speak for it.
  const hasUntested = findings.some(({ rule, status }) => rule === "25.136" && status === "unknown");
  return TESTS.flatMap(({ check, title, figure }) => {
    const own = findings.filter((each) => each.check === check && each.status !== "not-applicable");
    const worst = own.sort((a, b) => rankOf(a.status) - rankOf(b.status) || fullness(b) - fullness(a)).at(0);
    if (!worst) return [];
    const { rule, status, marginal } = worst;
    if (status === "pass" && hasUntested)
      return { check, title, rule, status: "unknown", text: "a station could not be tested" };
    const hasOtherPads = own.some(({ station }) => !(worst.collocated ?? [worst.station]).includes(station));
    const text = [
      figure(worst) ?? "more input is needed",
      hasOtherPads && `for ${stationsOf(worst)}`,
      marginal && "marginal",
    ];
    return { check, title, rule, status, text: text.filter(Boolean).join(", ") };
  });
}
