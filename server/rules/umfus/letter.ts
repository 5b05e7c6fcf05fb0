// The request to coordinate with the UMFUS licensees inside a contour, under 25.136 and 101.103(d).
import { blank, bullet, facts, given, heading, paragraph, type Block, type Letter } from "../../study/blocks.js";
import { oncePerPad } from "../../study/collocated.js";
import { groupBy } from "../../study/group.js";
import { allOf, decimal, gigahertz } from "../../study/text.js";
import type { Finding, License, Station } from "../../study/types.js";
import { addressing, holderOf, licenseName } from "../documents/licensees.js";
import { missingInWords } from "../documents/missing.js";
import { applicantName, cite, CONTACT_US, termFacts } from "../documents/phrases.js";
import { theStations } from "../documents/stations.js";
import type { Filing, LetterKind } from "../views.js";
import { WHERE_TO_LOOK } from "./coordination.js";
import { noticeBlocks, noticeStationBlocks } from "./notice.js";

const CHECK = "umfus-coordination";

function contourBlocks(contour: Finding): Block[] {
  const { value, distanceKm, azimuthDeg, terms, notes = [] } = contour;
  if (value === undefined) return [paragraph(blank(`the contour, which needs ${missingInWords([contour])}`))];
  return [
    heading("The contour"),
    paragraph(contour.message),
    facts([
      ["Area", `${decimal(value, 4)} km²`],
      [
        "Farthest point",
        `${decimal(distanceKm!, 3)} km${azimuthDeg === undefined ? "" : `, at azimuth ${decimal(azimuthDeg, 1)}°`}`,
      ],
      ["Antenna whose terms follow", contour.collocated && contour.station],
      ...termFacts(terms),
    ]),
    ...notes.map(bullet),
  ];
}

function padOf({ study }: Filing, { station, collocated = [station!] }: Finding): Station[] {
  return study.stations.filter(({ id }) => collocated.includes(id));
}

const proposedOf = (pad: Station[]): Station[] => pad.filter(({ role }) => role === "proposed");

function proposal(filing: Filing, finding: Finding): Block {
  const pad = padOf(filing, finding);
  const authorized = pad.filter(({ role }) => role === "authorized");
  return paragraph(
    applicantName(filing),
    ` proposes to operate ${theStations(proposedOf(pad))} in ${gigahertz(finding.band!)}, as the attached statement describes.`,
    authorized.length > 0 ? ` Already authorized at the same place, and counted here: ${theStations(authorized)}.` : "",
    pad.length > 1
      ? " The antennas are collocated and have one contour: the area in which their combined"
      : " Its contour is the area in which its",
    " power flux density, 10 m above the ground, is −77.6 dBm/m²/MHz or more.",
    finding.place ? ` That contour lies in ${finding.place}.` : "",
  );
}

function statement(filing: Filing, finding: Finding): Block[] {
  const { station, band } = finding;
  const contour = filing.report.findings.find(
    (each) => each.check === "umfus-contour" && each.station === station && each.band?.[0] === band![0],
  )!;
  return [
    ...proposedOf(padOf(filing, finding)).flatMap((each) => noticeStationBlocks(filing, each, band!)),
    ...contourBlocks(contour),
    { kind: "map", findings: [contour], caption: "The proposed operation and its contour." },
  ];
}

const lookUpReminder = ({ unlisted = ["the contour"] }: Finding): string =>
  `The study lists no licensee for ${allOf(unlisted)}. Send a copy to each that there is. ${WHERE_TO_LOOK}`;

/** With no licenses, it is a form for the licensees that the study does not list. */
function letterFor(filing: Filing, findings: Finding[], licenses: License[], warnings: string[]): Letter {
  const rules = allOf(findings.map(({ rule }) => cite(rule)));
  const isListed = licenses.length > 0;
  return {
    label: isListed
      ? `To ${given(licenses[0].licensee) ?? `the licensee of ${licenses[0].id}`}`
      : "To the UMFUS licensees that are not listed",
    reminders: [
      ...(isListed ? [] : findings.map(lookUpReminder)),
      ...new Set(findings.flatMap(({ notes = [] }) => notes)),
      "Fill in each blank of the statement. Keep proof of the day on which this is received, since the 30 days run from it.",
    ],
    ...addressing(licenses, warnings),
    subject: `Request for coordination under ${rules}: an earth station in ${allOf(findings.map(({ band }) => gigahertz(band!)))}`,
    body: [
      ...findings.map((finding) => proposal(filing, finding)),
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
    attachment: [...noticeBlocks(filing), ...findings.flatMap((finding) => statement(filing, finding))],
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
      ...due
        .filter(({ licenses, unlisted }) => unlisted ?? !licenses?.length)
        .map((finding) => letterFor(filing, [finding], [], warnings)),
    ];
  },
};
