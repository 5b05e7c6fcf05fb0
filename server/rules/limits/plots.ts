// A power against its limit, by angle.
import { travel } from "../../geo/geodesy.js";
import { toDb } from "../../radio/decibels.js";
import type { Site } from "../../radio/site.js";
import { Spectrum, type Band } from "../../radio/spectrum/index.js";
import { HORIZON_LIMITS } from "./horizon-eirp.js";
import type { RuleContext } from "../rule.js";
import { downlinkPfd, maskLimit, MASKS } from "./space-pfd.js";
import { CONTOUR_DBW_M2_MHZ, UMFUS_BANDS } from "../umfus/bands.js";
import { bandUsers } from "../umfus/footprint.js";
import type { Plot } from "../../study/plots.js";
import type { Finding } from "../../study/report.js";
import type { Satellite } from "../../study/schema.js";
import { fixed } from "../../study/text.js";
import { seriesOf, steps } from "../views/series.js";

export function horizonEirpPlot(
  site: Site,
  { rule, band, windowMhz, unit, value, limit, azimuthDeg }: Finding,
): Plot[] {
  const middleMhz = windowMhz && (windowMhz[0] + windowMhz[1]) / 2;
  const holdsWindow = ({ band: [lowMhz, highMhz] }: { band: Band }) => lowMhz <= middleMhz! && middleMhz! <= highMhz;
  const gain = band && site.transmitters(band).find(holdsWindow)?.horizonGain;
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

export function contourPlot(context: RuleContext, { station, band, azimuthDeg, distanceKm }: Finding): Plot[] {
  const umfusBand = UMFUS_BANDS.find((each) => each.band[0] === band?.[0]);
  const footprint = umfusBand && bandUsers(context, umfusBand).find((user) => user.station.id === station)?.footprint;
  if (!footprint || !distanceKm || azimuthDeg === undefined) return [];
  const distancesKm = steps(distanceKm / 20, 2 * distanceKm, 390);
  const pfdAt = (km: number): number =>
    footprint.pfd.atDb(travel(footprint.site, { azimuthDeg, distanceM: 1000 * km }));
  return [
    {
      kind: "contour",
      title: `PFD 10 m above the ground, from ${footprint.name} at azimuth ${fixed(azimuthDeg, 1)}°`,
      caption: "This is the direction in which the contour reaches farthest.",
      xLabel: "Distance, km",
      yLabel: "dBW/m²/MHz",
      series: [
        seriesOf(`PFD, ${footprint.model}`, "main", distancesKm, pfdAt),
        seriesOf("Contour level", "limit", [distancesKm[0], distancesKm.at(-1)!], () => CONTOUR_DBW_M2_MHZ),
      ],
    },
  ];
}
