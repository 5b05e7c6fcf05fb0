// Plots of one station: its antenna pattern, its sky, and its power toward the horizon.
import { wrap180 } from "../../geo/geodesy.js";
import { lookAngles, type Direction } from "../../geo/look-angles.js";
import { placeOf } from "../../geo/polygons/shapes.js";
import { ArcBeam } from "../../radio/antenna/beam.js";
import { envelopePattern } from "../../radio/antenna/envelopes.js";
import { SuppressedPattern, TablePattern, type Pattern } from "../../radio/antenna/pattern.js";
import { SkyBeam } from "../../radio/antenna/sky-beam.js";
import { Site } from "../../radio/site.js";
import type { Band } from "../../radio/spectrum/index.js";
import { envelopeInWords, round } from "../../study/text.js";
import type { Finding, Plot, Series } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import type { HorizonLimit } from "../limits/horizon-power.js";
import type { RuleViews } from "../views.js";
import { seriesOf, steps } from "./series.js";

const ANGLES_DEG = steps(Math.log(0.05), Math.log(180), 400).map((power) => Math.min(180, Math.exp(power)));
const AZIMUTHS_DEG = steps(0, 360, 360);

function gainSeries(name: string, role: Series["role"], pattern: Pattern): Series {
  const cornersDeg = pattern.cornersDeg.filter((deg) => deg > ANGLES_DEG[0]);
  return seriesOf(name, role, [...ANGLES_DEG, ...cornersDeg], (deg) => pattern.highestDbi(deg, deg));
}

export function patternPlot({ station, spectrum, envelope }: Site, frequencyMhz = spectrum.edgesMhz.at(0)): Plot[] {
  const { diameterM, gainDbi: peakGainDbi, pattern, suppression = [] } = station.antenna ?? {};
  if (pattern === undefined || peakGainDbi === undefined) return [];
  const dish = diameterM && frequencyMhz ? { diameterM, peakGainDbi, frequencyMhz } : undefined;
  const used =
    typeof pattern === "string"
      ? dish && envelopePattern(pattern, dish, envelope)
      : new TablePattern(pattern, peakGainDbi);
  if (!used) return [];
  const name = typeof pattern === "string" ? envelopeInWords(pattern) : "Measured pattern";
  const series = [gainSeries(name, suppression.length > 0 ? "other" : "main", used)];
  if (suppression.length > 0)
    series.push(gainSeries("With suppression", "main", new SuppressedPattern(used, suppression)));
  if (dish && pattern !== "fcc-25.209") {
    series.push(gainSeries("25.209 envelope", "limit", envelopePattern("fcc-25.209", dish, envelope)));
  }
  const caption = dish && `The envelope is at ${round(dish.frequencyMhz, 1)} MHz.`;
  const title = `Antenna pattern of ${station.id}`;
  return [{ kind: "pattern", title, caption, xLabel: "Off-axis angle, °", yLabel: "dBi", isLogX: true, series }];
}

/** A path across the sky, broken where it crosses north or sinks out of view. */
function pathSeries(name: string, role: Series["role"], directions: Direction[]): Series {
  const points = directions.flatMap(({ azimuthDeg, elevationDeg }, i): Series["points"] => {
    const point: [number, number | null] = [round(azimuthDeg, 3), elevationDeg < -2 ? null : round(elevationDeg, 3)];
    return i > 0 && Math.abs(azimuthDeg - directions[i - 1].azimuthDeg) > 180 ? [[point[0], null], point] : [point];
  });
  return { name, role, points };
}

function beamSeries({ beam }: Site): Series[] {
  if (beam instanceof SkyBeam) return [seriesOf("Lowest beam", "main", AZIMUTHS_DEG, (deg) => beam.floorDeg(deg))];
  if (beam instanceof ArcBeam) {
    const lonsDeg = steps(beam.westDeg, beam.westDeg + beam.widthDeg, 90);
    return [
      pathSeries(
        "Beam",
        "main",
        lonsDeg.map((lonDeg) => beam.directionAt(lonDeg)),
      ),
    ];
  }
  return beam?.direction ? [pathSeries("Beam", "main", [beam.direction])] : [];
}

export function skyPlot(site: Site): Plot {
  const { horizon, station, survey } = site;
  const arc = steps(-90, 90, 180).map((offsetDeg) =>
    lookAngles(site, site.groundElevationM + site.antennaHeightM, wrap180(site.lonDeg + offsetDeg)),
  );
  const source = station.horizon ? "as given" : survey?.horizon ? "from terrain" : "assumed level, since none is given";
  return {
    kind: "sky",
    title: `Horizon and satellite arc at ${site.id}`,
    caption: `The horizon is ${source}.`,
    xLabel: "Azimuth, °",
    yLabel: "Elevation, °",
    series: [
      pathSeries("Geostationary arc", "limit", arc),
      seriesOf("Horizon", "other", [...AZIMUTHS_DEG, ...horizon.table.azimuthDeg], (deg) => horizon.elevationDeg(deg)),
      ...beamSeries(site),
    ],
  };
}

function horizonEirpPlot(
  site: Site,
  { rule, band, windowMhz, unit, value, limit, azimuthDeg = 0 }: Finding,
  limits: readonly HorizonLimit[],
): Plot[] {
  const middleMhz = windowMhz && (windowMhz[0] + windowMhz[1]) / 2;
  const holdsWindow = ({ band: [lowMhz, highMhz] }: { band: Band }) => lowMhz <= middleMhz! && middleMhz! <= highMhz;
  const gain = band && site.transmitters(band).find(holdsWindow)?.horizonGain;
  if (!gain || value === undefined) return [];
  const feedDbw = value - gain.gainDbi(azimuthDeg);
  const limitAt = limits.find((each) => each.rule === rule)?.limitAt ?? (() => limit!);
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

/** A moving station is shown at the given point of its track, or else at its start. */
function siteOf({ sites, applicants, envelope }: RuleContext, id: string | undefined, point?: Finding["point"]) {
  const start = applicants.find(({ station }) => station.id === id)?.route?.start;
  if (start?.station.track && point) return new Site({ ...start.station, ...placeOf(point) }, envelope);
  return start ?? sites.find((site) => site.id === id);
}

export function stationPlots(context: RuleContext, id: string): Plot[] {
  const site = siteOf(context, id);
  return site ? [...patternPlot(site), skyPlot(site)] : [];
}

/** For a rule about where the beam points. */
export const skyViews: RuleViews = {
  plots(context, { station, point }) {
    const site = siteOf(context, station, point);
    return site ? [skyPlot(site)] : [];
  },
};

/** For a rule about the power toward the horizon. Give its limits if they vary with the horizon's elevation. */
export const horizonPowerViews = (limits: readonly HorizonLimit[] = []): RuleViews => ({
  plots(context, finding) {
    const site = siteOf(context, finding.station, finding.point);
    if (!site || !finding.check.includes("-eirp")) return [];
    return [...horizonEirpPlot(site, finding, limits), ...patternPlot(site, finding.windowMhz?.[0])];
  },
});
