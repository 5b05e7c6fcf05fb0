// What the exhibit says of each edition.
import type { Edition } from "../../study/schema.js";

interface EditionText {
  /** Printed with the conclusion. */
  notice?: string;
  /** How the FCC's antenna envelope is read. */
  envelope: string;
  /** What each check assumes, printed only where it applies. A check with no entry has its findings alone. */
  readings: [checks: string[], text: string][];
}

const LATER_TEXT = "The 2010 wording was not found, so the figures are from the oldest text found (2016 to 2018).";

export const EDITION_TEXT: Record<Edition, EditionText> = {
  "2010": {
    notice:
      "This exhibit applies the 2010 edition of the rules. Section 25.203(l) has since been replaced (83 FR 34478, effective August 20, 2018), and other paragraphs have changed. Confirm which edition governs the application.",
    envelope:
      "The 25.209 envelope is the one for directions away from the plane of the orbit: 32 − 25 log φ dBi from 3° to 48°, then −10 dBi, and 0 dBi beyond 85° in 14.0–14.5 and 27.5–30 GHz. The 2010 text does not define “Ka-band”; it is read as 27.5–30 GHz. That reading is unconfirmed, and is worth 10 dB behind the dish at 25 GHz.",
    readings: [
      [
        ["licensed-area"],
        "Any station in 25.05–25.25 GHz is taken to be a feeder link. A license with its own outline counts if it covers the station or has over 1% of its area in the station's Economic Area.",
      ],
      [["boundary-pfd"], "The applicant must coordinate at or above the threshold, with all proposed stations added."],
      [
        ["cumulative-pfd"],
        "The sum with the authorized stations calls for coordination above the threshold. The study is taken to list every authorized station.",
      ],
      [
        ["horizon-eirp"],
        "The band is taken to be shared with terrestrial services unless the study says otherwise. The limit rises 3 dB per degree of horizon, and ends above 5°; “θ < 5°” in 25.204(a) is read as “θ ≤ 5°”.",
      ],
      [
        ["emission-eirp"],
        "The rule says “should”. Its low end is checked in clear sky, and its high end with full power control.",
      ],
      [["eirp-13770"], "The limit is checked in clear sky."],
      [
        ["fade-compensation"],
        "“20/30 GHz” is read as 27.5–30 GHz, and any station in 24.75–25.25 GHz as a feeder link.",
      ],
      [
        ["ngso-sharing"],
        "The rule lists no bands. They are read, unconfirmed, as 5091–5250 and 6700–7075 MHz and 15.43–15.63, 19.3–19.7 and 29.1–29.5 GHz.",
      ],
      [["min-elevation"], "Elevation is geometric, and is the lowest over the whole arc or track."],
      [
        ["space-pfd"],
        "Each satellite is checked alone, in free space, on a sphere of 6,378.137 km. Where the rule has two masks, both must be met.",
      ],
      [["green-bank", "arecibo"], `The station is taken to be new or changed. ${LATER_TEXT}`],
      [
        ["table-mountain", "monitoring-station"],
        `These are advisory, and are checked in free space with all emissions at once. Table Mountain's 1,800 acres are read as a circle. ${LATER_TEXT}`,
      ],
      [["tdrss-zone"], LATER_TEXT],
      [["radio-astronomy"], `Where the rule leaves a radius blank, it is read as 50 km. ${LATER_TEXT}`],
      [
        ["esv-coordination"],
        `The baseline and the offshore stations are not held, so the result is unknown out to 320 km and in the Gulf of Mexico. ${LATER_TEXT}`,
      ],
      [["beam-clearance"], "This is an engineering check that the beam is above the horizon."],
    ],
  },
  "2024": { envelope: "", readings: [] },
};
