// The method and its assumptions, as far as this study used them.
import type { Content } from "pdfmake/interfaces.js";
import type { Dossier } from "../writer.js";
import { heading, table, textColumn } from "./blocks.js";
import { EDITION_TEXT } from "./editions.js";
import { inWords } from "./figures.js";
import { stationsOf } from "./inputs.js";

function topics(dossier: Dossier): [name: string, isUsed: boolean, text: string][] {
  const { findings, rules } = dossier.report;
  const stations = stationsOf(dossier).map(({ station }) => station);
  const uses = (envelope: string): boolean => stations.some(({ antenna }) => antenna?.pattern === envelope);
  const hasSums = findings.some(({ contributions }) => contributions);
  const hasStations = stations.length > 0;
  return [
    [
      "Limits",
      true,
      "“Shall not exceed” passes at equality, and “within” includes the radius. Only power inside a rule's band counts toward it. A positive margin passes. A check that lacks an input never passes.",
    ],
    [
      "Geometry",
      hasStations,
      "Positions are NAD83, taken as WGS84. Distances and azimuths are geodesics, and azimuths are from true north. Look angles are geometric, to an orbit of radius 42,164.17 km. A ray toward the horizon leaves at the horizon's elevation in that azimuth, and its off-axis angle is the angle in space from the beam. A horizon is linear between its entries.",
    ],
    [
      "Power",
      hasStations,
      "Full uplink power control is added, unless the rule speaks of clear sky. A station's emissions that overlap on one polarization, or that both name none, are alternatives, and the highest density counts. The two strongest of H, V, L and R add, and emissions that name none add to those.",
    ],
    [
      "Carriers",
      stations.some(({ emissions = [] }) =>
        emissions.some((each) => each.designator || each.carrierEirpDbw !== undefined),
      ),
      "A carrier may lie anywhere in its band, and its density is at least its EIRP over its designator's bandwidth. One with no bandwidth lies whole in any window. No window holds more than the stated total EIRP, or the stated number of carriers.",
    ],
    [
      "Power control not given",
      stations.some(({ powerControlDb }) => powerControlDb === undefined),
      `The figures count none. Unless the station declares another means of fade compensation, or none, ${rules === "2010" ? "a result under 25.203(l) passes only if it would also pass with 20 dB" : "a test of 25.136 that would pass is unknown"}.`,
    ],
    [
      "Several antennas",
      stations.some(({ antenna }) => (antenna?.count ?? 1) > 1) || findings.some(({ collocated }) => collocated),
      "In each rule about power at a place, a station's antennas add in watts. A finding for collocated stations adds them all, and is given once.",
    ],
    [
      "Arcs",
      stations.some(({ pointing }) => pointing?.arcLonDeg),
      "Each azimuth takes the highest gain over the whole arc.",
    ],
    [
      "Minimum elevation",
      stations.some(({ pointing }) => pointing?.minElevationDeg !== undefined),
      "Each azimuth takes the highest gain over every direction at or above the minimum that also clears the horizon by 3°, or by the minimum if that is less.",
    ],
    [
      "Pattern tables",
      stations.some(({ antenna }) => typeof antenna?.pattern === "object"),
      "Gain is linear in dB between entries, takes the higher side at a step, and is the peak inside the first angle.",
    ],
    ["FCC envelope", uses("fcc-25.209"), EDITION_TEXT[rules].envelope],
    ["ITU-R S.465", uses("itu-s465") || uses("itu-s580"), "32 − 25 log φ dBi to 48°, then −10 dBi."],
    ["ITU-R S.580", uses("itu-s580"), "29 − 25 log φ dBi to 20°, −3.5 dBi to 26.3°, then S.465."],
    [
      "Main lobe",
      stations.some(({ antenna }) => typeof antenna?.pattern === "string"),
      "Inside an envelope's first angle, the gain is the higher of its formula and peak − 0.0025 (φD/λ)², and never over the peak. An envelope is not a measurement of the antenna.",
    ],
    [
      "Power flux density (PFD)",
      hasSums,
      "PFD = on-axis EIRP in the window + power control − peak gain + off-axis gain − 10 log(4πd²), with d in meters. Propagation is free space, with no credit for shielding by terrain: where the horizon is above 0°, the gain is the higher of that toward the horizon and that on the level ray. Stations add in watts, at one point, in one 1 MHz window that the applicant uses. The result is the highest over all points and windows.",
    ],
    [
      "Worst point",
      hasSums,
      "The peak along a boundary is bounded, not sampled, so a narrow sidelobe cannot fall between samples. The search ends when no part of the boundary can be over 0.01 dB higher than the point reported, and goes on while the threshold lies between the two.",
    ],
    [
      "Boundaries",
      hasSums,
      "A boundary is every ring of an area, shoreline included, with edges straight in longitude and latitude. A result is marginal if the boundary data's own error could turn it. Contours on the map are within 0.05 dB of their level or 5 m of the true line, and decide no finding.",
    ],
    [
      "The 25.136 contour",
      findings.some(({ check, terms }) => check === "umfus-contour" && terms),
      "PFD = on-axis EIRP in the worst 1 MHz + power control − peak gain + off-axis gain − 10 log(4πr²), along the ray from the antenna to a point 10 m above the ground, over an Earth of radius 8,500 km. The outline is traced with bounds, to 0.1 dB. The rule names no propagation model: it is free space unless the finding names ITU-R P.526 delta-Bullington diffraction or measured shielding.",
    ],
    [
      "Peak by azimuth",
      findings.some(({ check, azimuthDeg, terms }) => azimuthDeg !== undefined && terms && check !== "umfus-contour"),
      "The worst azimuth toward the horizon is bounded to 0.002 dB, and is not limited to the azimuths in the tables.",
    ],
    [
      "Terrain",
      dossier.report.stations.some(({ horizonSource }) => horizonSource === "terrain"),
      "A horizon from terrain uses bilinear heights and a 4/3 Earth, from 100 m out to the edge of the data or 100 km.",
    ],
    [
      "Tracks",
      stations.some(({ track }) => track),
      "A track's legs are geodesics. Zone crossings are found to 1 m, and the worst power and the lowest elevation are bounded along the whole track, to 0.01 dB or 0.01°. Terrain is not read along a track.",
    ],
  ];
}

export function method(dossier: Dossier): Content[] {
  const { findings, rules } = dossier.report;
  const applying = findings.filter(({ status }) => status !== "not-applicable");
  const readings = EDITION_TEXT[rules].readings.flatMap(([checks, text]) => {
    const names = applying
      .filter(({ check }) => checks.includes(check))
      .map(({ rule, check }) => `${rule}, ${inWords(check)}`);
    return names.length === 0 ? [] : [[[...new Set(names)].join("\n"), text]];
  });
  const columns = [textColumn("", 1), textColumn("", 2.4)];
  const used = topics(dossier).flatMap(([name, isUsed, text]) => (isUsed ? [[name, text]] : []));
  return [
    table(columns, used, 8.5),
    ...(readings.length > 0 ? [heading("How the rules are read"), table(columns, readings, 8.5)] : []),
  ];
}
