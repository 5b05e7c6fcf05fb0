// 25.136 (4)(ii): how many people the contours may cover in each county or Partial Economic Area (PEA).
import { describeSources, kindsLeftBy } from "../../geo/extent.js";
import { countyLabel, peaLabel, type County } from "../../geo/polygons/counties.js";
import { boxesMeet, boxOf, type Box, type Polygons } from "../../geo/polygons/shapes.js";
import { sharedAreaM2 } from "../../geo/polygons/shared-area.js";
import type { Block, Covered, Population } from "../../geo/population/index.js";
import { missingForPower } from "../../radio/inputs.js";
import { needInWords, studyNeed } from "../../study/needs.js";
import { quotedList, round } from "../../study/text.js";
import type { Need, Finding } from "../../study/types.js";
import { perContext } from "../context.js";
import { exceeds, pointOf, term, unknown, withMissing, type Heading } from "../findings.js";
import { UMFUS_BANDS, type UmfusBand } from "./bands.js";
import { keyOf, listBlocks, peopleIn, peopleInWords, showPeople } from "./blocks.js";
import { countiesTouched, countyAt } from "./counties.js";
import type { UmfusContext } from "./data.js";
import { bandUsers, type Footprint } from "./footprint.js";
import { populationDoubts } from "./population-doubts.js";
import { aggregateOf, boxAround, othersNear } from "./population-others.js";
import type { UmfusTest } from "./test.js";

/** Tables 1 and 4 are for a county, and table 3 for a PEA. The tiers meet at their edges. */
const TABLES = {
  county: { small: 6000, large: 450_000, middleCap: 450, smallPercent: 7.5 },
  pea: { small: 60_000, large: 2_250_000, middleCap: 2250, smallPercent: 3.75 },
};

export function populationCap(base: UmfusBand["populationBase"], people: number): number {
  const { small, large, middleCap, smallPercent } = TABLES[base];
  return people > large ? people / 1000 : people >= small ? middleCap : (people * smallPercent) / 100;
}

const PUBLIC_FILE: Need = {
  ...studyNeed("population", " (a file such as the Census TIGER/Line tabulation blocks, with POP20)", ""),
  todo: "Fetch the census blocks, or add a population file, such as the Census Bureau's TIGER/Line blocks.",
};
const METHODS: Record<Population["form"], string> = {
  blocks: "A block that is partly inside counts by its share of area. The whole-block count takes all of its people.",
  cells: "A cell that is partly inside counts by its share of area. The whole-block count takes all of its people.",
  points:
    "A point counts in full if it is inside, and otherwise not at all. The whole-block count adds each point that is the nearest to some part of the contours.",
};

/** The counties whose people count against the same cap as this one's: itself alone, or its whole PEA. */
export const unitOf = (county: County, { populationBase }: UmfusBand, context: UmfusContext): County[] =>
  populationBase === "county" ? [county] : context.counties.filter(({ pea }) => pea === county.pea);

const countiesNear = (context: UmfusContext, box: Box): County[] =>
  context.counties.filter((county) => boxesMeet(boxAround(county), box));

/** What must be read of a population grid. */
export function populationNeeds(context: UmfusContext): { boxes: Box[]; counties: County[] } {
  const [footprints, counties] = [new Set<Footprint>(), new Set<County>()];
  for (const band of UMFUS_BANDS) {
    for (const { footprint } of bandUsers(context, band)) {
      if (!footprint?.site.isProposed || footprint.polygons.length === 0) continue;
      const near = countiesNear(context, boxOf(footprint.polygons));
      // Only a county that the census table lacks needs the file's sum.
      if (band.populationBase === "county") for (const county of near) if (!county.population2020) counties.add(county);
      const units = near.flatMap((county) => unitOf(county, band, context));
      for (const each of [footprint, ...othersNear(footprint, units, band, context).footprints]) footprints.add(each);
    }
  }
  return { boxes: [...footprints].map(({ polygons }) => boxOf(polygons)), counties: [...counties] };
}

const countiesByFips = perContext(
  ({ counties }: UmfusContext) => new Map(counties.map((county) => [county.fips, county])),
);

type Placed = Covered & { county: County };

/** People whom the boundaries put in no county go to the applicant's, so that nobody is lost. */
export function coveredBy(polygons: Polygons, home: County, context: UmfusContext): Placed[] {
  let near: UmfusContext | undefined;
  const nearby = () => (near ??= { ...context, counties: countiesNear(context, boxOf(polygons)) });
  const byFips = countiesByFips(context);
  const countyOf = ({ fips = "", box }: Block): County => {
    const middle = { lonDeg: (box[0] + box[2]) / 2, latDeg: (box[1] + box[3]) / 2 };
    return byFips.get(fips) ?? countyAt(nearby(), middle) ?? home;
  };
  return context
    .population!.content.covered(polygons)
    .filter(({ block }) => block.fips !== undefined || block.people !== 0)
    .map((covered) => ({ ...covered, county: countyOf(covered.block) }));
}

