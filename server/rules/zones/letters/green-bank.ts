// The notice to the National Radio Astronomy Observatory, with each item that 25.203(f) lists.
import { paragraph, type Letter } from "../../../study/blocks.js";
import type { Finding } from "../../../study/types.js";
import { applicantName, cite, CONTACT_US, letterPerRule, OLD_ADDRESS } from "../../documents/phrases.js";
import { powerIntoAntenna, stationBlocks, stationsIn, theStations } from "../../documents/stations.js";
import type { Filing } from "../../views.js";

function letterFor(filing: Filing, findings: Finding[]): Letter {
  const [{ rule, place }] = findings;
  const stations = stationsIn(filing, findings);
  return {
    label: "To the National Radio Astronomy Observatory",
    reminders: [OLD_ADDRESS, "Send this when you file, and put its date in the application."],
    addressee: ["Director", "National Radio Astronomy Observatory", "P.O. Box No. 2", "Green Bank, WV 24944"],
    subject: `Notification of a proposed earth station in the ${place}, under ${cite(rule)}`,
    salutation: "Dear Director:",
    body: [
      paragraph(
        applicantName(filing),
        ` gives notice under ${cite(rule)} that it proposes to operate ${theStations(stations)} in the ${place}.`,
        " The attached statement gives the coordinates, antenna height, directivity, frequency, type of emission and power.",
      ),
      paragraph(
        "The Commission allows 20 days from its receipt of the application for comments or objections.",
        " Please tell us of any concern, whether for Green Bank or on behalf of the Naval Radio Research Observatory at Sugar Grove. ",
        CONTACT_US,
      ),
    ],
    attachment: stationBlocks(filing, stations, ([station]) => ({ power: powerIntoAntenna(station) })),
  };
}

export const greenBankNotice = letterPerRule("a notice to Green Bank", "green-bank", letterFor);
