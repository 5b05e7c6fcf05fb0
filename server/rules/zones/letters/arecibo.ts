// The notice to the Arecibo Observatory, with each item that 25.203(i)(1) lists.
import { blank, paragraph, type Letter } from "../../../study/blocks.js";
import { decimal } from "../../../study/text.js";
import type { Finding } from "../../../study/types.js";
import { applicantName, cite, CONTACT_US, letterPerRule, OLD_ADDRESS } from "../../documents/phrases.js";
import { stationBlocks, stationsIn, theStations } from "../../documents/stations.js";
import type { Filing } from "../../views.js";

const ERP = {
  title: "ERP",
  belowEirpDb: 2.15,
  explanation: "Effective radiated power (ERP) is the EIRP less 2.15 dB, the gain of a half-wave dipole.",
};

function letterFor(filing: Filing, findings: Finding[]): Letter {
  const [{ rule }] = findings;
  const stations = stationsIn(filing, findings);
  return {
    label: "To the Arecibo Observatory",
    reminders: [OLD_ADDRESS, "Send this before or when you file, and put its date in the application."],
    addressee: [
      "Interference Office",
      "Arecibo Observatory",
      "HC3 Box 53995",
      "Arecibo, Puerto Rico 00612",
      "prcz@naic.edu",
    ],
    subject: `Notification of a proposed earth station under ${cite(rule)}`,
    salutation: "To the Interference Office:",
    body: [
      paragraph(
        applicantName(filing),
        ` gives notice under ${cite(rule)} that it proposes to operate ${theStations(stations)} in Puerto Rico.`,
        " The attached statement gives the coordinates, antenna height, ground elevation, directivity and gain, frequency,",
        " rule part, type of emission and effective radiated power, and says whether the use is itinerant.",
      ),
      paragraph(
        "The Commission allows the Observatory 20 days from its receipt of the application for comments or objections.",
        " Please tell us of any concern, so that the applicant can make reasonable efforts to resolve or mitigate it. ",
        CONTACT_US,
      ),
    ],
    attachment: stationBlocks(filing, stations, (group) => {
      const own = findings.filter(({ station }) => group.some(({ id }) => id === station));
      const confirm = group[0].temporary === undefined ? [" ", blank("confirm: the study does not say")] : [];
      return {
        power: ERP,
        moreFacts: [
          ["FCC rule part", "47 CFR Part 25"],
          ["Itinerant use", ["No: a permanent fixed station", confirm]],
          ["Distance to the Observatory", `${decimal(Math.min(...own.map(({ value }) => value!)))} ${own[0].unit}`],
        ],
      };
    }),
  };
}

export const areciboNotice = letterPerRule("a notice to Arecibo", "arecibo", letterFor);