const knownCounties = perContext(() => new Map<Footprint, County[]>());

/** The counties that the contour touches, by their boundaries or by the blocks that it covers. The station's is first. */
export function countiesCovered(context: UmfusContext, footprint: Footprint): County[] {
  const known = knownCounties(context);
  if (!known.has(footprint)) {
    const touched = countiesTouched(context, footprint);
    const covered = context.population && touched.length > 0 ? coveredBy(footprint.polygons, touched[0], context) : [];
    const ofBlocks = covered.filter(({ share }) => share > 0).map(({ county }) => county);
    known.set(footprint, [...new Set([...touched, ...ofBlocks])]);
  }
  return known.get(footprint)!;
}

/** A typed population this far over the census's is more likely a slip than growth. */
const MOST_GROWTH = 1.25;

interface Base {
  people: number;
  source: string;
  isSum?: true;
  /** The census's figure, where the study's own is too far over it to be trusted. */
  doubtedBy?: number;
}

export function baseOf(county: County, { populationBase }: UmfusBand, context: UmfusContext): Base {
  if (populationBase === "pea")
    return { people: county.pea.population2010, source: "the FCC's figure from the 2010 census" };
  const census = county.population2020;
  const people = context.study.countyPopulations?.find(({ fips }) => fips === county.fips)?.population;
  if (people !== undefined) {
    const doubtedBy = census !== undefined && people > MOST_GROWTH * census ? census : undefined;
    return { people, source: "the applicant's figure", doubtedBy };
  }
  if (census !== undefined) return { people: census, source: "that of the 2020 census" };
  return {
    people: context.population!.content.totalIn(county),
    source: "the file's total for the county",
    isSum: true,
  };
}

