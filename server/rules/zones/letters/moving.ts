// What the requests for vessels and vehicles share.
import { blank, heading, NEW_LINE, note, numberColumn, paragraph, table, textColumn } from "../../../study/blocks.js";
import type { Block, Text } from "../../../study/blocks.js";
import { coordinates, decimal } from "../../../study/text.js";
import type { Finding, Stretch } from "../../../study/types.js";
import { CONTACT_US } from "../../documents/phrases.js";

export const TO_NTIA = {
  reminders: [
    "The rule gives no address for NTIA, and the offices that it names may be out of date. Confirm where to send this.",
  ],
  addressee: [
    "Interdepartment Radio Advisory Committee",
    "National Telecommunications and Information Administration",
    blank("NTIA's address"),
  ],
  salutation: "To the Committee:",
};

/** The vessel rule, 25.222, names only NTIA. The others name an agency too, and add a public notice. */
export const isThroughNtiaAlone = (rule: string): boolean => rule.startsWith("25.222");

/** 25.228 replaced the separate rules for vessels and vehicles, and names today's offices. */
export const isInMotionRule = (rule: string): boolean => rule.startsWith("25.228");

export function coordinationRequest(rule: string): Block {
  const office = isInMotionRule(rule) ? "the Commission's Space Bureau" : "the Commission";
  const next = isThroughNtiaAlone(rule)
    ? ""
    : `Once coordination is complete, the rule has the licensee notify ${office}, and operation in the zone may begin 30 days after its public notice if no party has opposed it. `;
  return paragraph(
    "We ask that you begin coordination, and tell us by ",
    blank("reply date"),
    ` of any operating constraints or further information that you need. ${next}${CONTACT_US}`,
  );
}

function crossing({ point, trackKm, time }: Stretch["entry"]): Text {
  const when: Text = time ? [NEW_LINE, `${time.slice(0, 19).replace("T", " ")} UTC`] : [];
  return [coordinates(point), NEW_LINE, `${decimal(trackKm)} km along the track`, when];
}

/** `limits` are findings over the same stretches, each with its worst value on every one. */
export function stretchBlocks({ station, stretches }: Finding, limits: Finding[] = []): Block[] {
  if (!stretches) return [];
  const powers = limits.filter(({ unit }) => unit);
  const columns = [
    textColumn("From", 33),
    textColumn("To", 33),
    numberColumn("Length (km)", 10),
    ...powers.map(({ unit }) => numberColumn(`Toward horizon (${unit})`, 14)),
  ];
  const rows = stretches.map(({ entry, exit, lengthKm }, i) => [
    crossing(entry),
    crossing(exit),
    decimal(lengthKm),
    ...powers.map((power) => {
      const value = power.stretches?.[i].value;
      return value === undefined ? blank("power") : decimal(value);
    }),
  ]);
  return [
    heading(`Track of “${station}” inside the zone`),
    table(columns, rows),
    note("Each leg of the track is a geodesic. Times, where given, assume a steady speed between waypoints."),
  ];
}
