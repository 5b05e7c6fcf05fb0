// The contour that the tests of 25.136 rest on. It is no limit in itself.
import { areaM2 } from "../../geo/polygons/shared-area.js";
import { toDb } from "../../radio/decibels.js";
import { missingForPower } from "../../radio/inputs.js";
import { RECEIVER_HEIGHT_M } from "../../radio/pfd/ground-pfd.js";
import { fixed, round } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { gainNotes, pointOf, roundBand, SMOOTHED_NOTE, term, unknown, withMissing, type Heading } from "../findings.js";
import { CONTOUR_DBW_M2_MHZ, type UmfusBand } from "./bands.js";
import type { BandUser } from "./footprint.js";

export function contourFinding({ station, footprint }: BandUser, { band }: UmfusBand, heading: Heading): Finding {
  if (!footprint) return unknown(heading, missingForPower(station, band));
  const { sites, farthest, model } = footprint;
  const { antennas } = footprint.pfd;
  const pfd = antennas.find(({ transmitter }) => transmitter.site.station === station)!;
  const { transmitter } = pfd;
  const { site } = transmitter;
  const antennaCount = sites.reduce((sum, each) => sum + each.antennaCount, 0);
  const { relief, hasDiffraction } = pfd.options;
  const areaKm2 = areaM2(footprint.polygons) / 1e6;
  const mostControlDb = Math.max(...sites.map(({ powerControlDb }) => powerControlDb));
  const powerControl =
    mostControlDb > 0 ? `The full ${mostControlDb} dB of power control is counted.` : "No power control is counted.";
  const sum = antennaCount > 1 ? ` It is the sum of ${antennaCount} antennas, where their frequencies overlap.` : "";
  const { isRound } = footprint;
  const reach = `${fixed(farthest.distanceM / 1000, 3)} km${isRound ? "" : ` at azimuth ${fixed(farthest.azimuthDeg, 1)}°`}`;
  const extent =
    footprint.polygons.length === 0
      ? "is empty"
      : `${isRound ? "is a circle that " : ""}covers ${fixed(areaKm2, areaKm2 < 1 ? 4 : 2)} km² and reaches ${reach}`;
  const message =
    `The −77.6 dBm/m²/MHz contour ${extent}. It is calculated ${RECEIVER_HEIGHT_M} m above the ground,` +
    ` ${footprint.hasLosses ? model : "in free space"}${footprint.pfd.isSmoothed ? ", and smoothed" : ""}.${sum} ${powerControl}`;
  // Without terrain, level ground is among the report's assumptions.
  const ground =
    relief &&
    `The terrain is sampled every ${round(relief.stepM, 1)} m on radials 0.5° apart.${hasDiffraction ? " A narrower gap in a ridge is not seen." : ""}`;
  const finding: Finding = {
    ...heading,
    status: "pass",
    message,
    value: round(areaKm2, 6),
    unit: "km²",
    point: pointOf(footprint.site),
    distanceKm: round(farthest.distanceM / 1000, 4),
    azimuthDeg: isRound ? undefined : round(farthest.azimuthDeg, 4),
    windowMhz: roundBand(pfd.window.windowMhz),
    // It needs no action, but it is what the reader of a 25.136 study looks for first.
    caution: true,
    terms: [
      term("On-axis EIRP in the window", toDb(pfd.window.eirpW), "dBW"),
      ...(site.antennaCount > 1 ? [term("Antennas on one frequency", toDb(site.antennaCount), "dB")] : []),
      term("Power control", site.powerControlDb, "dB"),
      term("Peak gain", transmitter.peakGainDbi, "dBi"),
      term("Power into the antenna", pfd.feedDbw, "dBW/MHz"),
      term("Antenna height", site.antennaHeightM, "m"),
      term("Contour level", CONTOUR_DBW_M2_MHZ, "dBW/m²/MHz"),
    ],
    notes: [
      ...(ground ? [ground] : []),
      ...(footprint.pfd.isSmoothed ? [SMOOTHED_NOTE] : []),
      ...gainNotes(antennas.map((each) => each.transmitter)),
    ],
  };
  return withMissing(finding, footprint.missing);
}
