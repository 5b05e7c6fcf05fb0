// 25.136 (1) to (3): the ways to qualify that rest on what the applicant declares.
import { bandOf, bandsOverlap, clipBand, type Band } from "../../radio/spectrum/index.js";
import { need } from "../../study/needs.js";
import type { Declarations, Finding, Station } from "../../study/types.js";
import { partsOutside } from "../bands.js";
import { notApplicable, showBands, type Heading } from "../findings.js";
import { umfusBandsOf, type UmfusBand } from "./bands.js";

type Declared = Pick<Declarations, "holdsUmfusLicenses" | "authorizedOn" | "filedOn">;

/** The first route that some declarations take in a band, if any. */
function routeOf(
  declared: Declared,
  { rule, cutoff, isSecondary }: UmfusBand,
): { rule: string; message: string } | undefined {
  const { holdsUmfusLicenses, authorizedOn, filedOn } = declared;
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
  return taken < 0 ? undefined : { rule: `${rule}(${taken + 1})`, message: routes[taken] as string };
}

export function routeFinding(station: Station, umfusBand: UmfusBand, heading: Heading): Finding {
  const { declarations = {}, emissions = [] } = station;
  const { rule, band, cutoff, isSecondary } = umfusBand;
  const unsettled = { ...heading, rule: `${rule}(1) to (3)` };
  const inDoubt = (why: string): Finding => ({
    ...unsettled,
    status: "unknown",
    message: `${why} Say so for each band in declarations.byBand. Until then, the tests of ${rule}(4) are run.`,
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
          "The station uses several bands of 25.136, and the study does not say which of them its date or its licenses cover.",
        );
  }
  const message =
    `No other way to qualify is declared, so the tests of ${rule}(4) apply. The other ways are to hold the UMFUS licenses` +
    ` for the contour, or to have been authorized or to have filed${isSecondary ? ", with a later grant," : ""} before ${cutoff}.`;
  return notApplicable(unsettled, message);
}

/** Whether a declared route spares the station the four tests. */
export const qualifies = (station: Station, band: UmfusBand): boolean =>
  routeFinding(station, band, { rule: band.rule, check: "umfus-route" }).status === "pass";
