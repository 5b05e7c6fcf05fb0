// Each station's share of the PFD at a worst point, as a table for the letter and the exhibit.
import { toDb } from "../../radio/decibels.js";
import { bold, note, numberColumn, table, textColumn, type Block, type Text } from "../../study/blocks.js";
import { decimal } from "../../study/text.js";
import type { Contribution, Finding } from "../../study/types.js";
import { sumWM2 } from "./pfd-terms.js";

const MAX_ROWS_PER_ROLE = 6;
/** In a long list, a station with less of the sum than this is minor. */
const MINOR_PERCENT = 0.1;

type Figure = Exclude<keyof Contribution, "station" | "role" | "antennaCount">;
const TERMS: [key: Figure, title: string, width: number, decimals?: number][] = [
  ["distanceKm", "Distance\nkm", 1.15, 3],
  ["azimuthDeg", "Azimuth\n°", 1.05],
  ["horizonDeg", "Ray elevation\n°", 1.2],
  ["offAxisDeg", "Off axis\n°", 1],
  ["eirpDbw", "EIRP\ndBW", 0.9],
  ["powerControlDb", "+ Power control dB", 1.1],
  ["peakGainDbi", "− Peak gain\ndBi", 1],
  ["gainDbi", "+ Off-axis gain\ndBi", 1.2],
  ["spreadingLossDb", "− Spread loss\ndB\u00a0m²", 1.15],
  ["pfdDbwM2Mhz", "= PFD", 1.05],
  ["sharePercent", "Share\n%", 0.85, 1],
];
const COLUMNS = [textColumn("Station", 2.2), ...TERMS.map(([, title, width]) => numberColumn(title, width))];

/** Whether a station gets a row to itself. `rank` is its place among those of its role, from 0 for the strongest. */
type HasOwnRow = (contribution: Contribution, rank: number) => boolean;

const isMajor: HasOwnRow = ({ sharePercent }, rank) =>
  rank === 0 || (rank < MAX_ROWS_PER_ROLE && sharePercent >= MINOR_PERCENT);

/** The stations of one role. The minor ones share a row, so that the rows still add up to the total. */
function roleRows(all: Contribution[], role: Contribution["role"], hasOwnRow: HasOwnRow): Text[][] {
  const own = all.filter((each) => each.role === role);
  const major = own.filter(hasOwnRow);
  const shown = own.length <= major.length + 1 ? own : major;
  const rest = own.slice(shown.length);
  const rows = shown.map((each) => [
    `${each.station} (${role}${each.antennaCount ? `, ${each.antennaCount} antennas` : ""})`,
    ...TERMS.map(([key, , , decimals]) => decimal(each[key], decimals)),
  ]);
  return rest.length === 0 ? rows : [...rows, sumRow(`${rest.length} more ${role}`, rest, toDb(sumWM2(rest)))];
}

function sumRow(name: string, contributions: Contribution[], pfdDbwM2Mhz: number): string[] {
  const sharePercent = contributions.reduce((sum, each) => sum + each.sharePercent, 0);
  return [name, ...Array<string>(9).fill(""), decimal(pfdDbwM2Mhz), decimal(sharePercent, 1)];
}

export function contributionTable({ contributions = [], value }: Finding, hasOwnRow = isMajor): Block[] {
  if (contributions.length === 0) return [];
  const rows = (["proposed", "authorized"] as const).flatMap((role) => roleRows(contributions, role, hasOwnRow));
  if (contributions.length > 1) rows.push(sumRow("Sum, in watts", contributions, value!).map(bold));
  // The inputs give one antenna's EIRP, so the reader needs the step from that to the table's.
  const antennas = contributions.some(({ antennaCount }) => antennaCount)
    ? [note("The EIRP of a station with n antennas is that of them all: one antenna's + 10 log n.")]
    : [];
  return [table(COLUMNS, rows, true), ...antennas];
}
