// The test of population at a trial position.
import { kindsLeftBy } from "../../../geo/extent.js";
import type { County } from "../../../geo/polygons/counties.js";
import { boxesMeet, boxOf } from "../../../geo/polygons/shapes.js";
import { sharedAreaM2 } from "../../../geo/polygons/shared-area.js";
import { flatRings, Strips, type FlatRings } from "../../../geo/polygons/strips.js";
import { middleOf, type Block } from "../../../geo/population/index.js";
import { needInWords, studyNeed } from "../../../study/needs.js";
import type { Need } from "../../../study/types.js";
import type { UmfusBand } from "../bands.js";
import { countyAt } from "../counties.js";
import type { UmfusContext } from "../data.js";
import type { Footprint } from "../footprint.js";
import { aggregateOf, othersNear } from "../population-others.js";
import { baseOf, coveredBy, populationCap, unitOf } from "../population.js";
import { once, polygonsOfBox, polygonsOfLaid, type Laid } from "./outline.js";

/** A share of a contour or a block that is under this is rounding. */
const TRACE = 1e-7;
/** The full check's allowance for the blocks' rounded coordinates. */
const FILL_TOLERANCE = 2e-5;
const NO_DATA = needInWords("population for all the land in the contours");

const flats = new WeakMap<object, FlatRings>();
function flatOf(shape: Pick<Block, "polygons">): FlatRings {
  let flat = flats.get(shape);
  if (!flat) flats.set(shape, (flat = flatRings(shape.polygons)));
  return flat;
}

/** A county or a PEA, with what the other stations already cover of it. */
interface Unit {
  county: County;
  capPeople: number;
  /** Lower, where the study's figure for the county is too far over the census's. */
  sureCapPeople: number;
  othersPeople: number;
  others: Strips[];
  hasCoarseBlocks: boolean;
  missing: Need[];
}

export interface Count {
  county: County;
  people: number;
  capPeople: number;
  sureCapPeople: number;
  missing: Need[];
}

export class PeopleCounter {
  private readonly units = new Map<object, Unit>();
  private readonly byFips: Map<string, County>;
  private readonly placed = new WeakMap<Block, County | undefined>();

  /** `rest` is the study without the pad. */
  constructor(
    private readonly rest: UmfusContext,
    private readonly band: UmfusBand,
  ) {
    this.byFips = new Map(rest.counties.map((county) => [county.fips, county]));
  }

  private unitAt(county: County, own: Footprint): Unit {
    const { rest, band } = this;
    return once(this.units, band.populationBase === "pea" ? county.pea : county, () => {
      const file = rest.population!.content;
      const counties = unitOf(county, band, rest);
      const near = othersNear(own, counties, band, rest);
      const { shapes: all, isComplete } = aggregateOf(near.footprints);
      const shapes = all.filter((shape) => shape.length > 0);
      const covered = shapes
        .flatMap((shape) => coveredBy(shape, county, rest))
        .filter((each) => counties.includes(each.county));
      const hasGap = (each: County): boolean =>
        shapes.some((shape) => sharedAreaM2(shape, each.area.polygons) > 0.5 && !file.hasDataFor(shape, each));
      const isSure =
        isComplete &&
        kindsLeftBy(shapes.flat(), rest.population!.sources).length === 0 &&
        !covered.some(({ block }) => Number.isNaN(block.people)) &&
        !shapes.some((shape) => file.suspectBoxes?.some((box) => boxesMeet(box, boxOf(shape)))) &&
        (rest.study.populationIsComplete || !counties.some(hasGap));
      const base = baseOf(county, band, rest);
      return {
        county,
        capPeople: populationCap(band.populationBase, base.people),
        sureCapPeople: populationCap(band.populationBase, base.doubtedBy ?? base.people),
        othersPeople: covered.reduce((sum, { block, share }) => sum + share * (block.people || 0), 0),
        others: shapes.map((shape) => Strips.of(shape)),
        hasCoarseBlocks: covered.some(({ block, share }) => block.isCoarse && share < 1),
        missing: [...near.missing, ...(isSure ? [] : [needInWords("population for the other stations' contours")])],
      };
    });
  }

