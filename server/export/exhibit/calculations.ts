// The calculation behind each finding, term by term.
import { resultOf, termFacts } from "../../rules/documents/phrases.js";
import { checkOf, findingPlots, type Filing } from "../../rules/views.js";
import {
  facts,
  heading,
  note,
  numberColumn,
  onLines,
  paragraph,
  plotBlocks,
  table,
  textColumn,
} from "../../study/blocks.js";
import type { Block, ExhibitParts, Text } from "../../study/blocks.js";
import { needsAction, shownMarginDb } from "../../study/status.js";
import { counted, decimal, megahertz, position, quantity, sentences, signed } from "../../study/text.js";
import type { Finding, Stretch } from "../../study/types.js";
import { aboutWhom, inFull } from "./findings.js";

const MAX_PLOTTED_FINDINGS = 6;
const MAX_NOTES = 6;

function stretchTable(stretches: Stretch[], unit = ""): Block {
  const crossing = ({ point, trackKm, time }: Stretch["entry"]): Text =>
    onLines([position(point), `${decimal(trackKm, 3)} km along${time ? `, ${time}` : ""}`]);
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

function calculation(filing: Filing, finding: Finding, parts: ExhibitParts[]): Block[] {
  const { rule, check, value, limit, unit, point, windowMhz, addedDb, overlapsLicense } = finding;
  const { terms = [], contributions, stretches, notes = [] } = finding;
  const shown = (figure?: number, itsUnit?: string, decimals?: number): string | false =>
    figure !== undefined && quantity(figure, itsUnit, decimals);
  const against = sentences(shown(value, unit), limit !== undefined && `against ${quantity(limit, unit)}`);
  const marginDb = shownMarginDb(finding);
  const margin = marginDb === undefined ? "" : `; margin ${signed(marginDb)} dB`;
  const more = notes.length > MAX_NOTES && `The report has ${counted(notes.length - MAX_NOTES, "more note")}.`;
  const roomPt = 100 + 15 * terms.length + (contributions ? 60 + 12 * Math.min(contributions.length, 9) : 0);
  return [
    heading([`${rule}, ${checkOf(filing, check).title}`, aboutWhom(finding)].filter(Boolean).join(": "), roomPt),
    facts([
      ["Stations added", finding.collocated?.join(", ")],
      ["Place", [finding.place, finding.licensee].filter(Boolean).join("; ")],
      [contributions ? "Worst point" : "Point", point && position(point)],
      ["Window", windowMhz && megahertz(windowMhz)],
      [
        "The license's frequencies",
        overlapsLicense !== undefined && `${overlapsLicense ? "Overlap" : "Do not overlap"} the applicant's`,
      ],
      ["Azimuth", !contributions && shown(finding.azimuthDeg, "°")],
      ["Distance", !contributions && shown(finding.distanceKm, "km", 3)],
      ...termFacts(terms),
      ["Result", `${resultOf(finding)}${against && `: ${against}`}${margin}`],
      ["The applicant adds", addedDb !== undefined && (addedDb < 0.005 ? "less than 0.01 dB" : shown(addedDb, "dB"))],
      ["Power cut that would comply", shown(finding.reduceDb, "dB")],
      ["Missing, and left out", finding.missing?.join("; ")],
    ]),
    ...parts.flatMap((part) => part.workings?.(finding) ?? []),
    ...(stretches?.length ? [stretchTable(stretches, unit)] : []),
    ...(notes.length > 0 ? [note(sentences(...notes.slice(0, MAX_NOTES), more))] : []),
  ];
}

export function calculations(filing: Filing, parts: ExhibitParts[]): Block[] {
  const worked = inFull(filing, parts).filter(
    ({ status, terms, contributions, stretches, notes }) =>
      status !== "not-applicable" && (terms ?? contributions ?? stretches ?? (notes?.length ? notes : undefined)),
  );
  if (worked.length === 0) return [];
  // The two checks of one boundary share a plot, and a wide margin needs none.
  const plotKey = ({ contributions, subject }: Finding): string | undefined => contributions && subject;
  const isOthers = ({ contributions }: Finding): number => Number(contributions?.[0]?.role === "authorized");
  const plotted = worked
    .filter(({ status, marginDb }, i) => needsAction(status) || i === 0 || (marginDb ?? Infinity) < 20)
    .sort((a, b) => isOthers(a) - isOthers(b))
    .filter((each, i, all) => !plotKey(each) || all.findIndex((other) => plotKey(other) === plotKey(each)) === i)
    .slice(0, MAX_PLOTTED_FINDINGS);
  return [
    paragraph(
      "Each calculation is at the worst point or angle, in the worst window. Terms are rounded, so a sum may differ in its last digit.",
    ),
    ...worked.flatMap((finding) => [
      ...calculation(filing, finding, parts),
      ...plotBlocks(
        plotted.includes(finding) ? findingPlots(filing, finding).filter(({ kind }) => kind !== "pattern") : [],
      ),
    ]),
  ];
}
