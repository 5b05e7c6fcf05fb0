// A power against its limit, by angle.
import { toDb } from "../../radio/decibels.js";
import type { Site } from "../../radio/site.js";
import { Spectrum, type Band } from "../../radio/spectrum.js";
import { HORIZON_LIMITS } from "../../rules/horizon-eirp.js";
import { downlinkPfd, maskLimit, MASKS } from "../../rules/space-pfd.js";
import type { Plot } from "../../study/plots.js";
import type { Finding } from "../../study/report.js";
import type { Satellite } from "../../study/schema.js";
import { seriesOf, steps } from "./series.js";

export function horizonEirpPlot(
  site: Site,
  { rule, band, windowMhz, unit, value, limit, azimuthDeg }: Finding,
): Plot[] {
  const middleMhz = windowMhz && (windowMhz[0] + windowMhz[1]) / 2;
  const holdsWindow = ({ band: [lowMhz, highMhz] }: { band: Band }) => lowMhz <= middleMhz! && middleMhz! <= highMhz;
  const gain = band && site.transmitters(band).find(holdsWindow)?.gain;
  if (!gain || value === undefined || azimuthDeg === undefined) return [];
  const feedDbw = value - gain.gainDbi(azimuthDeg);
  const limitAt = HORIZON_LIMITS.find((each) => each.rule === rule)?.limitAt ?? (() => limit!);
  const azimuthsDeg = [...steps(0, 360, 720), azimuthDeg];
  const series = [
    seriesOf("Toward the horizon", "main", azimuthsDeg, (deg) => feedDbw + gain.gainDbi(deg)),
    seriesOf("Limit", "limit", azimuthsDeg, (deg) => limitAt(site.horizon.elevationDeg(deg))),
  ];
  return [
    {
      kind: "horizon-eirp",
      title: `EIRP toward the horizon of ${site.id}`,
      xLabel: "Azimuth, °",
      yLabel: unit,
      series,
    },
  ];
}

export function downlinkPlot(satellite: Satellite, { rule, windowMhz }: Finding): Plot[] {
  const mask = MASKS.find((each) => each.rule === rule);
  if (!mask || !windowMhz) return [];
  const eirpDbw = toDb(new Spectrum(satellite.downlinks ?? []).eirpW(...windowMhz));
  const anglesDeg = [...steps(0, 90, 180), ...(satellite.eirpByArrival?.arrivalDeg ?? [])];
  const series = [
    seriesOf("PFD", "main", anglesDeg, (deg) => downlinkPfd(satellite, eirpDbw, deg)),
    seriesOf("Mask", "limit", [0, 5, 25, 90], (deg) => maskLimit(mask, deg)),
  ];
  return [
    {
      kind: "downlink",
      title: `Downlink PFD of ${satellite.id}`,
      xLabel: "Arrival angle, °",
      yLabel: mask.unit,
      series,
    },
  ];
}