function judgeUnit(
  own: Footprint,
  county: County,
  home: County,
  band: UmfusBand,
  context: UmfusContext,
  heading: Heading,
): Finding {
  const isPea = band.populationBase === "pea";
  const label = isPea ? peaLabel(county.pea) : countyLabel(county);
  const about = {
    ...heading,
    subject: isPea ? `PEA ${county.pea.pea}` : `county ${county.fips}`,
    place: label,
    point: pointOf(own.site),
  };
  if (own.polygons.length === 0) {
    const message = "The contour is empty, so the station covers nobody.";
    return withMissing({ ...about, status: "pass", message, value: 0, unit: "people" }, own.missing);
  }
  const file = context.population;
  if (!file) return unknown(about, [PUBLIC_FILE, ...own.missing]);

  const unit = unitOf(county, band, context);
  const coveredIn = (shapes: Polygons[]): Placed[] =>
    shapes.flatMap((shape) => coveredBy(shape, home, context)).filter((each) => unit.includes(each.county));
  const others = othersNear(own, unit, band, context);
  const all = aggregateOf([own, ...others.footprints]);
  const covered = coveredIn(all.shapes);
  const ownBlocks = others.footprints.length === 0 ? covered : coveredIn([own.polygons]);
  const othersBlocks = coveredIn(aggregateOf(others.footprints).shapes);
  const [alone, othersAlone] = [peopleIn(ownBlocks), peopleIn(othersBlocks)];
  // The union is traced on its own, so it could come out smaller than one of its parts, by the tracing's tolerance.
  const counted = [ownBlocks, othersBlocks].reduce(
    (most, each) => (peopleIn(each) > peopleIn(most) ? each : most),
    covered,
  );
  const value = peopleIn(counted);
  // Two shapes can share a block.
  const blocks = new Map(covered.map(({ block }) => [keyOf(block), block]));
  const whole = Math.max(value, peopleIn([...blocks.values()].map((block) => ({ block, share: 1 }))));

  const base = baseOf(county, band, context);
  const cap = populationCap(band.populationBase, base.people);
  const isOver = exceeds(value, cap);
  const marginal = !isOver && exceeds(whole, cap);
  const censusCap = populationCap(band.populationBase, base.doubtedBy ?? base.people);
  const census =
    base.doubtedBy !== undefined &&
    `the 2020 census's ${showPeople(base.doubtedBy)}, which gives a cap of ${showPeople(censusCap)}`;

  const hasGap = (shape: Polygons, each: County): boolean => {
    // The station's own county needs data even where the coarse shoreline puts the contour at sea.
    const isHome = each === home && boxesMeet(boxOf(shape), boxOf(own.polygons));
    return (isHome || sharedAreaM2(shape, each.area.polygons) > 0.5) && !file.content.hasDataFor(shape, each);
  };
  const gaps = context.study.populationIsComplete
    ? []
    : unit.filter((each) => all.shapes.some((shape) => hasGap(shape, each)));
  const doubts = populationDoubts(file.content, {
    leavesDownload: [own, ...others.footprints].some(({ polygons }) => kindsLeftBy(polygons, file.sources).length > 0),
    isIntricate: !all.isComplete,
    hasBlankBlocks: covered.some(({ block, share }) => share > 0 && Number.isNaN(block.people)),
    isTooCoarse: marginal && covered.some(({ block, share }) => block.isCoarse && share < 1),
    gaps,
  });
  const missing = [
    ...own.missing,
    ...others.missing,
    ...(!isOver && exceeds(value, censusCap)
      ? [studyNeed("countyPopulations", ` within 25% of ${census}`, " within 25% of the 2020 census")]
      : []),
    ...doubts,
  ];

  const ids = quotedList(others.footprints.flatMap(({ sites }) => sites.map(({ id }) => id)));
  const sentences = [
    `The contour${ids && `, together with the ${others.footprints.length > 1 ? "contours" : "contour"} of ${ids},`} covers ${peopleInWords(value)} in ${label},` +
      ` ${isOver ? "over" : "within"} the cap of ${showPeople(cap)}.`,
    isOver && exceeds(othersAlone, cap) && "The other stations are over the cap on their own.",
    isOver && base.isSum && `The cap rests on the file's total for the county, ${showPeople(base.people)}.`,
    census && `The applicant gives the county ${showPeople(base.people)} people, over 25% more than ${census}.`,
    marginal &&
      `Counting whole blocks would give ${showPeople(whole)}, so the result depends on where in each block people live.`,
  ];
  const todo = [
    isOver &&
      `${exceeds(othersAlone, cap) ? "Choose" : "Cut the power, shield the antenna, choose"} another site, or qualify in another way.`,
    isOver &&
      base.isSum &&
      "If the file holds only part of the county, add the whole county's population, which may raise the cap.",
    census && "Check the county's population.",
  ];
  const finding = withMissing(
    {
      ...about,
      status: isOver ? "fail" : "pass",
      message: sentences.filter(Boolean).join(" "),
      todo: todo.filter(Boolean).join(" ") || undefined,
      value: round(value, 4),
      limit: round(cap, 4),
      unit: "people",
      marginal: marginal || undefined,
      caution: census ? true : undefined,
      terms: [
        term("Base population", base.people, "people"),
        term("Cap", cap, "people"),
        term("The applicant alone", alone, "people"),
        term("The others alone", othersAlone, "people"),
        term("Whole-block count", whole, "people"),
      ],
      blocks: listBlocks(context, counted),
      notes: [
        `The population is from ${file.name}. ${METHODS[file.content.form]} Overlaps of contours count once.`,
        `The base population is ${base.source}.`,
        ...describeSources(file.sources),
        ...(context.study.populationIsComplete
          ? ["The applicant declares that nobody lives where the file has no data."]
          : []),
      ],
    },
    missing,
  );
  return {
    ...finding,
    ...(file.isInvented && { message: `${finding.message} The population file is invented.` }),
    ...(gaps.length > 0 && { fields: [studyNeed("population"), studyNeed("populationIsComplete")] }),
  };
}

/** Every antenna of a pad gets the same count. */
const judged = perContext(() => new Map<Footprint, Finding[]>());

export const populationTest: UmfusTest = {
  check: "umfus-population",
  clause: "(ii)",
  judge({ station, footprint }, band, context, heading) {
    const file = context.population ? [] : [PUBLIC_FILE];
    if (!footprint) return unknown(heading, [...missingForPower(station, band.band), ...file]);
    const counties = countiesCovered(context, footprint);
    if (counties.length === 0)
      return unknown(heading, [needInWords("a position in a county, or within 5 km of one"), ...file]);
    const findings =
      judged(context).get(footprint) ??
      counties
        .filter(
          (county, i) => band.populationBase === "county" || counties.findIndex(({ pea }) => pea === county.pea) === i,
        )
        .map((county) => judgeUnit(footprint, county, counties[0], band, context, heading));
    judged(context).set(footprint, findings);
    return findings.map((finding) => ({ ...finding, station: station.id }));
  },
};
