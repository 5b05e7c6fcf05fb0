// The request to coordinate with the UMFUS licensees inside a contour, under 25.136 and 101.103(d).
import { blank, bullet, facts, heading, paragraph, type Block, type Letter } from "../../study/blocks.js";
import { oncePerPad } from "../../study/collocated.js";
import { decimal, gigahertz } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { missingInWords } from "../documents/missing.js";
import { applicantName, cite, CONTACT_US, termFacts } from "../documents/phrases.js";
import { stationBlocks, theStations } from "../documents/stations.js";
import type { Filing, LetterKind } from "../views.js";

const CHECK = "umfus-coordination";

function contourBlocks(contour: Finding): Block[] {
  const { value, distanceKm, azimuthDeg, terms, notes = [] } = contour;
  if (value === undefined) return [paragraph(blank(`the contour, which needs ${missingInWords([contour])}`))];
  return [
    heading("The contour"),
    paragraph(contour.message),
    facts([
      ["Area", `${decimal(value, 4)} km²`],
      ["Farthest point", `${decimal(distanceKm!, 3)} km, at azimuth ${decimal(azimuthDeg!, 1)}°`],
      ["Antenna whose terms follow", contour.collocated && contour.station],
      ...termFacts(terms),
    ]),
    ...notes.map(bullet),
  ];
}

function letterFor(filing: Filing, finding: Finding): Letter {
  const { rule, band, place, station, collocated = [station] } = finding;
  const pad = filing.study.stations.filter(({ id }) => collocated.includes(id));
  const stations = pad.filter(({ role }) => role === "proposed");
  const authorized = pad.filter(({ role }) => role === "authorized");
  const contour = filing.report.findings.find(
    (each) => each.check === "umfus-contour" && each.station === station && each.band?.[0] === band![0],
  )!;
  return {
    label: "To the UMFUS licensees",
    reminders: [
      `Send a copy to each UMFUS licensee in ${place ?? "the contour"}. Look them up in the FCC's Universal Licensing System.`,
      "Check that the statement has every item that 101.103(d) asks of a coordination notice.",
    ],
    addressee: [blank("licensee's contact"), blank("licensee's name"), blank("licensee's address")],
    subject: `Request for coordination under ${cite(rule)}: an earth station in ${gigahertz(band!)}`,
    salutation: ["Dear ", blank("licensee's contact"), ":"],
    body: [
      paragraph(
        applicantName(filing),
        ` proposes to operate ${theStations(stations)} in ${gigahertz(band!)}, as the attached statement describes.`,
        authorized.length > 0
          ? ` Already authorized at the same place, and counted here: ${theStations(authorized)}.`
          : "",
        pad.length > 1
          ? " The antennas are collocated and have one contour: the area in which their combined"
          : " Its contour is the area in which its",
        " power flux density, 10 m above the ground, is −77.6 dBm/m²/MHz or more.",
        place
          ? ` That contour lies in ${place}, where we understand that you hold a license in the Upper Microwave Flexible Use Service (UMFUS).`
          : "",
      ),
      paragraph(
        `Under ${cite(rule)}, we coordinate with the UMFUS licensees in the contour, by the process of ${cite("101.103(d)")}.`,
        " Please tell us by ",
        blank("reply date"),
        " of any facility of yours that is built and operating inside it, or that you have none. ",
        CONTACT_US,
      ),
    ],
    attachment: [
      ...stations.flatMap((each) => stationBlocks(filing, each, { band })),
      ...contourBlocks(contour),
      { kind: "map", findings: [contour], caption: "The proposed operation and its contour." },
    ],
  };
}

export const umfusLetters: LetterKind = {
  name: "a letter to the UMFUS licensees",
  checks: [CHECK],
  write: (filing) =>
    oncePerPad(filing.report.findings)
      .filter(({ check, status }) => check === CHECK && status === "coordinate")
      .map((finding) => letterFor(filing, finding)),
};
