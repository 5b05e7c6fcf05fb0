// The technical details that 101.103(d)(2)(ii) asks of a coordination notice.
import { mayUseBand } from "../../radio/inputs.js";
import type { Band } from "../../radio/spectrum/index.js";
import { blank, facts, heading, joined, orBlank, type Block, type Fact } from "../../study/blocks.js";
import { allOf, exact } from "../../study/text.js";
import type { Station } from "../../study/types.js";
import { addressLines, applicantName } from "../documents/phrases.js";
import { powerIntoAntenna, stationBlocks } from "../documents/stations.js";
import type { Filing } from "../views.js";

/** Those that hold for the whole pad. */
export function noticeBlocks(filing: Filing): Block[] {
  const address = joined(addressLines(filing.study.applicant?.address, "applicant's address"), ", ");
  return [
    heading("Details under § 101.103(d)(2)(ii)"),
    facts([
      ["Applicant's name and address", [applicantName(filing), ", ", address]],
      ["Transmitting stations", "Their names, coordinates, frequencies, power, antennas and heights follow"],
      ["Transmitting equipment type", blank("make and model of the transmitter")],
      ["Frequency stability", blank("frequency stability")],
      ["Type of modulation (loading)", blank("modulation and loading")],
      ["Transmitting antenna type and model", blank("antenna type, make and model")],
      ["Receiving station name", blank("name of the satellite or system")],
      ["Receiving station coordinates", blank("orbital position, or the orbits")],
      ["Receiving antenna type, model and gain", blank("the satellite's antenna, or “not applicable”")],
      ["Receiving antenna height and ground elevation", "Not applicable: the receiver is in orbit"],
      ["Path azimuth and distance", ["Each station's main beam, below, over ", blank("distance to the satellite")]],
      ["Transmitter line loss", blank("transmitter line loss, dB")],
      ["Receiver line loss", blank("receiver line loss, dB, or “not applicable”")],
    ]),
  ];
}

function moreFacts({ emissions = [], powerControlDb }: Station, band: Band): Fact[] {
  const sent = emissions.filter((emission) => mayUseBand({ emissions: [emission] }, band));
  const polarizations = sent.every(({ polarization }) => polarization) ? sent.map((each) => each.polarization!) : [];
  const maximum = powerControlDb === undefined ? blank("power control range, dB") : `${exact(powerControlDb)} dB`;
  return [
    ["Polarizations to be added", orBlank(allOf(polarizations), "polarization")],
    ["Actual output power", blank("transmitter output power: that into the antenna, below, plus the line loss")],
    [
      "Automatic power control (ATPC)",
      powerControlDb === 0
        ? "None"
        : ["Nominal power: as below. Maximum and coordinated power: ", maximum, " above it"],
    ],
  ];
}

/** The stations', in one band. An antenna's height is that of its center line. */
export const noticeStationBlocks = (filing: Filing, stations: Station[], band: Band): Block[] =>
  stationBlocks(filing, stations, ([station]) => ({
    band,
    moreFacts: moreFacts(station, band),
    power: powerIntoAntenna(station),
  }));
