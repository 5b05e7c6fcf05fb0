// The calculation behind one finding, term by term.
import type { Filing } from "../../rules/views.js";
import { bold, foldedTable, note, numberColumn, onLines, table, textColumn } from "../../study/blocks.js";
import type { Block, ExhibitParts, Text } from "../../study/blocks.js";
import { counted, decimal, megahertz, position, quantity, sentences } from "../../study/text.js";
import type { Finding, Stretch, Term } from "../../study/types.js";
import { hasFlatHorizon } from "./horizons.js";

const MAX_NOTES = 6;

const termTable = (terms: Term[]): Block =>
  table(
    terms.map(({ name }) => numberColumn(name)),
    [terms.map(({ value, unit }) => quantity(value, unit))],
    true,
  );

function stretchTable(stretches: Stretch[], unit = ""): Block {
  const crossing = ({ point, trackKm, time }: Stretch["entry"]): Text =>
    onLines([
      position(point),
      `${decimal(trackKm, 3)} km along${time ? `, ${time.slice(0, 19).replace("T", " ")} UTC` : ""}`,
    ]);
  return table(
    [
      textColumn("Enters", 3),
      textColumn("Leaves", 3),
      numberColumn("Length, km"),
      numberColumn(stretches.some(({ value }) => value !== undefined) ? `Worst, ${unit}` : "", 1.2),
    ],
    stretches.map(({ entry, exit, lengthKm, value }) => [
      crossing(entry),
      crossing(exit),
      decimal(lengthKm, 3),
      value === undefined ? "" : decimal(value),
    ]),
  );
}

function azimuthTable({ unit, azimuthDeg: worstDeg, byAzimuth = [] }: Finding): Block[] {
  const isWorst = (deg: number): boolean => worstDeg !== undefined && Math.abs(deg - worstDeg) < 0.001;
  const rows = byAzimuth.map(({ azimuthDeg, horizonDeg, offAxisDeg, gainDbi, value, limit }) =>
    [azimuthDeg, horizonDeg, offAxisDeg, gainDbi, value, limit]
      .map((figure) => (figure === undefined ? "none" : decimal(figure)))
      .map((cell) => (isWorst(azimuthDeg) ? bold(cell) : cell)),
  );
  return [
    { kind: "note", text: `By azimuth${unit ? `, in ${unit}` : ""}. The least margin is in bold.`, roomPt: 120 },
    foldedTable(["Azimuth\n°", "Horizon\n°", "Off axis\n°", "Gain\ndBi", "EIRP", "Limit"], rows, 2),
  ];
}

/** `notes` are those of its own that the exhibit has not yet given. */
export function workings({ report }: Filing, finding: Finding, parts: ExhibitParts[], notes: string[]): Block[] {
  const { unit, point, windowMhz, overlapsLicense, terms = [], contributions, stretches, byAzimuth } = finding;
  const station = report.stations.find(({ id }) => id === finding.station);
  const isElsewhere = point && (contributions || String(point) !== String(station?.point)) && !finding.collocated;
  const remarks = sentences(
    isElsewhere && (contributions ?? finding.terms) && `The point is ${position(point)}.`,
    windowMhz && `The worst window is ${megahertz(windowMhz)}.`,
    overlapsLicense !== undefined &&
      `The license's frequencies ${overlapsLicense ? "overlap" : "do not overlap"} the applicant's.`,
    ...notes.slice(0, MAX_NOTES),
    notes.length > MAX_NOTES && `The study's report has ${counted(notes.length - MAX_NOTES, "more note")}.`,
  );
  return [
    ...(terms.length > 0 ? [termTable(terms)] : []),
    ...parts.flatMap((part) => part.workings?.(finding) ?? []),
    ...(stretches?.length ? [stretchTable(stretches, unit)] : []),
    ...(remarks ? [note(remarks)] : []),
    // Over a flat horizon the worst azimuth says all that the table would.
    ...(byAzimuth?.length && station && !hasFlatHorizon(station) ? azimuthTable(finding) : []),
  ];
}
