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

type Reading = EditionText["readings"][number];

const EMISSION_EIRP: Reading = [
  ["emission-eirp"],
  "The rule says “should”. Its low end is checked in clear sky, and its high end with full power control.",
];
const NGSO_SHARING: Reading = [
  ["ngso-sharing"],
  "The rule lists no bands. They are read, unconfirmed, as 5091–5250 and 6700–7075 MHz and 15.43–15.63, 19.3–19.7 and 29.1–29.5 GHz.",
];
const SPACE_PFD: Reading = [
  ["space-pfd"],
  "Each satellite is checked alone, in free space, on a sphere of 6,378.137 km, against 25.208(a), (b) and (c). Where the rule has two masks, both must be met. A downlink whose limit is not held is unknown.",
];
const SPACE_PFD_18600: Reading = [
  ["space-pfd-18600"],
  "The power in the whole 200 MHz is held to −95 dBW/m², without the 3 dB that the rule allows for 5% of the time.",
];
const EVERY_STATION: Reading[] = [
  [
    ["known-band"],
    "The bands are from 25.202(a), Part 101 and the footnotes of 2.106; the table of 2.106 itself was not read. An emission with any part outside them is unknown, since the rules for that part are not held.",
  ],
  [
    ["frequency-coordination"],
    "It is due before filing from a fixed station that sends or receives in a band shared with terrestrial links. Completion rests on the applicant's declaration. Interference with those links is not calculated. Where 25.203(l) or 25.136 applies, it is read as taking this rule's place.",
  ],
  [
    ["antenna-gain"],
    "This is an engineering check that the peak gain is at most (πD/λ)², at the top of each emission, and at most 1 dB over the peak of its pattern table. Too high a gain would lower every off-axis figure.",
  ],
];
const BEAM_CLEARANCE: Reading = [
  ["beam-clearance"],
  "This is an engineering check that the beam is above the horizon.",
];
const ELEVATION = "Elevation is geometric, and is the lowest over the whole arc or track.";
const NEW_OR_CHANGED = "The station is taken to be new or changed.";
const ADVISORY =
  "These are advisory, and are checked in free space with all emissions at once. Table Mountain's 1,800 acres are read as a circle.";
const NO_BASELINE =
  "The baseline and the offshore stations are not held, so the result is unknown out to 320 km and in the Gulf of Mexico.";

