// The margins under 25.203(l) over every license boundary, with one station at a trial position.
import type { Area } from "../../../geo/polygons/areas.js";
import { toDb } from "../../../radio/decibels.js";
import type { Transmitter } from "../../../radio/site.js";
import { runsOf } from "../../../radio/spectrum/windows.js";
import { round } from "../../../study/text.js";
import { FAR_UNDER_WM2, PFD_SCOPES } from "../boundary-pfd.js";
import { FEEDER_BAND, THRESHOLD_DBW_M2_MHZ, type LicenseArea } from "../fields.js";
import { FixedStations } from "./fixed-stations.js";
import { Coupling, highestOn, reachesOn, type Highest } from "./search.js";

/** The sum includes the applicant, whose trigger is the lower. So if the sum is under it, both PFD checks pass. */
const TRIGGER_WM2 = PFD_SCOPES.applicant.triggerWM2;

export interface Margins {
  isOver: boolean;
  marginDb?: number;
  ownMarginDb?: number;
  license?: string;
}

/** Rounding must not carry a margin across zero. */
function marginOf({ pfdWM2, reaches }: Highest): number {
  const marginDb = round(THRESHOLD_DBW_M2_MHZ - toDb(pfdWM2), 3);
  return reaches ? Math.min(marginDb, -0.001) : marginDb;
}

export class BoundaryMargins {
  /** The boundaries that are over wherever the station goes. */
  readonly overAlready: Set<Area>;
  private readonly licenseOf = new Map<Area, string>();
  private readonly areas: Area[];
  private readonly isListed: boolean;
  private readonly alone: FixedStations;
  private readonly applicant: FixedStations;
  private readonly cumulative: FixedStations;

  constructor(moving: Transmitter, others: Transmitter[], licenses: LicenseArea[]) {
    for (const { area, id } of licenses) if (area && !this.licenseOf.has(area)) this.licenseOf.set(area, id);
    this.areas = [...this.licenseOf.keys()];
    this.isListed = !licenses.some(({ ifLicensed }) => ifLicensed);
    const proposed = others.filter(({ site }) => site.isProposed);
    const bands = [moving, ...proposed].flatMap(({ site }) => site.spectrum.bands);
    const runs = runsOf(bands, FEEDER_BAND);
    this.alone = new FixedStations(moving, [], runs);
    this.applicant = proposed.length > 0 ? new FixedStations(moving, proposed, runs) : this.alone;
    this.cumulative = others.length > proposed.length ? new FixedStations(moving, others, runs) : this.applicant;
    this.overAlready = new Set(
      this.areas.filter((area) => reachesOn([this.cumulative.boundaryOf(area)], undefined, TRIGGER_WM2)),
    );
  }

  at(transmitter: Transmitter): Margins {
    const { applicant, cumulative, overAlready } = this;
    const moving = new Coupling(transmitter);
    const isReached = (area: Area): boolean => reachesOn([applicant.boundaryOf(area)], moving, FAR_UNDER_WM2);
    // With no license list, the check reports only the areas that the applicant reaches.
    const areas = this.isListed ? this.areas : this.areas.filter(isReached);
    if (areas.length === 0) return { isOver: false };

    // `own` is the peak once authorized stations are left out on each boundary that is over, but on which the applicant
    // stays 20 dB under the threshold. Such boundaries are found one peak at a time.
    const othersOnly = new Set<Area>();
    const highest = (): Highest => {
      const roots = areas.map((area) => (othersOnly.has(area) ? applicant : cumulative).boundaryOf(area));
      return highestOn(roots, moving, TRIGGER_WM2);
    };
    const all = highest();
    let own = all;
    while (own.reaches && !othersOnly.has(own.area!) && !isReached(own.area!)) {
      if (own === all) for (const area of overAlready) if (!isReached(area)) othersOnly.add(area);
      othersOnly.add(own.area!);
      own = highest();
    }
    const license = this.licenseOf.get(own.area!);
    return { isOver: all.reaches, marginDb: marginOf(all), ownMarginDb: marginOf(own), license };
  }

  /**
   * Whether the station puts no boundary over, and stays 20 dB under the threshold on those that are over without it.
   */
  isClear(transmitter: Transmitter): boolean {
    const moving = new Coupling(transmitter);
    const open = this.areas.filter((area) => !this.overAlready.has(area));
    const isUnder = (areas: Area[], fixed: FixedStations, levelWM2: number): boolean =>
      !reachesOn(
        areas.map((area) => fixed.boundaryOf(area)),
        moving,
        levelWM2,
      );
    return isUnder([...this.overAlready], this.alone, FAR_UNDER_WM2) && isUnder(open, this.cumulative, TRIGGER_WM2);
  }
}
