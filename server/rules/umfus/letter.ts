// The request to coordinate with the UMFUS licensees inside a contour, under 25.136 and 101.103(d).
import {
  blank,
  bullet,
  facts,
  given,
  heading,
  numberColumn,
  paragraph,
  table,
  textColumn,
} from "../../study/blocks.js";
import type { Block, Letter } from "../../study/blocks.js";
import { oncePerPad, stationsOf } from "../../study/collocated.js";
import { groupBy } from "../../study/group.js";
import { allOf, decimal, gigahertz, listInWords } from "../../study/text.js";
import type { Finding, License, Station } from "../../study/types.js";
import { addressing, holderOf, licenseName } from "../documents/licensees.js";
import { missingInWords } from "../documents/missing.js";
import { applicantName, cite, CONTACT_US, foundIn, termFacts } from "../documents/phrases.js";
import { theStations } from "../documents/stations.js";
import type { Filing, LetterKind } from "../views.js";
import { noticeBlocks, noticeStationBlocks } from "./notice.js";

const CHECK = "umfus-coordination";

const contourOf = ({ report }: Filing, { station, band }: Finding): Finding =>
  report.findings.find(
    (each) => each.check === "umfus-contour" && each.station === station && each.band?.[0] === band![0],
  )!;

/** The stations of some findings' pads, in one role. */
function stationsWith({ study }: Filing, findings: Finding[], role: Station["role"]): Station[] {
  const ids = new Set(findings.flatMap(({ station, collocated = [station!] }) => collocated));
  return study.stations.filter((station) => station.role === role && ids.has(station.id));
}

const bandsOf = (findings: Finding[]): string => allOf(findings.map(({ band }) => gigahertz(band!)));

function proposal(filing: Filing, findings: Finding[]): Block {
  const authorized = stationsWith(filing, findings, "authorized");
  return paragraph(
    applicantName(filing),
    ` proposes to operate ${theStations(stationsWith(filing, findings, "proposed"))} in ${bandsOf(findings)}, as the attached statement describes.`,
    authorized.length > 0 ? ` Already authorized at the same place, and counted here: ${theStations(authorized)}.` : "",
    " A station's contour is the area in which its power flux density, 10 m above the ground, is −77.6 dBm/m²/MHz or more.",
    findings.some(({ collocated }) => collocated) ? " Collocated antennas are added, and have one contour." : "",
    " The study finds:",
  );
}

function contourTable(filing: Filing, findings: Finding[]): Block {
  const columns = [
    textColumn("Contour of", 24),
    textColumn("Band", 20),
    textColumn("Lies in", 30),
    numberColumn("Area (km²)", 13),
    numberColumn("Reach (km)", 13),
  ];
  const rows = findings.map((finding) => {
    const contour = contourOf(filing, finding);
    const { value: areaKm2, distanceKm = 0 } = contour;
    const figures =
      areaKm2 === undefined
        ? [blank(`the contour, which needs ${missingInWords([contour])}`), ""]
        : [decimal(areaKm2, 4), decimal(distanceKm, 3)];
    return [stationsOf(finding)!, gigahertz(finding.band!), finding.place ?? "", ...figures];
  });
  return table(columns, rows);
}

/** Contours with the same terms are worked once. */
function calculations(contours: Finding[]): Block[] {
  const worked = contours.filter(({ value }) => value !== undefined);
  return groupBy(worked, ({ terms, band }) => JSON.stringify([terms, band])).flatMap((alike) => {
    const [first] = alike;
    const names = listInWords(alike.map((each) => stationsOf(each)!));
    return [
      heading(`Calculation for ${names}, in ${gigahertz(first.band!)}`),
      paragraph(alike.length > 1 ? `For ${first.station}: ` : "", foundIn(first)),
      facts([["Antenna whose terms follow", first.collocated && first.station], ...termFacts(first.terms)]),
      ...(first.notes ?? []).map(bullet),
    ];
  });
}

function statement(filing: Filing, findings: Finding[]): Block[] {
  const contours = findings.map((finding) => contourOf(filing, finding));
  return [
    ...noticeBlocks(filing),
    ...groupBy(findings, ({ band }) => String(band)).flatMap((inBand) =>
      noticeStationBlocks(filing, stationsWith(filing, inBand, "proposed"), inBand[0].band!),
    ),
    ...calculations(contours),
    { kind: "map", findings: contours, caption: "The proposed operation and its contour." },
  ];
}

const lookUpReminder = (findings: Finding[]): string =>
  `The study lists no licensee for ${allOf(findings.flatMap(({ unlisted = ["the contour"] }) => unlisted))}.` +
  " Look them up in the FCC's Universal Licensing System (radio service UU), and send each a copy.";

/** With no licenses, it is a form for the licensees that the study does not list. */
function letterFor(filing: Filing, findings: Finding[], licenses: License[], warnings: string[]): Letter {
  const rules = allOf(findings.map(({ rule }) => cite(rule)));
  const isListed = licenses.length > 0;
  return {
    label: isListed
      ? `To ${given(licenses[0].licensee) ?? `the licensee of ${licenses[0].id}`}`
      : "To the UMFUS licensees that are not listed",
    reminders: [
      ...(isListed ? [] : [lookUpReminder(findings)]),
      ...new Set(findings.flatMap(({ notes = [] }) => notes)),
      "Fill in each blank of the statement. Keep proof of the day on which this is received, since the 30 days run from it.",
    ],
    ...addressing(licenses, warnings),
    subject: `Request for coordination under ${rules}: an earth station in ${bandsOf(findings)}`,
    body: [
      proposal(filing, findings),
      contourTable(filing, findings),
      paragraph(
        `We understand that you hold ${licenses.length > 1 ? "licenses" : "a license"} there in the Upper Microwave Flexible Use Service (UMFUS): `,
        isListed ? allOf(licenses.map(licenseName)) : blank("call sign"),
        `. Under ${rules}, we coordinate with the UMFUS licensees in the contour. This is our notification under ${cite("101.103(d)")}.`,
      ),
      paragraph(
        "Please reply within 30 days of receiving it. We expect that period to end on ",
        blank("reply date"),
        ". Tell us of any facility of yours that is built and operating inside the contour, or that you have none.",
        " A reply that foresees interference must be in writing, with the technical details.",
        ` If we have no reply within the 30 days, ${cite("101.103(d)(2)(iv)")} lets us file without one. `,
        CONTACT_US,
      ),
    ],
    attachment: statement(filing, findings),
  };
}

export const umfusLetters: LetterKind = {
  name: "a letter to the UMFUS licensees",
  checks: [CHECK],
  write(filing, warnings) {
    const due = oncePerPad(filing.report.findings).filter(
      ({ check, status }) => check === CHECK && (status === "coordinate" || filing.license !== undefined),
    );
    const reaches = ({ licenses = [] }: Finding, held: License[]): boolean =>
      licenses.some(({ id }) => held.some((license) => license.id === id));
    const reached = (filing.study.licenses ?? []).filter((license) => due.some((each) => reaches(each, [license])));
    return [
      ...groupBy(reached, holderOf).map((held) => {
        const findings = due.filter((finding) => reaches(finding, held));
        return letterFor(filing, findings, held, warnings);
      }),
      // The same counties have the same licensees, so they get one form.
      ...groupBy(
        due.filter(({ licenses, unlisted }) => unlisted ?? !licenses?.length),
        ({ place = "" }) => place,
      ).map((findings) => letterFor(filing, findings, [], warnings)),
    ];
  },
};
