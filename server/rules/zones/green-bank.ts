// 25.203(f): a permanent fixed station in the National Radio Quiet Zone notifies the observatory at Green Bank.
import { missingForPosition } from "../../radio/inputs.js";
import type { Finding } from "../../study/types.js";
import type { Applicant } from "../context.js";
import { notApplicable, pointOf, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isPermanentFixed, withLaterText } from "./sites.js";

const RULE = "25.203(f)";
const PLACE = "National Radio Quiet Zone";
const [WEST_DEG, SOUTH_DEG, EAST_DEG, NORTH_DEG] = [-80.5, 37.5, -78.5, 39.25];

function judge({ station, site }: Applicant): Finding {
  const heading = { rule: RULE, check: "green-bank", station: station.id, point: site && pointOf(site), place: PLACE };
  if (!isPermanentFixed(station)) return notApplicable(heading, "Mobile and temporary fixed stations owe no notice.");
  if (!site) return unknown(heading, missingForPosition(station));
  const { latDeg, lonDeg } = site;
  if (latDeg < SOUTH_DEG || latDeg > NORTH_DEG || lonDeg < WEST_DEG || lonDeg > EAST_DEG) {
    return notApplicable(heading, `The site is outside the ${PLACE}.`);
  }
  const message = `The site is in the ${PLACE}, so notice is due to the observatory at Green Bank.`;
  const todo =
    "When filing, write to the Director of the National Radio Astronomy Observatory with the coordinates, antenna height," +
    " directivity, frequency, emission type and power. Put the date in the application. The observatory has 20 days to object.";
  return { ...heading, status: "notify", message, todo };
}

export const greenBank: Rule = {
  checks: { "green-bank": { title: "Green Bank notice" } },
  readings: { "green-bank": withLaterText("The station is taken to be new or changed.") },
  views: async () => ({ letters: (await import("./letters/green-bank.js")).greenBankNotice }),
  findings: eachApplicant(judge),
  zoneNames: { "green-bank": "Green Bank quiet zone" },
  zones: () => [
    {
      zone: "green-bank",
      color: "#4d7c0f",
      title: PLACE,
      rule: RULE,
      description: "A permanent fixed station here notifies the observatory at Green Bank, in any band.",
      polygons: [
        [
          [
            [WEST_DEG, SOUTH_DEG],
            [EAST_DEG, SOUTH_DEG],
            [EAST_DEG, NORTH_DEG],
            [WEST_DEG, NORTH_DEG],
            [WEST_DEG, SOUTH_DEG],
          ],
        ],
      ],
    },
  ],
};
