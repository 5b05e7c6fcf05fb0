// A station in a band that Sidelobe holds no rules for has not been checked, whatever the other findings say.
import { missingForBand, onlyReceives, orbitOf, usesBand } from "../../radio/inputs.js";
import { bandOf, EVERY_BAND, type Band } from "../../radio/spectrum/index.js";
import type { Duty, Edition, Finding, Station } from "../../study/types.js";
import { BAND_PLANS, partsOutside } from "../bands.js";
import type { Applicant, RuleContext } from "../context.js";
import { assumedFor, notApplicable, showBands, unknown } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";
import { isFixed } from "../zones/sites.js";

const KIND_NAMES = { fixed: "a fixed station", esv: "a station on a vessel", vmes: "a station on a vehicle" };

function judge({ station }: Applicant, { edition }: RuleContext): Finding {
  const heading = { rule: "25.202(a)", check: "known-band", station: station.id };
  if (onlyReceives(station)) return notApplicable(heading, "The station only receives.");
  const { kind = "fixed", emissions = [] } = station;
  const held = BAND_PLANS[edition].uplinks[kind];
  const outside = emissions.flatMap((emission) => (bandOf(emission) ? partsOutside(bandOf(emission)!, held) : []));
  if (outside.length > 0) {
    const message = `The station transmits in ${showBands(outside)}, which is not a known uplink band for ${KIND_NAMES[kind]}.`;
    const todo = `Check the frequencies against 25.202 and 2.106. Sidelobe holds rules only for ${showBands(held)}.`;
    return { ...heading, status: "unknown", message, todo };
  }
  const missing = missingForBand(station, EVERY_BAND);
  if (missing.length > 0) return unknown(heading, missing);
  return { ...heading, status: "pass", message: `Every emission is in an uplink band for ${KIND_NAMES[kind]}.` };
}

interface BandDuty extends Duty {
  bands: Band[];
  /** The default is every station in those bands. */
  appliesTo?: (station: Station) => boolean;
}

const mayBe = (orbit: Station["orbit"]) => (station: Station) => (orbitOf(station) ?? orbit) === orbit;
const isMoving = (station: Station): boolean => !isFixed(station);

const IN_BOTH_EDITIONS: BandDuty[] = [
  { rule: "25.209", what: "Whether the antenna meets the gain envelope", bands: [EVERY_BAND] },
  { rule: "1.1310", what: "Keeping people out of any region where RF exposure is over a limit", bands: [EVERY_BAND] },
  {
    rule: "2.106, US344 and US359",
    what: "Coordination through NTIA",
    bands: [
      [5091, 5250],
      [15_430, 15_630],
    ],
  },
  { rule: "2.106", what: "Case-by-case approval in 5.85–5.925 GHz (unconfirmed)", bands: [[5850, 5925]] },
  {
    rule: "2.106, NG52",
    what: "Geostationary use of 12.75–13.25 GHz by international systems only",
    bands: [[12_700, 13_250]],
    appliesTo: mayBe("gso"),
  },
  {
    rule: "2.106, NG53",
    what: "A non-geostationary gateway's limit of 3.2 dBW toward the horizon in 13.15–13.2125 GHz",
    bands: [[13_150, 13_212.5]],
    appliesTo: mayBe("ngso"),
  },
  { rule: "2.106, US337", what: "Coordination through NTIA below 13.8 GHz", bands: [[13_750, 13_800]] },
  { rule: "25.203(m)", what: "The conditions on feeder links in 17.3–17.8 GHz", bands: [[17_300, 17_800]] },
  {
    rule: "2.106, NG166",
    what: "Use of 29.1–29.25 GHz by non-geostationary mobile-satellite feeder links only",
    bands: [[29_100, 29_250]],
  },
  {
    rule: "25.203(h)",
    what: "Coordination between geostationary and non-geostationary earth stations, where both are primary",
    bands: [EVERY_BAND],
    appliesTo: (station) => isFixed(station) && mayBe("ngso")(station),
  },
];

const DUTIES: Record<Edition, BandDuty[]> = {
  "2010": [
    { rule: "25.218, 25.138", what: "The limits on off-axis EIRP density", bands: [EVERY_BAND] },
    {
      rule: "25.221 to 25.226",
      what: "The off-axis limits and other conditions on stations in motion",
      bands: [EVERY_BAND],
      appliesTo: isMoving,
    },
    ...IN_BOTH_EDITIONS,
  ],
  "2024": [
    { rule: "25.218", what: "The limits on off-axis EIRP density", bands: [EVERY_BAND] },
    {
      rule: "25.228",
      what: "The monitoring, shutoff and other conditions on stations in motion",
      bands: [EVERY_BAND],
      appliesTo: isMoving,
    },
    ...IN_BOTH_EDITIONS,
    {
      rule: "2.106, NG62",
      what: "Protection of 18 fixed service call signs in 28.35–29.1 and 29.25–29.5 GHz",
      bands: [
        [28_350, 29_100],
        [29_250, 29_500],
      ],
    },
    { rule: "25.202(j)", what: "The limits near the passive band at 50.2–50.4 GHz", bands: [[49_700, 50_900]] },
  ],
};

export const knownBand: Rule = {
  checks: { "known-band": { title: "Rules for the band", mayHideLetters: true } },
  readings: {
    "known-band":
      "The bands are from 25.202(a), Part 101 and the footnotes of 2.106; the table of 2.106 itself was not read. An emission with any part outside them is unknown, since the rules for that part are not checked.",
  },
  findings: eachApplicant(judge),
  assumptions({ applicants }) {
    const stations = applicants.map(({ station }) => station);
    return assumedFor(
      stations.filter(({ kind }) => !kind),
      "The station is fixed",
    );
  },
  notChecked: ({ applicants, edition }) =>
    DUTIES[edition]
      .filter(({ bands, appliesTo = () => true }) =>
        applicants.some(({ station }) => appliesTo(station) && bands.some((band) => usesBand(station, band))),
      )
      .map(({ rule, what }) => ({ rule, what })),
};
