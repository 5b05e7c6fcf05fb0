// What the exhibit says of each edition: a notice with the conclusion, and how the FCC's antenna envelope is read.
import type { Edition } from "../../study/types.js";

export const EDITION_TEXT: Record<Edition, { notice: string; envelope: string }> = {
  "2010": {
    notice:
      "This exhibit applies the 2010 edition of the rules. Section 25.203(l) has since been replaced (83 FR 34478, effective August 20, 2018), and other paragraphs have changed.",
    envelope:
      "The 25.209 envelope is the one for directions away from the plane of the orbit: 32 − 25 log φ dBi from 3° to 48°, then −10 dBi, and 0 dBi beyond 85° in 14.0–14.5 and 27.5–30 GHz. The 2010 text does not define “Ka-band”; it is read as 27.5–30 GHz. That reading is unconfirmed, and is worth 10 dB behind the dish at 25 GHz.",
  },
  "2024": {
    notice:
      "This exhibit applies the 2024 edition of the rules. The true dates of the texts read vary by section, and four amendments were not read: 87 FR 72405 (25.203), 87 FR 72406 (25.209) and 89 FR 34167 (25.204 and 25.208).",
    envelope:
      "The 25.209 envelope is the higher of the two planes' limits at each angle, without the allowances for sidelobes and spillover. With L = 25 log φ, in 24.75–25.25 and 27.5–30 GHz it is 32 − L dBi from 3.5° to 7°, 10.9 to 9.2°, 35 − L to 19.1°, then 3 dBi. In other bands it is 32 − L from 3° (8 dBi from 9.12° to 9.2°), and levels off at 0 dBi beyond 19.1° in 14.0–14.5 GHz, or else at −10 dBi beyond 48°. The edge at 27.5 GHz is unconfirmed for the perpendicular plane.",
  },
};
