// 25.136 (1) to (3): the ways to qualify that rest on what the applicant declares.
import { bandOf, bandsOverlap, clipBand, type Band } from "../../radio/spectrum/index.js";
import { need } from "../../study/needs.js";
import { dateInWords } from "../../study/text.js";
import type { Declarations, Finding, Station } from "../../study/types.js";
import { partsOutside } from "../bands.js";
import { notApplicable, showBands, type Heading } from "../findings.js";
import { umfusBandsOf, type UmfusBand } from "./bands.js";

type Declared = Pick<Declarations, "holdsUmfusLicenses" | "authorizedOn" | "filedOn">;

/** The first route that some declarations take in a band, if any. */
function routeOf(
  declared: Declared,
  { rule, cutoff, isSecondary }: UmfusBand,
): { rule: string; message: string; todo: string } | undefined {
  const { holdsUmfusLicenses, authorizedOn, filedOn } = declared;
  const isEarly = (date: string | undefined): date is string => date !== undefined && date < cutoff;
  const before = (date: string): string => `on ${dateInWords(date)}, before the cutoff of ${dateInWords(cutoff)}`;
  const route = (paragraph: number, claim: string, todo: string) => ({
    rule: `${rule}(${paragraph})`,
    message: `The applicant declares that ${claim}.`,
    todo,
  });
  if (holdsUmfusLicenses)
    return route(1, "it holds the UMFUS licenses for the whole contour", "List the licenses in the application.");
  if (isEarly(authorizedOn))
    return route(2, `the station was authorized ${before(authorizedOn)}`, "Cite that grant in the application.");
  if (isEarly(filedOn) && (!isSecondary || authorizedOn !== undefined))
    return route(3, `the station's application was filed ${before(filedOn)}`, "Cite its file number.");
  return undefined;
}

export function routeFinding(station: Station, umfusBand: UmfusBand, heading: Heading): Finding {
  const { declarations = {}, emissions = [] } = station;
  const { rule, band, cutoff, isSecondary } = umfusBand;
  const unsettled = { ...heading, rule: `${rule}(1) to (3)` };
  const inDoubt = (why: string): Finding => ({
    ...unsettled,
    status: "unknown",
    message: `${why} The tests of ${rule}(4) are therefore applied.`,
    todo: "Declare the dates and licenses for each band.",
    needs: [need("declarations.byBand")],
  });

  const entries = (declarations.byBand ?? [])
    .map((entry) => ({ range: [entry.lowMhz, entry.highMhz] as Band, route: routeOf(entry, umfusBand) }))
    .filter(({ range }) => bandsOverlap(range, band));
  const taking = entries.filter(({ route }) => route);
  if (taking.length > 0) {
    const used = emissions
      .map(bandOf)
      .flatMap((each) => (each && bandsOverlap(each, band) ? [clipBand(each, band)] : []));
    const uncovered = used.flatMap((each) =>
      partsOutside(
        each,
        taking.map(({ range }) => range),
      ),
    );
    return uncovered.length === 0
      ? { ...heading, ...taking[0].route!, status: "pass" }
      : inDoubt(`The declared grant or licenses leave out ${showBands(uncovered)}, in which the station transmits.`);
  }

  const bands = umfusBandsOf(station);
  if (entries.length === 0 && bands.some((each) => routeOf(declarations, each))) {
    return bands.length === 1
      ? { ...heading, ...routeOf(declarations, umfusBand)!, status: "pass" }
      : inDoubt(
          "The station uses several bands of 25.136, and it is not stated which of them the declared date or licenses cover.",
        );
  }
  return {
    ...notApplicable(unsettled, `No other way to qualify is claimed, so the tests of ${rule}(4) apply.`),
    todo:
      "If the applicant holds the UMFUS licenses for the contour, or the station was authorized or its application filed" +
      ` before ${dateInWords(cutoff)}${isSecondary ? " (and later granted)" : ""}, declare it.`,
  };
}

/** Whether a declared route spares the station the four tests. */
export const qualifies = (station: Station, band: UmfusBand): boolean =>
  routeFinding(station, band, { rule: band.rule, check: "umfus-route" }).status === "pass";
