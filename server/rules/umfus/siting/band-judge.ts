// The three tests that depend on the position, for a pad in one band.
import type { Place } from "../../../geo/geodesy.js";
import { countyLabel, peaLabel, type County } from "../../../geo/polygons/counties.js";
import { boxesMeet } from "../../../geo/polygons/shapes.js";
import { widened } from "../../../geo/population/ground.js";
import { Site, type PlacedStation } from "../../../radio/site.js";
import { movePad } from "../../../study/collocated.js";
import { needInWords, showNeeds, studyNeed } from "../../../study/needs.js";
import { grouped } from "../../../study/text.js";
import type { Finding, Need } from "../../../study/types.js";
import { exceeds } from "../../findings.js";
import { areCollocated } from "../../pads.js";
import type { UmfusBand } from "../bands.js";
import { countTest } from "../count.js";
import { countyAt } from "../counties.js";
import type { UmfusContext } from "../data.js";
import { bandUsers } from "../footprint.js";
import { placesGaps } from "../places-gaps.js";
import { placesTest } from "../places.js";
import { boxAround } from "../population-others.js";
import { populationTest } from "../population.js";
import type { UmfusTest } from "../test.js";
import { once, Outline, polygonsOfBox, withStations, type Laid } from "./outline.js";
import { PeopleCounter } from "./people.js";
import { othersPlaces, placeTouched } from "./places.js";

export const TESTS = [populationTest, placesTest, countTest];
/** The counties near a position are listed once for each square of this size. */
const TILE_DEG = 0.1;
/** Farther than any two collocated stations are apart. */
const BESIDE_DEG = 0.03;

export interface Outcome {
  /** Each test that fails, with why. */
  bars: { check: string; reason: string }[];
  counts: { people: number; capPeople: number }[];
  otherStations?: number;
  missing: Need[];
  /** The data ends here, or the result is too close to call. What is lacking everywhere does not count. */
  isUnsure: boolean;
}

function outcomeOf(findings: Finding[]): Outcome {
  const of = ({ check }: UmfusTest) => findings.filter((each) => each.check === check);
  return {
    bars: findings.filter(({ status }) => status === "fail").map(({ check, message }) => ({ check, reason: message })),
    counts: of(populationTest).flatMap(({ value = 0, limit }) =>
      limit === undefined ? [] : { people: value, capPeople: limit },
    ),
    otherStations: of(countTest)[0]?.value,
    missing: findings.flatMap(({ needs = [] }) => needs),
    isUnsure: of(populationTest).some(({ status }) => status === "unknown"),
  };
}

export class BandJudge {
  private readonly counter: PeopleCounter;
  private readonly outlines = new Map<string, Outline>();
  private readonly tiles = new Map<string, UmfusContext>();
  private readonly stationCounts = new Map<string, Outcome>();
  private readonly roads = new Map<County, ReturnType<typeof othersPlaces>>();
  private placesGapsEverywhere: string | undefined;
  /** A beam on a geostationary satellite turns as the pad moves, and its contour with it. */
  private readonly turns: boolean;
  /** The stations with only what places them, which is quicker to move. */
  private readonly spots: PlacedStation[];
  /** One station for each way of pointing. */
  private readonly aims: PlacedStation[];
  /** How much larger than the laid outline the true contour may be. A pass must hold at that size. */
  private readonly growth: number;

  /** `rest` is the study without the pad. */
  constructor(
    private readonly rest: UmfusContext,
    private readonly pad: PlacedStation[],
    private readonly band: UmfusBand,
  ) {
    this.counter = new PeopleCounter(rest, band);
    this.turns = pad.some(({ pointing }) => (pointing?.satelliteLonDeg ?? pointing?.arcLonDeg) !== undefined);
    this.spots = pad.map(({ id, role, location, latDeg, lonDeg }) => ({ id, role, location, latDeg, lonDeg }));
    this.aims = [...new Map(pad.map((station) => [JSON.stringify(station.pointing), station])).values()];
    this.growth = this.turns ? 1.015 : 1.003;
  }

  private outlineAt(place: Place): Outline {
    const { rest, pad, band } = this;
    if (!this.turns) return once(this.outlines, "", () => new Outline(rest, pad, band));
    // The lower the beam, the more a small turn of it changes the gain toward the ground.
    const elevationsDeg = movePad(this.aims, place).map(
      (station) => new Site(station, rest.envelope).beam?.lowestElevationDeg ?? 90,
    );
    const lowestDeg = Math.min(...elevationsDeg);
    const stepDeg = lowestDeg > 20 ? 0.1 : lowestDeg > 10 ? 0.05 : 0.02;
    const [lonDeg, latDeg] = [place.lonDeg, place.latDeg].map((deg) => (Math.floor(deg / stepDeg) + 0.5) * stepDeg);
    return once(this.outlines, `${lonDeg} ${latDeg}`, () => new Outline(rest, movePad(pad, { lonDeg, latDeg }), band));
  }

  /** The study with only the counties within some distance of a place. */
  private near({ lonDeg, latDeg }: Place, reachM: number): UmfusContext {
    const [west, south] = [lonDeg, latDeg].map((deg) => Math.floor(deg / TILE_DEG) * TILE_DEG);
    const reachKm = Math.ceil(reachM / 1000);
    return once(this.tiles, `${west} ${south} ${reachKm}`, () => {
      const box = widened([west, south, west + TILE_DEG, south + TILE_DEG], 1000 * reachKm);
      return { ...this.rest, counties: this.rest.counties.filter((county) => boxesMeet(boxAround(county), box)) };
    });
  }

