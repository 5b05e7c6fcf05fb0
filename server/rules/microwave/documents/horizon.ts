// A station's horizon, and its antenna's gain toward it: items (vi) and (vii) of 25.203(c)(2).
import { HorizonGain } from "../../../radio/antenna/horizon-gain.js";
import type { Site } from "../../../radio/site.js";
import { bandsOverlap, type Band } from "../../../radio/spectrum/index.js";
import { bold, foldedTable, type Block } from "../../../study/blocks.js";
import { decimal, exact, round, sentences } from "../../../study/text.js";
import type { Plot } from "../../../study/types.js";
import { seriesOf, steps } from "../../drawing/series.js";
import { stationBands } from "../cases.js";
import { LINK_CHECKS } from "../ends.js";
import type { Microwave } from "../load.js";

const TABLE_AZIMUTHS_DEG = steps(0, 355, 71);

export const hasHorizon = ({ station, survey }: Site): boolean => Boolean(station.horizon ?? survey?.horizon);

export function horizonSource(site: Site): string {
  if (!hasHorizon(site)) return "No horizon is given, and a level one is assumed.";
  if (site.station.horizon) return "The horizon is as the applicant gives it.";
  const reachKm = site.survey!.reachKm;
  return `The horizon is from terrain data that reach ${decimal(Math.min(...reachKm), 1)} to ${decimal(Math.max(...reachKm), 1)} km from the site.`;
}

/** The lowest that it shares with a link under each envelope, since that has the widest main lobe. Rising. */
export function sharedFrequenciesMhz({ station, envelope }: Site, { cases }: Microwave): number[] {
  const isKnown = ([lowMhz, highMhz]: Band): boolean => lowMhz > 0 && Number.isFinite(highMhz);
  const own = LINK_CHECKS.flatMap((check) => stationBands(station, check)).filter(isKnown);
  const met = cases.filter(({ applicant }) => applicant.station === station).map(({ band }) => band);
  const shared = own.filter((band) => met.some((other) => bandsOverlap(band, other)));
  const edgesMhz = [0, ...envelope.edgesMhz, Infinity];
  return edgesMhz.slice(1).flatMap((toMhz, i) => {
    const inPart = (shared.length > 0 ? shared : own).filter((band) => bandsOverlap(band, [edgesMhz[i], toMhz]));
    return inPart.length > 0 ? Math.max(edgesMhz[i], Math.min(...inPart.map(([lowMhz]) => lowMhz))) : [];
  });
}

export const horizonPlot = (site: Site): Plot => ({
  kind: "sky",
  title: `Horizon elevation at ${site.id}`,
  caption: horizonSource(site),
  xLabel: "Azimuth, °",
  yLabel: "Elevation, °",
  series: [
    seriesOf("Horizon", "main", [0, ...site.horizon.table.azimuthDeg, 360], (deg) => site.horizon.elevationDeg(deg)),
  ],
});

/** Undefined where the study lacks the antenna, its pointing or its frequencies. */
export function horizonGainOf(site: Site, data: Microwave): { plot: Plot; table: Block; peak: string } | undefined {
  const { beam, horizon } = site;
  const patterns = sharedFrequenciesMhz(site, data).flatMap((frequencyMhz) => site.pattern(frequencyMhz) ?? []);
  if (!beam || patterns.length === 0) return undefined;
  const gains = patterns.map((pattern) => new HorizonGain(pattern, beam, horizon));
  const rayAt = (deg: number) =>
    gains.map((gain) => gain.explain(deg)).reduce((a, b) => (b.gainDbi > a.gainDbi ? b : a));
  const azimuthsDeg = [...steps(0, 360, 1440), ...gains[0].likelyPeaksDeg];
  const series = seriesOf("Gain toward the horizon", "main", azimuthsDeg, (deg) => rayAt(deg).gainDbi);
  const [peakDeg, peakDbi] = series.points.reduce((a, b) => (b[1]! > a[1]! ? b : a));
  const peak = series.points.every(([, dbi]) => dbi === peakDbi)
    ? `It is ${decimal(peakDbi!)} dBi in every azimuth.`
    : `The highest is ${decimal(peakDbi!)} dBi, at azimuth ${decimal(peakDeg, 1)}°.`;
  const rows = TABLE_AZIMUTHS_DEG.map((deg) => {
    const { horizonDeg, offAxisDeg, gainDbi } = rayAt(deg);
    return [bold(exact(round(deg, 1))), decimal(horizonDeg), decimal(offAxisDeg, 1), decimal(gainDbi)];
  });
  const caption = sentences(
    peak,
    !beam.direction && "Each azimuth has the highest gain over every way that the antenna may point.",
    !hasHorizon(site) && horizonSource(site),
  );
  return {
    plot: {
      kind: "pattern",
      title: `Horizon gain of ${site.id}`,
      caption,
      xLabel: "Azimuth, °",
      yLabel: "dBi",
      series: [series],
    },
    table: foldedTable(["Az.\n°", "Horizon\n°", "Off axis\n°", "Gain\ndBi"], rows, 3, 0.7),
    peak,
  };
}
