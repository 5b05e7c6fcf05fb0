// The profile of the path to a link, and the chart of which frequencies are clear.
import { SPEED_OF_LIGHT_M_MHZ } from "../../radio/antenna/envelopes.js";
import type { Path } from "../../radio/propagation/path.js";
import type { Band } from "../../radio/spectrum/index.js";
import { objectiveName } from "../../study/link-findings.js";
import { exact, fixed, grouped, listInWords, megahertz, round, sentences } from "../../study/text.js";
import type { Finding, Plot, Series, Station } from "../../study/types.js";
import { partsOutside } from "../bands.js";
import type { RuleContext } from "../context.js";
import { seriesOf, steps } from "../drawing/series.js";
import type { Case } from "./cases.js";
import { clearBands } from "./clear-bands.js";
import { DUTY } from "./duty.js";
import { END_NAMES, INTO_LINK, isLinkCheck, LINK_CHECKS, NEAR_END, type LinkCheck } from "./ends.js";
import { middleMhz } from "./levels.js";
import type { Microwave } from "./load.js";

type Point = Series["points"][number];

/** The band chart's scale reaches at least this far over the objective. */
const LEAST_SCALE_DB = 10;
/** Bands farther apart than this get a chart each, or their channels would be too thin to see. */
const WIDEST_GAP_MHZ = 1000;

const point = (x: number, y: number): Point => [round(x, 4), round(y, 2)];

/** How far the Earth rises over the chord between the path's ends. */
const bulgeM = ({ d, ae }: Path, km: number): number => (500 * km * (d - km)) / ae;

function rayOf({ d, ae, hts, hrs, isTranshorizon, thetaT, thetaR, dlt, dlr }: Path): Series {
  if (!isTranshorizon) return { name: "Ray", role: "main", points: [point(0, hts), point(d, hrs)] };
  // The angles are from the level at each end, which tilts up from the chord.
  const riseM = (mrad: number, km: number): number => km * (1000 * Math.tan(mrad / 1000) + (500 * d) / ae);
  const [first, second] = [point(dlt, hts + riseM(thetaT, dlt)), point(d - dlr, hrs + riseM(thetaR, dlr))];
  const points: Point[] = [point(0, hts), first, [first[0], null], second, point(d, hrs)];
  return { name: "Rays to the horizons", role: "main", points };
}

/** Around the straight line between the antennas. */
function fresnelZoneOf({ d, hts, hrs }: Path, frequencyMhz: number): Series {
  // Points crowd toward the ends, where the outline bends most.
  const points = steps(0, 2 * Math.PI, 96).map((angle) => {
    const share = (1 - Math.cos(angle)) / 2;
    const radiusM = (Math.sqrt((SPEED_OF_LIGHT_M_MHZ / frequencyMhz) * 1000 * d) * Math.sin(angle)) / 2;
    return point(share * d, hts + share * (hrs - hts) + radiusM);
  });
  return { name: "First Fresnel zone", role: "zone", points };
}

const profileTitle = ({ applicant, check, link }: Case): string =>
  `Path from ${applicant.station.id} to the ${END_NAMES[NEAR_END[check]]} of link ${link.id}`;

const caseOf = ({ cases }: Microwave, { check, station, subject }: Finding): Case | undefined =>
  cases.find((each) => each.link.id === subject && each.check === check && each.applicant.station.id === station);

/** Undefined where the path was not drawn over terrain. */
function profilePlot(each: Case): Plot | undefined {
  if (!each.path?.overGround) return undefined;
  const { model, outline } = each.path.overGround;
  const { d, ae, hts, hrs } = model;
  const ground = Array.from({ length: outline.length / 2 }, (_, i) => [outline[2 * i], outline[2 * i + 1]]);
  const lowestM = Math.min(...ground.map(([, heightM]) => heightM));
  const surface = ground.map(([km, heightM]) => point(km, heightM + bulgeM(model, km)));
  const [start, end] = [surface[0], surface.at(-1)!];
  const frequencyMhz = middleMhz(each.band);
  const hasFrequency = Number.isFinite(frequencyMhz);
  return {
    kind: "profile",
    title: profileTitle(each),
    caption: sentences(
      model.isTranshorizon
        ? `The ground blocks the straight ray. The horizon is ${fixed(model.dlt, 1)} km from the station, and ${fixed(model.dlr, 1)} km from the link.`
        : "The antennas are in line of sight.",
      `The station is at the left, ${fixed(hts - ground[0][1], 1)} m above the ground, and the link at the right, ${fixed(hrs - ground.at(-1)![1], 1)} m above it.`,
      each.path.untyped && "This is with the ground elevations that are given, which contradict the terrain.",
      `The ground is raised by the bulge of an Earth with an effective radius of ${grouped(ae, 0)} km.`,
      hasFrequency && `The Fresnel zone is for ${exact(frequencyMhz)} MHz, around the straight ray.`,
    ),
    xLabel: "Distance from the station, km",
    yLabel: "Height with the bulge, m",
    series: [
      { name: "Ground", role: "ground", points: [point(0, lowestM), ...surface, point(d, lowestM)] },
      seriesOf("Earth's bulge", "guide", steps(0, d, 40), (km) => lowestM + bulgeM(model, km)),
      ...(hasFrequency ? [fresnelZoneOf(model, frequencyMhz)] : []),
      rayOf(model),
      { name: "Antennas", role: "mast", points: [start, point(0, hts), [0, null], end, point(d, hrs)] },
    ],
  };
}

