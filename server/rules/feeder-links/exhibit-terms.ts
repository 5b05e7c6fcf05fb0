// Each station's share of the PFD at a worst point, as a table.
import { toDb } from "../../radio/decibels.js";
import { bold, note, numberColumn, table, textColumn, type Block, type Text } from "../../study/blocks.js";
import type { Contribution } from "../../study/report.js";
import { decimal } from "../../study/text.js";
import { sumWM2 } from "./pfd-terms.js";

const MAX_ROWS_PER_ROLE = 6;
/** In a long list, a station with less of the sum than this is minor. */
const MINOR_PERCENT = 0.1;

type Figure = Exclude<keyof Contribution, "station" | "role" | "antennaCount">;
const TERMS: [key: Figure, title: string, width: number, decimals?: number][] = [
  ["distanceKm", "Distance\nkm", 1.15, 3],
  ["azimuthDeg", "Azimuth\n°", 1.05],
  ["horizonDeg", "Elevation\n°", 1.2],
  ["offAxisDeg", "Off axis\n°", 1],
  ["eirpDbw", "EIRP\ndBW", 0.9],
  ["powerControlDb", "+ Power control dB", 1.1],
  ["peakGainDbi", "− Peak gain\ndBi", 1],
  ["gainDbi", "+ Off-axis gain\ndBi", 1.2],
  ["spreadingLossDb", "− Spread loss\ndB", 1.15],
  ["pfdDbwM2Mhz", "= PFD", 1.05],
  ["sharePercent", "Share\n%", 0.85, 1],
];
const COLUMNS = [textColumn("Station", 2.2), ...TERMS.map(([, title, width]) => numberColumn(title, width))];

export const contributorName = ({ station, role, antennaCount }: Contribution): string =>
  `${station} (${role}${antennaCount ? `, ${antennaCount} antennas` : ""})`;

/** Leads from one antenna's EIRP, as the inputs give it, to the table's. Empty where each station has one. */
export const antennasNote = (contributions: Contribution[]): Block[] =>
  contributions.some(({ antennaCount }) => antennaCount)
    ? [note("The EIRP of a station with n antennas is that of them all: one antenna's + 10 log n.")]
    : [];

/** The stations of one role. The minor ones share a row, so that the rows still add up to the total. */
function roleRows(all: Contribution[], role: Contribution["role"]): Text[][] {
  const own = all.filter((each) => each.role === role);
  const major = own.filter(
    ({ sharePercent }, i) => i === 0 || (i < MAX_ROWS_PER_ROLE && sharePercent >= MINOR_PERCENT),
  );
  const shown = own.length <= major.length + 1 ? own : major;
  const rest = own.slice(shown.length);
  const rows = shown.map((each) => [
    contributorName(each),
    ...TERMS.map(([key, , , decimals]) => decimal(each[key], decimals)),
  ]);
  return rest.length === 0 ? rows : [...rows, sumRow(`${rest.length} more ${role}`, rest)];
}

function sumRow(name: string, contributions: Contribution[]): string[] {
  const sharePercent = contributions.reduce((sum, each) => sum + each.sharePercent, 0);
  return [name, ...Array<string>(9).fill(""), decimal(toDb(sumWM2(contributions))), decimal(sharePercent, 1)];
}

export function contributionTable(contributions: Contribution[]): Block {
  const rows = [...roleRows(contributions, "proposed"), ...roleRows(contributions, "authorized")];
  if (contributions.length > 1) rows.push(sumRow("Sum, in watts", contributions).map(bold));
  return table(COLUMNS, rows, true);
}
