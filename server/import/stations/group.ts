// Which rows are one station. In doubt, rows stay apart: stations add, where one station's emissions are alternatives.
import { idGiver } from "../unique-ids.js";
import type { Remarks } from "./remarks.js";
import { hasAny, identityOf, type SiteValues, type StationRow } from "./row.js";

export interface Group {
  id: string;
  site: SiteValues;
  rows: StationRow[];
}

const placeOf = ({ latDeg, lonDeg }: SiteValues): string | undefined =>
  latDeg === undefined && lonDeg === undefined ? undefined : `${latDeg?.toFixed(7)},${lonDeg?.toFixed(7)}`;

function conflictOf(a: SiteValues, b: SiteValues): keyof SiteValues | undefined {
  return (Object.keys(b) as (keyof SiteValues)[]).find((key) => {
    const [first, second] = [a[key], b[key]];
    if (first === undefined || second === undefined) return false;
    return typeof first === "number" && typeof second === "number" ? Math.abs(first - second) > 1e-7 : first !== second;
  });
}

/** Enough for any real site's antennas, and it keeps the search short in a file that has one id throughout. */
const MAX_CANDIDATES = 50;

function giveIds(groups: Group[], remarks: Remarks): void {
  const giveId = idGiver(groups.map(({ site }) => identityOf(site)));
  for (const group of groups) {
    const given = identityOf(group.site);
    const row = group.rows[0].number;
    if (given === undefined) remarks.warn(row, "there is no id, call sign or name, so the id is the row's number.");
    group.id = giveId(given ?? `row-${row}`, given === undefined);
  }
}

/** Rows are joined only in a file that lists emissions. In any other, each row is a station. */
export function groupRows(rows: StationRow[], listsEmissions: boolean, remarks: Remarks): Group[] {
  const groups: Group[] = [];
  const byId = new Map<string, Group[]>();
  const byIdAndPlace = new Map<string, Group[]>();
  const file = (index: Map<string, Group[]>, key: string, group: Group) =>
    index.get(key)?.push(group) ?? index.set(key, [group]);
  let previous: Group | undefined;

  function candidatesFor({ site, emission }: StationRow): Group[] {
    const [id, place] = [identityOf(site), placeOf(site)];
    if (id === undefined) {
      const continues = !place && hasAny(emission) && previous && (identityOf(previous.site) ?? placeOf(previous.site));
      return continues ? [previous!] : [];
    }
    if (place) return listsEmissions ? (byIdAndPlace.get(`${place} ${id}`) ?? []).slice(-MAX_CANDIDATES) : [];
    if (!hasAny(emission)) return [];
    if (previous && identityOf(previous.site) === id) return [previous];
    const namesakes = byId.get(id) ?? [];
    return namesakes.length === 1 ? namesakes : [];
  }

  for (const row of rows) {
    const { site, number } = row;
    // A rule or a fence of punctuation is no name.
    if (!/[\p{L}\p{N}]/u.test(Object.values(site).join("")) && !hasAny(row.emission)) {
      remarks.warn(number, "left out, since no column that was read has a value.");
      continue;
    }
    const candidates = candidatesFor(row);
    const agreeing = candidates.filter((group) => !conflictOf(group.site, site));
    const home = agreeing.find((group) => group === previous) ?? agreeing.at(-1);
    if (home) {
      home.site = { ...site, ...home.site };
      home.rows.push(row);
      if (identityOf(site) === undefined && hasAny(site)) {
        remarks.warn(
          number,
          "with no id or position, it is taken to continue the row above. Name it if it is another station.",
        );
      } else remarks.note(number, "joined to the station of an earlier row, as more of its emissions.");
      previous = home;
      continue;
    }

    const id = identityOf(site);
    if (candidates.length > 0) {
      const column = remarks.column(conflictOf(candidates.at(-1)!.site, site)!);
      remarks.warn(number, `"${column}" differs from the station's earlier row, so this is a station of its own.`);
    } else if (id !== undefined && byId.has(id)) {
      const why = byIdAndPlace.has(`${placeOf(site)} ${id}`)
        ? "the id and place repeat an earlier row's, but the file has one row per station"
        : "an earlier row has the same id, but not the same place";
      remarks.warn(number, `${why}. Each is a station of its own, with -2, -3 and so on after its id.`);
    }
    previous = { id: "", site: { ...site }, rows: [row] };
    groups.push(previous);
    if (id === undefined) continue;
    file(byId, id, previous);
    file(byIdAndPlace, `${placeOf(site)} ${id}`, previous);
  }
  giveIds(groups, remarks);
  return groups;
}