/** A plot with nothing to draw: its caption says why. */
function noProfile(each: Case): Plot {
  const why = !each.path
    ? "a position is missing"
    : each.path.lacksTerrain
      ? "the study has no terrain for all of this path"
      : "an antenna's height is missing, or the path is too short";
  return { kind: "profile", title: profileTitle(each), caption: `There is no profile, because ${why}.`, xLabel: "" };
}

/** The most by which any link is over its objective, in runs of frequency that do not overlap. */
function excessRuns(over: readonly Finding[]): { band: Band; excessDb: number }[] {
  let taken: Band[] = [];
  const runs = over
    .toSorted((a, b) => a.marginDb! - b.marginDb!)
    .flatMap(({ band, marginDb }) => {
      const parts = partsOutside(band!, taken);
      taken = [...taken, ...parts];
      return parts.map((part) => ({ band: part, excessDb: -marginDb! }));
    });
  return runs.sort((a, b) => a.band[0] - b.band[0]);
}

const column = ([lowMhz, highMhz]: Band, heightDb: number): Point[] => [
  point(lowMhz, 0),
  point(lowMhz, heightDb),
  point(highMhz, heightDb),
  point(highMhz, 0),
  [highMhz, null],
];

/** `used` are some of the bands that the station sends, or receives. */
function bandPlot(station: Station, check: LinkCheck, findings: readonly Finding[], used: Band[], title: string): Plot {
  const own = findings.filter((each) => each.station === station.id && each.check === check);
  // A finding's band can span a gap between two of the station's.
  const unused = partsOutside([0, Infinity], used);
  const clear = clearBands([station], check, findings).flatMap((band) => partsOutside(band, unused));
  const over = excessRuns(own.filter(({ status, band }) => status === "coordinate" && band)).flatMap(
    ({ band, excessDb }) => partsOutside(band, unused).map((part) => ({ band: part, excessDb })),
  );
  const unknown = used.flatMap((band) => partsOutside(band, [...clear, ...over.map((run) => run.band)]));
  const topDb = Math.max(LEAST_SCALE_DB, ...over.map(({ excessDb }) => 10 * Math.ceil(excessDb / 10)));
  const objective = objectiveName(own.some(({ defaultObjectives }) => defaultObjectives));
  const series: Series[] = [
    { name: "Clear", role: "clear", points: clear.flatMap((band) => column(band, topDb)) },
    { name: "Unknown", role: "unknown", points: unknown.flatMap((band) => column(band, topDb)) },
    { name: `Over the ${objective}`, role: "over", points: over.flatMap((run) => column(run.band, run.excessDb)) },
  ];
  return {
    kind: "band",
    title,
    caption: sentences(
      clear.length > 0
        ? `Clear of the listed links: ${listInWords(clear.map(megahertz), 20)}.`
        : "No frequency is known to be clear of the listed links.",
      over.length > 0 && `A bar shows the link that is farthest over the ${objective}.`,
      over.length === 0 && own.some(({ objectives }) => objectives) && `They are judged against the ${objective}s.`,
    ),
    xLabel: "Frequency, MHz",
    yLabel: `dB over the ${objective}`,
    series: series.filter(({ points }) => points.length > 0),
  };
}

/** `bands` are rising. */
function nearOneAnother(bands: Band[]): Band[][] {
  const starts = bands.flatMap(([lowMhz], i) => (i === 0 || lowMhz - bands[i - 1][1] > WIDEST_GAP_MHZ ? i : []));
  return starts.map((start, n) => bands.slice(start, starts[n + 1]));
}

/** A chart of what the station sends, and one of what it receives. The study must list links. */
export const bandPlots = (station: Station, findings: readonly Finding[]): Plot[] =>
  LINK_CHECKS.flatMap((check) =>
    nearOneAnother(clearBands([station], check, [])).map((used, _, charts) => {
      const span = charts.length > 1 ? ` in ${megahertz([used[0][0], used.at(-1)![1]])}` : "";
      const title = `Frequencies that ${station.id} ${check === INTO_LINK ? "sends" : "receives"}${span}`;
      return bandPlot(station, check, findings, used, title);
    }),
  );

export function microwavePlots(
  context: RuleContext,
  finding: Finding,
  data: Microwave,
  all: readonly Finding[],
): Plot[] {
  if (isLinkCheck(finding.check)) {
    const each = caseOf(data, finding);
    return each ? [profilePlot(each) ?? noProfile(each)] : [];
  }
  if (finding.check !== DUTY || !data.file) return [];
  const { station } = context.applicants.find((each) => each.station.id === finding.station)!;
  const meetsLinks = data.cases.some(({ applicant }) => applicant.station.id === station.id);
  return meetsLinks || finding.status !== "not-applicable" ? bandPlots(station, all) : [];
}