export const EDITION_TEXT: Record<Edition, EditionText> = {
  "2010": {
    notice:
      "This exhibit applies the 2010 edition of the rules. Section 25.203(l) has since been replaced (83 FR 34478, effective August 20, 2018), and other paragraphs have changed. Confirm which edition governs the application.",
    envelope:
      "The 25.209 envelope is the one for directions away from the plane of the orbit: 32 − 25 log φ dBi from 3° to 48°, then −10 dBi, and 0 dBi beyond 85° in 14.0–14.5 and 27.5–30 GHz. The 2010 text does not define “Ka-band”; it is read as 27.5–30 GHz. That reading is unconfirmed, and is worth 10 dB behind the dish at 25 GHz.",
    readings: [
      [["edition"], "The study has inputs for 25.136, which is not in this edition, and does not name its edition."],
      ...EVERY_STATION,
      [
        ["licensed-area"],
        "Any station in 25.05–25.25 GHz is taken to be a feeder link. A license with its own outline counts if it covers the station or if any one of its polygons reaches into the station's Economic Area: by over 1% of that polygon's area, or by more than the error of the mapped border.",
      ],
      [["boundary-pfd"], "The applicant must coordinate at or above the threshold, with all proposed stations added."],
      [
        ["cumulative-pfd"],
        "The sum with the authorized stations calls for coordination above the threshold. Only the stations that the study lists are in it.",
      ],
      [
        ["horizon-eirp"],
        "The band is taken to be shared with terrestrial services unless the study says otherwise. The limit rises 3 dB per degree of horizon, and ends above 5°; “θ < 5°” in 25.204(a) is read as “θ ≤ 5°”.",
      ],
      EMISSION_EIRP,
      [["eirp-13770"], "The limit is checked in clear sky, plus any declared overshoot of power control."],
      [
        ["fade-compensation"],
        "“20/30 GHz” is read as 27.5–30 GHz, and any station in 24.75–25.25 GHz as a feeder link.",
      ],
      NGSO_SHARING,
      [["min-elevation"], ELEVATION],
      SPACE_PFD,
      SPACE_PFD_18600,
      [["green-bank", "arecibo"], `${NEW_OR_CHANGED} ${LATER_TEXT}`],
      [["table-mountain", "monitoring-station"], `${ADVISORY} ${LATER_TEXT}`],
      [["tdrss-zone"], LATER_TEXT],
      [["radio-astronomy"], `Where the rule leaves a radius blank, it is read as 50 km. ${LATER_TEXT}`],
      [["esv-coordination"], `${NO_BASELINE} ${LATER_TEXT}`],
      BEAM_CLEARANCE,
    ],
  },
  "2024": {
    notice:
      "This exhibit applies the 2024 edition of the rules. The true dates of the texts read vary by section, and four amendments were not read: 87 FR 72405 (25.203), 87 FR 72406 (25.209) and 89 FR 34167 (25.204 and 25.208). Confirm the current text before filing.",
    envelope:
      "The 25.209 envelope is the higher of the two planes' limits at each angle, without the allowances for sidelobes and spillover. With L = 25 log φ, in 24.75–25.25 and 27.5–30 GHz it is 32 − L dBi from 3.5° to 7°, 10.9 to 9.2°, 35 − L to 19.1°, then 3 dBi. In other bands it is 32 − L from 3° (8 dBi from 9.12° to 9.2°), and levels off at 0 dBi beyond 19.1° in 14.0–14.5 GHz, or else at −10 dBi beyond 48°. The edge at 27.5 GHz is unconfirmed for the perpendicular plane.",
    readings: [
      ...EVERY_STATION,
      [
        ["umfus-contour"],
        "The rule names no propagation model. The contour is for the worst 1 MHz with full power control, in free space unless the finding names diffraction or shielding. Collocated antennas add in watts where their frequencies overlap, and have one contour, unless they declare that they share none. That reading errs high: the text joins them only for the count.",
      ],
      [
        ["umfus-route"],
        "This rests on the applicant's declaration. A date qualifies only if it is before the band's cutoff. A station in several bands must declare each apart.",
      ],
      [
        ["umfus-count"],
        "The study's authorized stations count, and its other proposed ones too. Stations within 100 m of one another, or with one named location, count as one.",
      ],
      [
        ["umfus-population"],
        "The contour is taken together with the other stations', and overlaps count once. The people inside are from the applicant's file. A county's population is the study's entry, or else the 2020 census's, and only then the file's sum. A pass that rests on an entry over 25% above the census's is unknown.",
      ],
      [["umfus-places"], "The places are from the applicant's file. The rule does not define “major event venue”."],
      [
        ["umfus-coordination"],
        "Completion rests on the applicant's declaration. The UMFUS licensees and their facilities are not looked up.",
      ],
      [
        ["horizon-eirp"],
        "The band is taken to be shared with terrestrial services unless the study says otherwise. The limit rises 3 dB per degree of horizon, and ends above 5°.",
      ],
      EMISSION_EIRP,
      [["eirp-13770"], "The limit is checked in clear sky, plus any declared overshoot of power control."],
      [
        ["rain-fade"],
        "24.75–25.25 GHz is read as falling under (e)(1). The levels of 25.218, which (e)(3) cites, are not checked.",
      ],
      NGSO_SHARING,
      [
        ["min-elevation"],
        `${ELEVATION} The minimum is 3° only where the study says that the band is not shared. Of those, 14.0–14.5, 28.35–28.6 and 29.25–30 GHz are read, unconfirmed, as one-way; in any other, a beam under 5° does not pass.`,
      ],
      [["identification"], "Analog video is told from digital by the emission designator's second symbol."],
      SPACE_PFD,
      SPACE_PFD_18600,
      [["green-bank", "arecibo"], NEW_OR_CHANGED],
      [["table-mountain", "monitoring-station"], ADVISORY],
      [["tdrss-zone"], "“Within” is read as at or inside 125 km. Stations on aircraft are not modeled."],
      [["radio-astronomy"], "Arecibo's zone is the island of Puerto Rico, out to 5 km off the mapped shore."],
      [["esv-coordination"], NO_BASELINE],
      BEAM_CLEARANCE,
    ],
  },
};
