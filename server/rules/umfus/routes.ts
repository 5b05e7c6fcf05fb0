// 25.136 (1) to (3): the ways to qualify that rest on what the applicant declares.
import type { Finding } from "../../study/report.js";
import type { Station } from "../../study/schema.js";
import { notApplicable, type Heading } from "../findings.js";
import type { UmfusBand } from "./bands.js";

export function routeFinding(
  { declarations = {} }: Station,
  { rule, cutoff, isSecondary }: UmfusBand,
  heading: Heading,
): Finding {
  const { holdsUmfusLicenses, authorizedOn, filedOn } = declarations;
  const isEarly = (date: string | undefined): boolean => date !== undefined && date < cutoff;
  const routes = [
    holdsUmfusLicenses &&
      "The applicant declares that it holds the UMFUS licenses for the whole contour. List them in the application.",
    isEarly(authorizedOn) &&
      `The station is declared to have been authorized on ${authorizedOn}, before ${cutoff}. Cite that grant in the application.`,
    isEarly(filedOn) &&
      (!isSecondary || authorizedOn !== undefined) &&
      `The station's application is declared to have been filed on ${filedOn}, before ${cutoff}. Cite its file number.`,
  ];
  const taken = routes.findIndex(Boolean);
  if (taken >= 0)
    return { ...heading, rule: `${rule}(${taken + 1})`, status: "pass", message: routes[taken] as string };
  const message =
    `No other way to qualify is declared, so the tests of ${rule}(4) apply. The other ways are to hold the UMFUS licenses` +
    ` for the contour, or to have been authorized or to have filed${isSecondary ? ", with a later grant," : ""} before ${cutoff}.`;
  return notApplicable({ ...heading, rule: `${rule}(1) to (3)` }, message);
}
