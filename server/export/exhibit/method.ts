// The method and its assumptions, as far as this study used them.
import { EDITION_TEXT } from "../../rules/documents/edition-text.js";
import { reportedStations } from "../../rules/documents/stations.js";
import { checkOf, type Filing } from "../../rules/views.js";
import { bullet, facts, heading, onLines, paragraph } from "../../study/blocks.js";
import type { Block, ExhibitParts, Fact } from "../../study/blocks.js";
import { dutyInWords } from "../../study/checklist.js";
import { groupBy } from "../../study/group.js";

function topics(filing: Filing, parts: ExhibitParts[]): Fact[] {
  const { findings, rules } = filing.report;
  const stations = reportedStations(filing).map(({ station }) => station);
  const uses = (envelope: string): boolean => stations.some(({ antenna }) => antenna?.pattern === envelope);
  const hasStations = stations.length > 0;
  const limits = findings.filter(({ check }) => !checkOf(filing, check).isNoLimit);
  return [
    [
      "Limits",
      "“Shall not exceed” passes at equality, and “within” includes the radius. Only power inside a rule's band counts toward it. A positive margin passes. A check that lacks an input never passes.",
    ],
    [
      "Geometry",
      hasStations &&
        "Positions are NAD83, taken as WGS84. Distances and azimuths are geodesics, and azimuths are from true north. Look angles are geometric, to an orbit of radius 42,164.17 km. A ray toward the horizon leaves at the horizon's elevation in that azimuth, and its off-axis angle is the angle in space from the beam. A horizon is linear between its entries. A ground elevation or an antenna height that is not given is taken as 0 m.",
    ],
    [
      "Power",
      hasStations &&
        "Full uplink power control is added, unless the rule speaks of clear sky. A station's emissions that overlap on one polarization, or that both name none, are alternatives, and the highest density counts. The two strongest of H, V, L and R add, and emissions that name none add to those.",
    ],
    [
      "Carriers",
      stations.some(({ emissions = [] }) =>
        emissions.some((each) => each.designator || each.carrierEirpDbw !== undefined),
      ) &&
        "A carrier may lie anywhere in its band, and its density is at least its EIRP over its designator's bandwidth. One with no bandwidth lies whole in any window. No window holds more than the stated total EIRP, or the stated number of carriers.",
    ],
    [
      "Several antennas",
      (stations.some(({ antenna }) => (antenna?.count ?? 1) > 1) || findings.some(({ collocated }) => collocated)) &&
        "In each rule about power at a place, a station's antennas add in watts. A finding for collocated stations adds them all, and is given once.",
    ],
    [
      "Arcs",
      stations.some(({ pointing }) => pointing?.arcLonDeg) && "Each azimuth takes the highest gain over the whole arc.",
    ],
    [
      "Minimum elevation",
      stations.some(({ pointing }) => pointing?.minElevationDeg !== undefined) &&
        "Each azimuth takes the highest gain over every direction at or above the minimum that also clears the horizon by 3°, or by the minimum if that is less.",
    ],
    [
      "Pattern tables",
      stations.some(({ antenna }) => typeof antenna?.pattern === "object") &&
        "Gain is linear in dB between entries, takes the higher side at a step, and is the peak inside the first angle.",
    ],
    ["FCC envelope", uses("fcc-25.209") && EDITION_TEXT[rules].envelope],
    ["ITU-R S.465", (uses("itu-s465") || uses("itu-s580")) && "32 − 25 log φ dBi to 48°, then −10 dBi."],
    ["ITU-R S.580", uses("itu-s580") && "29 − 25 log φ dBi to 20°, −3.5 dBi to 26.3°, then S.465."],
    [
      "Main lobe",
      stations.some(({ antenna }) => typeof antenna?.pattern === "string") &&
        "Inside an envelope's first angle, the gain is the higher of its formula and peak − 0.0025 (φD/λ)², and never over the peak. An envelope is not a measurement of the antenna.",
    ],
    ...parts.flatMap((part) => part.method ?? []),
    [
      "Peak by azimuth",
      limits.some(({ azimuthDeg, terms }) => azimuthDeg !== undefined && terms) &&
        "The worst azimuth toward the horizon is bounded to 0.002 dB, and is not limited to the azimuths in the tables.",
    ],
    [
      "Terrain",
      filing.report.stations.some(({ horizonSource }) => horizonSource === "terrain") &&
        "A horizon from terrain uses bilinear heights and a 4/3 Earth, from 100 m out to the edge of the data or 100 km.",
    ],
    [
      "Tracks",
      stations.some(({ track }) => track) &&
        "A track's legs are geodesics. Zone crossings are found to 1 m, and the worst power and the lowest elevation are bounded along the whole track, to 0.01 dB or 0.01°. Terrain is not read along a track.",
    ],
  ];
}

const titledList = (title: string, items: string[]): Block[] =>
  items.length === 0 ? [] : [heading(title, 30), ...items.map(bullet)];

export function method(filing: Filing, parts: ExhibitParts[]): Block[] {
  const { findings, rules: edition, assumptions, notChecked } = filing.report;
  const read = filing.rules.flatMap(({ rule: { readings = {} } }) =>
    findings.flatMap(({ check, status }) => {
      const text = typeof readings[check] === "object" ? readings[check][edition] : readings[check];
      return text && status !== "not-applicable" ? { name: checkOf(filing, check).title, text } : [];
    }),
  );
  const readings = groupBy(read, ({ text }) => text).map((group): Fact => [
    onLines([...new Set(group.map(({ name }) => name))]),
    group[0].text,
  ]);
  return [
    paragraph(EDITION_TEXT[edition].notice, " Terms are rounded, so a sum may differ in its last digit."),
    ...titledList("Assumptions", assumptions),
    ...titledList("Requirements on which this exhibit draws no conclusion", notChecked.map(dutyInWords)),
    heading("Calculation"),
    facts(topics(filing, parts)),
    ...(readings.length > 0 ? [heading("How the rules are read"), facts(readings)] : []),
  ];
}
