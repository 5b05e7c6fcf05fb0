// The few sites of a map with the fewest people, each confirmed by the full check.
import { course } from "../../geo/geodesy.js";
import { placeOf } from "../../geo/polygons/shapes.js";
import { isPlaced } from "../../radio/site.js";
import type { RuleSiting } from "../../rules/views.js";
import { InputError } from "../../study/errors.js";
import { movePad } from "../../study/collocated.js";
import type { BestSite, SitingCell, SitingGrid } from "../../study/siting.js";
import { fixed, grouped, round } from "../../study/text.js";
import type { Finding, Station } from "../../study/types.js";
import { findingsOf } from "../check.js";
import type { Prepared } from "../prepare.js";

const MOST_SITES = 3;
const MOST_TRIES = 8;
/** Sites lie at least this share of the map apart, so that they are real alternatives. */
const LEAST_GAP = 0.1;

const shareOf = (people = 0, capPeople = Infinity): number => people / capPeople || 0;

function describeSite({
  center: [lonDeg, latDeg],
  status,
  people,
  capPeople,
  distanceKm,
}: Omit<BestSite, "message">): string {
  const away = distanceKm === undefined ? "" : `, ${fixed(distanceKm, 1)} km away`;
  const cap = capPeople === undefined ? "" : ` against a cap of ${grouped(capPeople, 0)}`;
  const result =
    status === "pass"
      ? "The full check passes the mapped tests there."
      : "The full check fails no mapped test there, but an input is lacking.";
  return `${latDeg.toFixed(5)}, ${lonDeg.toFixed(5)}${away}: ${grouped(people, 0)} people${cap}. ${result}`;
}

async function findingsAt(
  { revise }: Prepared,
  pad: Station[],
  { center }: SitingCell,
): Promise<Finding[] | undefined> {
  try {
    const findings = findingsOf(await revise(movePad(pad, placeOf(center))));
    return findings.filter(({ station }) => pad.some(({ id }) => id === station));
  } catch (error) {
    // A site at which the study would be refused is not offered.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function bestSites(
  prepared: Prepared,
  siting: RuleSiting,
  pad: Station[],
  { columns, rows }: SitingGrid,
  cells: SitingCell[],
): Promise<BestSite[]> {
  const [station] = pad;
  const passing = cells.filter(({ status }) => status === "pass");
  let left = (passing.length > 0 ? passing : cells.filter(({ look }) => look === "clear-so-far"))
    .map((cell) => ({
      cell,
      share: shareOf(cell.people, cell.capPeople),
      distanceKm: isPlaced(station) ? round(course(station, placeOf(cell.center)).distanceM / 1000, 3) : undefined,
    }))
    .sort(
      (a, b) =>
        a.cell.zones.length - b.cell.zones.length || a.share - b.share || (a.distanceKm ?? 0) - (b.distanceKm ?? 0),
    );
  const best: BestSite[] = [];
  for (let tries = 0; tries < MOST_TRIES && best.length < MOST_SITES && left.length > 0; tries++) {
    const [{ cell, distanceKm }] = left;
    left = left.filter(
      (other) =>
        Math.hypot((other.cell.column - cell.column) / columns, (other.cell.row - cell.row) / rows) >= LEAST_GAP,
    );
    const tests = (await findingsAt(prepared, pad, cell))?.filter(({ check }) => siting.checks.includes(check));
    if (!tests || tests.some(({ status }) => status === "fail")) continue;
    const worst = tests
      .filter(({ unit }) => unit === "people")
      .sort((a, b) => shareOf(b.value, b.limit) - shareOf(a.value, a.limit))
      .at(0);
    if (worst?.value === undefined) continue;
    const status = tests.some((test) => test.status === "unknown") ? "unknown" : "pass";
    const site = {
      center: cell.center,
      status,
      people: round(worst.value, 1),
      capPeople: worst.limit,
      distanceKm,
    } as const;
    best.push({ ...site, message: describeSite(site) });
  }
  return best;
}
