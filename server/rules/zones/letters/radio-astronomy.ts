// The request to coordinate a vessel or a vehicle near a radio astronomy observatory.
import { paragraph, type Letter } from "../../../study/blocks.js";
import { gigahertz } from "../../../study/text.js";
import type { Finding } from "../../../study/types.js";
import { applicantName, cite, letterPerRule, OLD_ADDRESS } from "../../documents/phrases.js";
import { stationBlocks, stationsIn, theStations } from "../../documents/stations.js";
import type { Filing } from "../../views.js";
import { coordinationRequest, isInMotionRule, isThroughNtiaAlone, stretchBlocks, TO_NTIA } from "./moving.js";

const TO_NSF = {
  reminders: [OLD_ADDRESS],
  addressee: [
    "Electromagnetic Spectrum Manager",
    "National Science Foundation",
    "4201 Wilson Blvd., Suite 1045",
    "Arlington, VA 22203",
    "esm@nsf.gov",
  ],
  salutation: "Dear Spectrum Manager:",
};
const TO_NSF_2024 = {
  ...TO_NSF,
  reminders: [OLD_ADDRESS, "The rule prints Arlington with a ZIP code of Alexandria, VA. Send a copy by email."],
  addressee: [
    "Electromagnetic Spectrum Management Unit",
    "Division of Astronomical Sciences",
    "National Science Foundation",
    "2415 Eisenhower Avenue",
    "Arlington, VA 22314",
    "esm@nsf.gov",
  ],
};

function letterFor(filing: Filing, findings: Finding[]): Letter {
  const [{ rule, band }] = findings;
  const stations = stationsIn(filing, findings);
  const isNtia = isThroughNtiaAlone(rule);
  return {
    label: "Radio astronomy coordination request",
    ...(isNtia ? TO_NTIA : isInMotionRule(rule) ? TO_NSF_2024 : TO_NSF),
    subject: `Request for coordination under ${cite(rule)}: ${gigahertz(band!)} near a radio astronomy observatory`,
    body: [
      paragraph(
        applicantName(filing),
        ` proposes to operate ${theStations(stations)} in ${gigahertz(band!)}, as the attached statement describes.`,
        findings.map(({ station, place }) => ` The station “${station}” would transmit in the zone of ${place}.`),
        ` Under ${cite(rule)}, that is subject to coordination ${isNtia ? "through your Committee" : "with the Foundation"}.`,
      ),
      coordinationRequest(rule),
    ],
    attachment: [
      ...stationBlocks(filing, stations, () => ({ band })),
      ...findings.flatMap((finding) => stretchBlocks(finding)),
      { kind: "map", findings, caption: "The proposed operation and the radio astronomy zone." },
    ],
  };
}

export const radioAstronomyRequest = letterPerRule(
  "a radio astronomy coordination request",
  "radio-astronomy",
  letterFor,
);