  /** Runs tests with the rule's own code. */
  private run(tests: UmfusTest[], moved: PlacedStation[]): Outcome {
    const { band } = this;
    const trial = withStations(this.rest, moved);
    const users = bandUsers(trial, band).filter(({ station }) => moved.some((each) => each === station));
    return outcomeOf(
      tests.flatMap(({ check, judge }) =>
        users.flatMap((user) => judge(user, band, trial, { rule: band.rule, check })),
      ),
    );
  }

  private isBesideAnother(moved: PlacedStation[]): boolean {
    const { sites, envelope } = this.rest;
    return moved.some((station) =>
      sites.some(
        (other) =>
          Math.abs(other.latDeg - station.latDeg) < BESIDE_DEG &&
          Math.abs(other.lonDeg - station.lonDeg) < 4 * BESIDE_DEG &&
          areCollocated(new Site(station, envelope), other),
      ),
    );
  }

  at(place: Place): Outcome {
    const { population, places, study } = this.rest;
    const spots = movePad(this.spots, place);
    const hasBlocks = population?.content.blocksIn !== undefined;
    const ofTerrain = study.terrain?.length ? [needInWords("the full check here (for the terrain)")] : [];
    const isBeside = this.isBesideAnother(spots);
    // Beside another station, the powers add and the two count as one.
    if (isBeside && hasBlocks) {
      const exact = this.run(TESTS, movePad(this.pad, place));
      return { ...exact, missing: [...exact.missing, ...ofTerrain] };
    }

    const near = this.near(place, 0);
    const homes = spots.map((station) => countyAt(near, station));
    const [home] = homes;
    if (!home) return { bars: [], counts: [], missing: [needInWords("a position in a county")], isUnsure: true };
    const key = `${homes.map((each) => each?.fips).join()} ${isBeside && JSON.stringify(place)}`;
    const ofCount = once(this.stationCounts, key, () => this.run([countTest], movePad(this.pad, place)));
    const outcome: Outcome = { ...ofCount, bars: [], counts: [], missing: [...ofCount.missing] };

    const outline = this.outlineAt(place);
    outcome.missing.push(...outline.missing);
    outcome.isUnsure = !outline.footprint;
    const laid = outline.at(place);
    if (laid) {
      const counties = hasBlocks ? this.addPeople(outcome, outline, laid, home) : [home];
      if (!hasBlocks) outcome.missing.push(studyNeed("population", " of census blocks with their outlines"));
      outcome.isUnsure ||= !hasBlocks;
      if (places) this.addPlaces(outcome, outline, laid, counties);
      else outcome.missing.push(studyNeed("places"));
    }
    outcome.missing.push(...ofTerrain);
    outcome.bars.push(...ofCount.bars);
    return outcome;
  }

  /** Returns the counties that the contour touches. */
  private addPeople(outcome: Outcome, { footprint }: Outline, laid: Laid, home: County): County[] {
    const [west, south, east, north] = laid.box;
    const reachDeg = Math.max(laid.lonDeg - west, east - laid.lonDeg, laid.latDeg - south, north - laid.latDeg);
    const { counts, counties, hasData } = this.counter.at(laid, footprint!, home, this.near(laid, 112_000 * reachDeg));
    outcome.counts = counts;
    outcome.isUnsure ||= !hasData;
    for (const { county, people, capPeople, missing } of counts) {
      outcome.missing.push(...missing);
      if (exceeds(people, capPeople)) {
        const label = this.band.populationBase === "pea" ? peaLabel(county.pea) : countyLabel(county);
        const reason = `The contours cover ${grouped(people, 0)} people in ${label}, over the cap of ${grouped(capPeople, 0)}.`;
        outcome.bars.push({ check: populationTest.check, reason });
      } else if (people * this.growth ** 2 > capPeople) {
        outcome.missing.push(needInWords("the full check here (the count is very near the cap)"));
        outcome.isUnsure = true;
      }
    }
    return counties;
  }

  private addPlaces(outcome: Outcome, outline: Outline, laid: Laid, counties: County[]): void {
    const { rest, band } = this;
    const layer = rest.places!.content;
    const bar = (reason: string) => outcome.bars.push({ check: placesTest.check, reason });
    const grown = outline.at(laid, this.growth)!;
    const touched = placeTouched(layer, laid);
    if (touched) bar(`The contour touches ${touched.name}.`);
    else if (outcome.bars.length === 0 && placeTouched(layer, grown)) {
      outcome.missing.push(needInWords("the full check here (the contour nearly touches a road or place)"));
      outcome.isUnsure = true;
    }
    for (const county of counties) {
      const { road, missing } = once(this.roads, county, () =>
        othersPlaces(layer, outline.footprint!, county, band, rest),
      );
      if (road) bar(`Another station's contour crosses ${road.name} in ${countyLabel(county)}.`);
      outcome.missing.push(...missing);
    }
    const gaps = placesGaps(rest, [polygonsOfBox(grown.box)]);
    outcome.missing.push(...gaps);
    // A gap that a contour anywhere would have is no reason to prefer another site.
    const everywhere = (this.placesGapsEverywhere ??= showNeeds(placesGaps(rest, [])));
    outcome.isUnsure ||= gaps.length > 0 && showNeeds(gaps) !== everywhere;
  }
}