  private countyOf(block: Block, near: UmfusContext): County | undefined {
    const named = this.byFips.get(block.fips ?? "");
    if (named) return named;
    if (!this.placed.has(block)) this.placed.set(block, countyAt(near, middleOf(block.box)));
    return this.placed.get(block);
  }

  /** One count for each county or PEA that the contour touches. `near` lists only the counties around it. */
  at(laid: Laid, own: Footprint, home: County, near: UmfusContext) {
    const file = this.rest.population!.content;
    const wholeDeg2 = laid.strips.areaDeg2 * laid.lonScale * laid.latScale;
    const counties = new Set([home]);
    let landDeg2 = 0;
    for (const county of near.counties.filter(({ area }) => boxesMeet(area.box, laid.box))) {
      const sharedDeg2 = laid.strips.sharedDeg2(flatOf(county.area), laid);
      landDeg2 += sharedDeg2;
      if (sharedDeg2 > TRACE * wholeDeg2) counties.add(county);
    }

    const tallies = new Map<Unit, { fresh: Strips; people: number; isCoarse: boolean }>();
    const newTally = (county: County) => {
      const unit = this.unitAt(county, own);
      return once(tallies, unit, () => ({
        // Ground that another contour covers is counted already.
        fresh: unit.others.reduce(
          (left, other) => (boxesMeet(other.box, laid.box) ? left.without(other, laid) : left),
          laid.strips,
        ),
        people: unit.othersPeople,
        isCoarse: unit.hasCoarseBlocks,
      }));
    };
    const byCounty = new Map<County, ReturnType<typeof newTally>>();
    const tallyOf = (county: County) => byCounty.get(county) ?? once(byCounty, county, () => newTally(county));
    for (const county of counties) tallyOf(county);

    let filledDeg2 = 0;
    let isSuspect = file.suspectBoxes?.some((box) => boxesMeet(box, laid.box)) ?? false;
    for (const block of file.blocksIn!(laid.box)) {
      const flat = flatOf(block);
      const sharedDeg2 = laid.strips.sharedDeg2(flat, laid);
      if (!(sharedDeg2 > TRACE * Math.min(wholeDeg2, flat.areaDeg2)) || flat.areaDeg2 <= 0) continue;
      filledDeg2 += sharedDeg2;
      if (block.fips === undefined && block.people === 0) continue;
      const county = this.countyOf(block, near) ?? home;
      counties.add(county);
      const tally = tallyOf(county);
      const freshDeg2 = tally.fresh === laid.strips ? sharedDeg2 : tally.fresh.sharedDeg2(flat, laid);
      tally.people += ((block.people || 0) * Math.max(0, freshDeg2)) / flat.areaDeg2;
      tally.isCoarse ||= block.isCoarse === true;
      isSuspect ||= Number.isNaN(block.people);
    }

    // The sea needs no blocks, so on a shore the full check's own test settles it.
    const fillsShore = (): boolean => {
      if (filledDeg2 === 0 || landDeg2 > (1 - FILL_TOLERANCE) * wholeDeg2 || filledDeg2 < 0.99 * landDeg2) return false;
      const polygons = polygonsOfLaid(laid);
      return [...counties].every((county) => file.hasDataFor(polygons, county));
    };
    const hasData =
      !isSuspect &&
      kindsLeftBy(polygonsOfBox(laid.box), this.rest.population!.sources).length === 0 &&
      (this.rest.study.populationIsComplete || Math.abs(filledDeg2 / wholeDeg2 - 1) <= FILL_TOLERANCE || fillsShore());
    const counts = [...tallies].map(([{ county, capPeople, sureCapPeople, missing }, { people, isCoarse }]): Count => {
      const doubts = [
        !hasData && NO_DATA,
        isCoarse && needInWords("population by block, in place of tracts or block groups"),
        people > sureCapPeople && studyNeed("countyPopulations", " within 25% of the census"),
      ];
      return {
        county,
        people,
        capPeople,
        sureCapPeople,
        missing: [...missing, ...doubts.filter((it) => it !== false)],
      };
    });
    return { counts, counties: [...counties], hasData };
  }
}
