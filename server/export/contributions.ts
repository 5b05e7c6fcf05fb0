// The words that the exhibit and the letters put beside each station's share of a sum.
import type { Contribution } from "../study/report.js";

export const contributorName = ({ station, role, antennaCount }: Contribution): string =>
  `${station} (${role}${antennaCount ? `, ${antennaCount} antennas` : ""})`;

/** Leads from one antenna's EIRP, as the inputs give it, to the table's. Empty where each station has one. */
export const antennasNote = (contributions: Contribution[]): string[] =>
  contributions.some(({ antennaCount }) => antennaCount)
    ? ["The EIRP of a station with n antennas is that of them all: one antenna's + 10 log n."]
    : [];
